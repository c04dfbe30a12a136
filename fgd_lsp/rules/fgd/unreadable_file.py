from collections.abc import Iterator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.rules.findings import ERROR, Finding
from fgd_lsp.rules.registry import ELSEWHERE, rule


@rule("unreadable-file", ERROR, ELSEWHERE)
def unreadable_file(file: SourceFile) -> Iterator[Finding]:
    """A file cannot be read: it is locked, too large, or not a file at all.

    The message gives the reason. The other files are still checked.
    """
    yield Finding((0, 0), f"cannot read this file: {file.read_error}")

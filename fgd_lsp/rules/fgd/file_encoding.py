import re
from collections.abc import Iterator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.constructs import BYTE_ORDER_MARK, LONE_CARRIAGE_RETURN, WIDE_ENCODING
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import WARNING, Finding, Fix
from fgd_lsp.rules.registry import BY_EDITOR, FILE, rule
from fgd_lsp.syntax.lines import line_end
from fgd_lsp.syntax.nodes import Edit

_LONE_CR = re.compile(r"\r(?!\n)")


@rule("file-encoding", BY_EDITOR, FILE)
def file_encoding(audience: Audience, workspace: Workspace, file: SourceFile) -> Iterator[Finding]:
    """The file is saved in a form that the editor cannot read.

    That is UTF-16 (Notepad's "Unicode"), UTF-8 with a byte-order mark, or lines that end in CR
    alone. fgd-lsp itself reads them all. Save the file as plain UTF-8 or ANSI; `check --fix` does
    that.
    """
    start = (0, min(line_end(file.text, 0), 1))
    if file.encoding.is_wide:
        fix = Fix("Save as UTF-8", (), is_safe=True, saves_as_utf8=True)
        message = f"this file is saved as {file.encoding.name[:6].upper()}; save it as UTF-8"
        yield Finding(start, message, WIDE_ENCODING.support, (fix,))
    elif file.encoding.mark or file.text.startswith("\ufeff"):
        edits = (Edit((0, 1), ""),) if file.text.startswith("\ufeff") else ()
        fix = Fix("Remove the byte-order mark", edits, True, bool(file.encoding.mark))
        message = "this file starts with a byte-order mark; save it as UTF-8 without one"
        yield Finding(start, message, BYTE_ORDER_MARK.support, (fix,), severity=WARNING)
    if audience.minds(LONE_CARRIAGE_RETURN) and (match := file.search(_LONE_CR)):
        message = "this line ends in CR alone; save the file with Windows or Unix line ends"
        yield Finding(
            (match.start(), match.start()),
            message,
            LONE_CARRIAGE_RETURN.support,
        )

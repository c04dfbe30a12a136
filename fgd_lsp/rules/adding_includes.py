"""The fix that adds an `@include`."""

from fgd_lsp.files import paths
from fgd_lsp.files.source import SourceFile
from fgd_lsp.model.games import is_in_a_game
from fgd_lsp.rules.findings import Fix
from fgd_lsp.syntax.lines import line_break_of, line_start
from fgd_lsp.syntax.nodes import Edit, Include


def include_fix(file: SourceFile, wanted: SourceFile, origin: int = 0) -> Fix:
    """It goes after the includes at the top, which it may need. Spans count from `origin`."""
    written = paths.relative(wanted.path, paths.parent(file.path))
    # The way into a Steam library differs on each computer, and Hammer needs only the name.
    leaves = written.startswith("../") or paths.root_of(written)
    is_installed = is_in_a_game(wanted.path) and "/bin/" in f"/{written.lower()}"
    line = f'@include "{wanted.name if leaves and is_installed else written}"'
    first = next(node for node in file.document.declarations if not isinstance(node, Include))
    start = first.offset + first.span[0]
    if not file.text[line_start(file.text, start) : start].strip():
        start = line_start(file.text, start)
    edit = Edit((start - origin, start - origin), line + line_break_of(file.text))
    return Fix(f"Add `{line}`", (edit,))

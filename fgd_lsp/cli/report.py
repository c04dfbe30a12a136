"""The result of a check, as the report formats receive it."""

from typing import NamedTuple

from fgd_lsp.files import disk
from fgd_lsp.files.source import FGD, kind_of
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import Diagnostic
from fgd_lsp.syntax.records import Span


class Report(NamedTuple):
    workspace: Workspace
    files: list[str]
    diagnostics: list[Diagnostic]
    fixed: int
    known: int = 0  # How many findings the baseline hides.

    @property
    def fixable(self) -> list[Diagnostic]:
        """What `--fix` would mend."""
        fgds = {disk.key_of(path) for path in self.files if kind_of(path) == FGD}
        in_fgds = (x for x in self.diagnostics if disk.key_of(x.path) in fgds)
        return [x for x in in_fgds if any(fix.is_safe for fix in x.fixes)]

    def locate(self, path: str, span: Span) -> tuple[int, int, int, int]:
        """Line and column of the start and of the end, counted from 1."""
        lines = self.workspace.file(path).lines
        (line, column), (end_line, end_column) = map(lines.position, span)
        return line + 1, column + 1, end_line + 1, end_column + 1

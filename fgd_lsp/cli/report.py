"""The result of a check, as the report formats receive it."""

from typing import NamedTuple

from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import Diagnostic
from fgd_lsp.syntax.records import Span


class Report(NamedTuple):
    workspace: Workspace
    files: list[str]
    diagnostics: list[Diagnostic]
    fixed: int

    def locate(self, path: str, span: Span) -> tuple[int, int, int, int]:
        """Line and column of the start and of the end, counted from 1."""
        lines = self.workspace.file(path).lines
        (line, column), (end_line, end_column) = map(lines.position, span)
        return line + 1, column + 1, end_line + 1, end_column + 1

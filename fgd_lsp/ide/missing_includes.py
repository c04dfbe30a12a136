"""Offers to include the file that declares an unknown base, wherever it is in the workspace."""

from collections.abc import Generator

from fgd_lsp.files import paths
from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.loads import fgd_files
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.adding_includes import include_fix
from fgd_lsp.rules.findings import Diagnostic, Fix
from fgd_lsp.syntax.nodes import ClassDeclaration

_MOST_OFFERS = 5


def include_fixes(
    workspace: Workspace, file: SourceFile, diagnostics: list[Diagnostic]
) -> Generator[None, None, list[tuple[Diagnostic, Fix]]]:
    scope = workspace.scope_of(file)
    wanted = {file.text[slice(*x.span)]: x for x in diagnostics if x.code == "unknown-base"}
    names = wanted.keys() & scope.unknown_bases
    offers: list[tuple[Diagnostic, Fix]] = []
    if not names or not paths.root_of(file.path):
        return offers
    for other in (yield from fgd_files(workspace)):
        if other in scope.versions or not paths.root_of(other.path):
            continue
        if any(name in other.text for name in names):
            yield from other.parse_in_slices()
            declared = (
                x.name for x in other.document.declarations if isinstance(x, ClassDeclaration)
            )
            offers += [
                (wanted[x], include_fix(file, other))
                for x in sorted(names.intersection(declared))[:1]
            ]
        if len(offers) == _MOST_OFFERS:
            break
        yield
    return offers

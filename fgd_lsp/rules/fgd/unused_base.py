import re
from collections.abc import Iterator

from fgd_lsp.files import paths
from fgd_lsp.files.source import SourceFile
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import removal
from fgd_lsp.rules.findings import HINT, Finding, replace
from fgd_lsp.rules.registry import FILE, rule
from fgd_lsp.syntax.wording import quoted

# Valve's instance tools look these up by name.
_USED_BY_TOOLS = ("Origin", "Angles")
_LIBRARY_NAME = re.compile(r"(?i)base|common|shared")


@rule("unused-base", HINT, FILE, fades=True)
def unused_base(audience: Audience, workspace: Workspace, file: SourceFile) -> Iterator[Finding]:
    """No class inherits from this `@BaseClass`.

    Files meant for inclusion are exempt: those that another includes, those with no entities of
    their own, and those with `base`, `common` or `shared` in their name.

    ```fgd
    @BaseClass = Glows []
    @PointClass = lamp []
    ```
    """
    scope = workspace.scope_of(file)
    if scope.plan.roots[-1] is not file or len(scope.plan.roots) > scope.plan.neighbours + 1:
        return
    if _LIBRARY_NAME.search(file.name) or workspace.includers_of(file):
        return
    bases = [x for x in scope.symbols if x.node.directive == "baseclass" and x.file is file]
    unused = [base for base in bases if base.name and not scope.linker.has_heirs(base)]
    has_entities = any(symbol.is_placeable and symbol.file is file for symbol in scope.symbols)
    if not unused or scope.unknown_bases or not has_entities:
        return
    if file.document.is_damaged:
        return
    siblings = () if workspace.isolated else workspace.folders.fgds_in(paths.parent(file.path))
    for symbol in unused:
        is_replacement = len(scope.index.by_name[symbol.name]) > 1
        if symbol.name in _USED_BY_TOOLS or is_replacement:
            continue
        if not any(_borrows(workspace, workspace.file(path), symbol) for path in siblings):
            span = removal(file.text, symbol.node.locate(symbol.node.span))
            message = f"no class inherits from {quoted(symbol.name)}"
            yield Finding(symbol.place.span, message, None, replace("Remove it", span, ""))


def _borrows(workspace: Workspace, sibling: SourceFile, base: ClassSymbol) -> bool:
    if sibling is base.file or base.name not in sibling.text:
        return False
    # A file that declares the name itself needs no parse to tell that it does not borrow it.
    if re.search(rf"=\s*{re.escape(base.name)}\b", sibling.text):
        return False
    return base.file in workspace.scope_of(sibling).versions

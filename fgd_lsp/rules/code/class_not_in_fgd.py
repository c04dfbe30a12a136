from collections.abc import Iterator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.gamecode.declarations import writer_for
from fgd_lsp.gamecode.drift import Drift
from fgd_lsp.model.symbols import Place
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import INFO, Finding, replace
from fgd_lsp.rules.registry import CODE, rule
from fgd_lsp.syntax.wording import quoted


@rule("class-not-in-fgd", INFO, CODE)
def class_not_in_fgd(
    workspace: Workspace, drift: Drift, file: SourceFile
) -> Iterator[tuple[Place, Finding]]:
    """The game's code spawns a class that no mapper can place, because the FGD lacks it.

    It is shown on the file's last class. The fix adds a declaration after that, and
    `fgd-lsp scaffold` prints them all. Classes that the code only creates itself are exempt.

    ```fgd
    //- lamp.qc
    void() misc_lamp = {};
    void() misc_torch = {};
    //- game.fgd
    @PointClass = misc_lamp []
    ```
    """
    scope = drift.pairing.scope
    if scope.plan.roots[-1] is not file or workspace.includers_of(file) or file.document.is_damaged:
        return
    last = next((x for x in reversed(scope.symbols) if x.file is file), None)
    entities = drift.undeclared_classes()
    if last is None or not entities:
        return
    writer, node = writer_for(drift.program, scope), last.node
    end = len(file.text.removesuffix("\x1a"))
    gap = "\n" if file.text[end - 1 : end] in "\r\n" else "\n\n"
    end -= node.offset
    # A keystroke elsewhere in the file changes none of this.
    made_for, findings = node.memo.get(class_not_in_fgd, (None, []))
    if made_for != (writer, entities, end, gap):
        findings = []
        for entity in entities:
            name, spot = quoted(entity.name), entity.spawns[0].spot
            fix = replace(f"Declare {name}", (end, end), gap + writer.entity_class(entity))
            message = f"the game's code spawns {name} ({spot}), which the FGD lacks"
            findings.append(Finding(node.directive_span, message, None, fix))
        node.memo[class_not_in_fgd] = (writer, entities, end, gap), findings
    place = last.place
    yield from ((place, finding) for finding in findings)

from collections.abc import Iterator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.gamecode.declarations import member_text
from fgd_lsp.gamecode.drift import Drift
from fgd_lsp.gamecode.facts import Read
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import INFO, Finding, replace
from fgd_lsp.rules.insertion import end_of_body, member_indent
from fgd_lsp.rules.registry import CODE, rule
from fgd_lsp.syntax.wording import quoted


@rule("key-not-in-fgd", INFO, CODE)
def key_not_in_fgd(
    workspace: Workspace, drift: Drift, file: SourceFile
) -> Iterator[tuple[Place, Finding]]:
    """The code of a class has a key, input or output that the FGD does not offer.

    The fix declares it, with the type that the code implies.

    ```fgd
    //- lamp.qc
    .float glow;
    void() misc_lamp = { if (!self.glow) self.glow = 8; };
    //- game.fgd
    @PointClass = misc_lamp []
    ```
    """
    editor = drift.pairing.scope.editors[0].name
    for symbol, reads in drift.undeclared_members[file].items():
        # A class that a keystroke did not touch keeps its findings.
        made_for, findings = symbol.memo.get(key_not_in_fgd, (None, []))
        if made_for != (editor, reads):
            findings = list(_findings(symbol, reads, editor))
            symbol.memo[key_not_in_fgd] = (editor, reads), findings
        place = symbol.place
        yield from ((place, finding) for finding in findings)


def _findings(symbol: ClassSymbol, reads: list[Read], editor: str) -> Iterator[Finding]:
    node = symbol.node
    indent = member_indent(symbol.file, node)
    span, before, after = end_of_body(node)
    for read in reads:
        if text := member_text(read, editor, indent, indent or "\t"):
            name = quoted(read.name)
            fix = replace(f"Declare {name}", span, before + indent + text + after)
            message = f"the code of {quoted(symbol.name)} has the {read.kind} {name} ({read.spot})"
            message += ", which the FGD lacks"
            yield Finding(node.name_span, message, None, fix if node.body_end else ())

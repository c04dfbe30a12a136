from collections.abc import Iterator

from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._walking import expressions_in
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.registry import DECLARATION, rule
from fgd_lsp.syntax.nodes import Declaration


@rule("dead-branch", WARNING, DECLARATION)
def dead_branch(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A branch of a `{{ }}` switch can never be chosen.

    The first branch that gives a result wins. Nothing is reached after a branch with no condition,
    and a condition that repeats an earlier one is never reached either.

    ```fgd
    @PointClass model({{ "small.mdl", big == 1 -> "big.mdl" }}) = crate [ big(integer) ]
    ```
    """
    for switch in expressions_in(audience, node):
        conditions: set[tuple[tuple[str, str], ...]] = set()
        is_decided = False
        for branch in switch.children if switch.kind == "Switch" else ():
            if is_decided:
                message = (
                    "this is never chosen: an earlier branch has no condition; move that one last"
                )
                yield Finding(branch.span, message)
                break
            if branch.kind == "Binary" and branch.text == "->":
                condition = tuple((part.kind, part.text) for part in branch.children[0].walk())
                if condition in conditions:
                    message = "this is never chosen: an earlier branch has the same condition"
                    yield Finding(branch.children[0].span, message)
                if branch.children[1].kind in ("Quoted", "Map"):
                    conditions.add(condition)
            is_decided = branch.kind in ("Quoted", "Map")

from collections.abc import Iterator

from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._walking import expressions_in
from fgd_lsp.rules.findings import WARNING, Finding, Fix
from fgd_lsp.rules.registry import DECLARATION, rule
from fgd_lsp.syntax.expression import Expression
from fgd_lsp.syntax.nodes import Declaration, Edit
from fgd_lsp.syntax.records import Span

_COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")


@rule("precedence-trap", WARNING, DECLARATION)
def precedence_trap(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A model expression does not group the way it reads.

    A comparison binds tighter than `&`, `|` and `^`, so `spawnflags & 2 == 2` tests bit 1. And
    TrenchBroom applies the `!` in `!(a) && b` to everything after it.

    ```fgd
    @PointClass model({{ spawnflags & 2 == 2 -> "big.mdl", "small.mdl" }}) = crate []
    ```
    """
    for part in expressions_in(audience, node):
        if part.kind != "Binary":
            continue
        left, right = part.children
        if part.text in ("&", "|", "^") and _compares(right) and not _compares(left):
            span = left.span[0], right.children[0].span[1]
            message = f"`{right.text}` is worked out before `{part.text}`; add parentheses"
            yield Finding(part.span, message, None, _parenthesize(span))
        elif part.text in ("&&", "||") and left.text == "!" and left.children[0].kind == "Group":
            message = (
                f"TrenchBroom applies this `!` to what follows `{part.text}` too; add parentheses"
            )
            yield Finding(left.span, message, None, _parenthesize(left.span))


def _compares(part: Expression) -> bool:
    return part.kind == "Binary" and part.text in _COMPARISONS


def _parenthesize(span: Span) -> tuple[Fix, ...]:
    start, end = span
    return (Fix("Add parentheses", (Edit((start, start), "("), Edit((end, end), ")"))),)

from collections.abc import Iterator
from itertools import pairwise

from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import removal
from fgd_lsp.rules.fgd._walking import repeated_items
from fgd_lsp.rules.findings import HINT, WARNING, Finding, replace
from fgd_lsp.rules.registry import DECLARATION, rule
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.wording import quoted


@rule("duplicate-choice", WARNING, DECLARATION)
def duplicate_choice(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """Two choices of a key have the same value, so the editor cannot tell them apart.

    Where the list starts again, to give its values a second meaning, it is a hint. A row that only
    divides the list, with a blank label or a line of dashes, is exempt.

    ```fgd
    @PointClass = lamp [ style(choices) : "Style" : 0 = [ 0 : "Steady"  0 : "Flicker" ] ]
    ```
    """
    repeats = [x for x in repeated_items(node, "choices") if not _is_divider(x[1].label)]
    in_second_series = {
        item
        for (first, one), (second, other) in pairwise(repeats)
        if first.span < second.span < one.span
        for item in (one, other)
    }
    for earlier, item in repeats:
        message = f"the value {quoted(item.value)} already stands for {quoted(earlier.label)}"
        fix = replace("Remove this one", removal(node.text, item.span), "")
        severity = HINT if item in in_second_series else WARNING
        yield Finding(item.value_span, message, None, fix, severity=severity)


def _is_divider(label: str) -> bool:
    return label.startswith(("--", "==")) or not any(map(str.isalnum, label))

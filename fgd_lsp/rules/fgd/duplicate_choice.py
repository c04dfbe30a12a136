from collections.abc import Iterator

from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import removal
from fgd_lsp.rules.fgd._walking import repeated_items
from fgd_lsp.rules.findings import WARNING, Finding, replace
from fgd_lsp.rules.registry import DECLARATION, rule
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.wording import quoted


@rule("duplicate-choice", WARNING, DECLARATION)
def duplicate_choice(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """Two choices of a key have the same value, so the editor cannot tell them apart.

    ```fgd
    @PointClass = lamp [ style(choices) : "Style" : 0 = [ 0 : "Steady"  0 : "Flicker" ] ]
    ```
    """
    for earlier, item in repeated_items(node, "choices"):
        message = f"the value {quoted(item.value)} already stands for {quoted(earlier.label)}"
        fix = replace("Remove this one", removal(node.text, item.span), "")
        yield Finding(item.value_span, message, None, fix)

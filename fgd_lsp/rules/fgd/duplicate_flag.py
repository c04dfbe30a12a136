from collections.abc import Iterator

from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import removal
from fgd_lsp.rules.fgd._walking import repeated_items
from fgd_lsp.rules.findings import WARNING, Finding, replace
from fgd_lsp.rules.registry import DECLARATION, rule
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.wording import quoted


@rule("duplicate-flag", WARNING, DECLARATION)
def duplicate_flag(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """Two flags of a key use the same bit, so ticking one ticks the other.

    ```fgd
    @PointClass = lamp [ spawnflags(flags) = [ 1 : "Off" : 0  1 : "Dim" : 0 ] ]
    ```
    """
    for earlier, item in repeated_items(node, "flags"):
        message = f"the bit {quoted(item.value)} already stands for {quoted(earlier.label)}"
        fix = replace("Remove this one", removal(node.text, item.span), "")
        yield Finding(item.value_span, message, None, fix)

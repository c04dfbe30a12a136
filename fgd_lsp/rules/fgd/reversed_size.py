import re
from collections.abc import Iterator

from fgd_lsp.language.editors import join_words
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._repeats import kept_helpers
from fgd_lsp.rules.findings import WARNING, Finding, Fix
from fgd_lsp.rules.registry import DECLARATION, rule
from fgd_lsp.syntax.nodes import Declaration, Edit
from fgd_lsp.syntax.values import as_number

_AROUND_ORIGIN = re.compile(r"(?:(?:-\d+|0) ?){3}, ?[\d ]+")  # Nearly every size is.


@rule("reversed-size", WARNING, DECLARATION)
def reversed_size(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """The first corner of a `size()` lies beyond the second.

    That is usually a lost minus sign. TrenchBroom swaps the two; other editors may not.

    ```fgd
    @PointClass size(8 8 8, -8 -8 -8) = crate []
    ```
    """
    for helper in node.helpers:
        if helper.name != "size" or _AROUND_ORIGIN.fullmatch(helper.raw_arguments or ""):
            continue
        if len(helper.arguments) != 6 or helper not in kept_helpers(audience, node):
            continue
        edits, axes = [], []
        for axis, low, high in zip("xyz", helper.arguments, helper.arguments[3:], strict=False):
            first, second = as_number(low.text), as_number(high.text)
            if first is not None and second is not None and first > second:
                axes.append(axis)
                edits += [Edit(low.span, high.text), Edit(high.span, low.text)]
        if axes:
            message = (
                f"the first corner must be the smaller one; it is larger in {join_words(axes)}"
            )
            yield Finding(helper.span, message, None, (Fix("Swap them", tuple(edits)),))

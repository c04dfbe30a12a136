from collections.abc import Iterator

from fgd_lsp.language.constructs import COLOR_OUT_OF_RANGE
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._repeats import kept_helpers
from fgd_lsp.rules.findings import Finding, rename_to
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.members import KEY
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.values import as_number
from fgd_lsp.syntax.wording import quoted


@rule("color-out-of-range", BY_EDITOR, DECLARATION)
def color_out_of_range(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """Red, green or blue lies outside 0 to 255, in `color()` or in the default of a `color255`.

    The fourth number of a default is a brightness, and may be anything. So may a light's `-1 -1
    -1`, which stands for "not set".

    ```fgd trenchbroom
    @PointClass color(0 200 300) = crate []
    ```
    """
    for helper in node.helpers:
        for argument in helper.arguments if helper.name == "color" else ():
            value = as_number(argument.text)
            if value is not None and not 0 <= value <= 255:
                message = (
                    f"a colour runs from 0 to 255, and {quoted(argument.text)} is outside that"
                )
                fix = rename_to("0" if value < 0 else "255", argument.span)
                effects = COLOR_OUT_OF_RANGE.support
                is_minded = audience.minds(COLOR_OUT_OF_RANGE)
                # TrenchBroom refuses it while reading, before a later colour can replace it.
                if audience.has("trenchbroom") or helper in kept_helpers(audience, node):
                    yield Finding(argument.span, message, effects if is_minded else None, fix)
                break
    for member in node.members:
        if member.type == "color255" and member.raw_default and member.kind == KEY:
            values = [as_number(word) or 0 for word in (member.default or "").split()[:3]]
            if values != [-1] * 3 and any(not 0 <= value <= 255 for value in values):
                message = "red, green and blue run from 0 to 255; a brightness is the fourth number"
                yield Finding(member.record.span("Default"), message)

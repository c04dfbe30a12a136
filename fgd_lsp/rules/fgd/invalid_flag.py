from collections.abc import Iterator

from fgd_lsp.language.constructs import FLAG_IS_A_WORD, FLAG_NOT_A_BIT, FLAG_NOT_A_NUMBER
from fgd_lsp.language.editors import join_words
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._walking import lists_in
from fgd_lsp.rules.findings import HINT, WARNING, Finding, rename_to
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.members import Item
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.values import as_integer, text_of
from fgd_lsp.syntax.wording import quoted

_BITS = frozenset(str(1 << place) for place in range(32))
_STATES = (None, "0", "1")


@rule("invalid-flag", BY_EDITOR, DECLARATION)
def invalid_flag(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A flag's value is not a single bit, or its fields are not plain numbers.

    Each flag needs its own power of two: 1, 2, 4, 8 and so on. Ticking a flag with the value 3 sets
    two other flags, and one with the value 0 does nothing. Since that may be meant as a remark
    for the mapper, it is only a hint.

    ```fgd
    @PointClass = lamp [ spawnflags(flags) = [ 1 : "Off" : 0  2 : "Dim" : 0  3 : "Red" : 0 ] ]
    ```
    """
    for kind, items in lists_in(node):
        for item in items if kind == "flags" else ():
            if item.raw_value is None or (item.raw_value in _BITS and item.raw_default in _STATES):
                continue
            bit = item.bit
            if bit is None:
                message = f"a flag's value is a number such as 1, 2 or 4, not {quoted(item.value)}"
                yield Finding(item.value_span, message, FLAG_IS_A_WORD.support)
            elif as_integer(item.raw_value) is None:
                fix = rename_to(str(bit), item.value_span, True)
                yield Finding(
                    item.value_span, f"write this value as `{bit}`", FLAG_NOT_A_NUMBER.support, fix
                )
            if bit is not None and (bit <= 0 or bit & (bit - 1) or bit >= 1 << 32):
                yield _not_a_bit(audience, item, bit)
            state = item.raw_default
            if state and state not in "01" and as_integer(state) is None:
                span, value = item.record.span("Default"), text_of(state)
                fix = rename_to(value if value in ("0", "1") else None, span, True)
                message = "expected 0 or 1, without quotes, for whether the flag is on by default"
                yield Finding(span, message, FLAG_NOT_A_NUMBER.support, fix)


def _not_a_bit(audience: Audience, item: Item, bit: int) -> Finding:
    if bit <= 0:
        message = f"{bit} is no bit, so this flag cannot be ticked; use a power of two"
    elif bit >= 1 << 32:
        message = f"{bit} does not fit into the 32 bits of a flags key"
    else:
        parts = [str(1 << place) for place in range(32) if bit >> place & 1]
        message = f"{bit} is not a power of two: it sets the bits {join_words(parts)}"
    is_refused = audience.minds(FLAG_NOT_A_BIT) and bit < 1 << 32
    if is_refused:
        return Finding(item.value_span, message, FLAG_NOT_A_BIT.support)
    return Finding(item.value_span, message, severity=WARNING if bit else HINT)

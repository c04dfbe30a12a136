from collections.abc import Iterator

from fgd_lsp.model.inheritance import members_of
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import HINT, WARNING, Finding, rename_to
from fgd_lsp.rules.registry import CLASS, rule
from fgd_lsp.syntax.members import KEY, Item
from fgd_lsp.syntax.values import as_number
from fgd_lsp.syntax.wording import quoted


@rule("default-not-in-choices", WARNING, CLASS)
def default_not_in_choices(audience: Audience, symbol: ClassSymbol) -> Iterator[Finding]:
    """The default of a `choices` key is none of its values.

    The drop-down then starts with a value that the mapper cannot choose again. A default must be a
    value, not a caption. A default of 0 often means "not set", and is only a hint.

    ```fgd
    @PointClass = lamp [ style(choices) : "Style" : "Steady" = [ 0 : "Steady"  1 : "Flicker" ] ]
    ```
    """
    for member in symbol.node.members:
        if member.type != "choices" or not member.raw_default or member.kind != KEY:
            continue
        if any(item.raw_value == member.raw_default for item in member.items or ()):
            continue
        default = member.default or ""
        resolved = members_of(symbol, audience.editors[0].inheritance).own[member]
        items = [item.node for item in resolved.items]
        if not default or not items or any(_same(item.value, default) for item in items):
            continue
        start, end = member.span
        is_damaged = any(start <= slip.span[0] <= end for slip in symbol.node.slips)
        if is_damaged or (symbol.bases and not symbol.is_complete and not member.items):
            continue
        span = member.record.span("Default")
        meant = next((item for item in items if item.label.lower() == default.lower()), None)
        if meant:
            message = (
                f"{quoted(default)} is the caption of a choice; its value is {quoted(meant.value)}"
            )
            yield Finding(span, message, None, rename_to(meant.raw_value, span))
        elif not _are_presets(default, items):
            message = f"the default {quoted(default)} is not among the choices"
            yield Finding(span, message, severity=HINT if default == "0" else WARNING)


def _are_presets(default: str, items: list[Item]) -> bool:
    """A number, with a list of special values beside it, such as -1 for "for ever"."""
    values = [as_number(item.value) for item in items]
    is_special = all(value is not None and value <= 0 for value in values)
    return (as_number(default) or 0) > 0 and is_special and min(filter(None, values), default=0) < 0


def _same(value: str, default: str) -> bool:
    number = as_number(value)
    return value.lower() == default.lower() or (number is not None and number == as_number(default))

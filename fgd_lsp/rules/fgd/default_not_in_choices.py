import re
from collections.abc import Iterator
from itertools import pairwise

from fgd_lsp.language.spelling import nearest
from fgd_lsp.model.inheritance import Resolved, members_of
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import HINT, WARNING, Finding, did_you_mean, rename_to
from fgd_lsp.rules.open_lists import invites_others, takes_any_number, takes_any_text
from fgd_lsp.rules.registry import CLASS, rule
from fgd_lsp.syntax.members import KEY, Item
from fgd_lsp.syntax.values import as_number
from fgd_lsp.syntax.wording import quoted

_FILE_OR_VECTOR = re.compile(r"\S*[./\\]\S+|[-\d. ]+ [-\d.]+")


@rule("default-not-in-choices", WARNING, CLASS)
def default_not_in_choices(audience: Audience, symbol: ClassSymbol) -> Iterator[Finding]:
    """The default of a `choices` key is none of its values.

    The drop-down then starts with a value that the mapper cannot choose again. A default must be a
    value, not a caption. Many lists are only suggestions, such as a few speeds, sounds or
    names, and a default of 0 or -1 often means "not set". For those it is a hint.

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
        may_inherit_more = not member.items or audience.editors[0].inheritance.merges_choices
        if is_damaged or (may_inherit_more and not symbol.is_complete):
            continue
        span = member.record.span("Default")
        meant = next((item for item in items if item.label.lower() == default.lower()), None)
        if meant:
            message = (
                f"{quoted(default)} is the caption of a choice; its value is {quoted(meant.value)}"
            )
            yield Finding(span, message, None, rename_to(meant.raw_value, span))
        elif not _are_presets(default, items):
            is_word = as_number(default) is None and not any(map(str.isdigit, default))
            guess = nearest(default, [x.value for x in items], strict=True) if is_word else None
            message = f"the default {quoted(default)} is not among the choices{did_you_mean(guess)}"
            severity = WARNING if guess or _is_closed(resolved, default, items) else HINT
            fixes = rename_to(guess and f'"{guess}"', span)
            yield Finding(span, message, None, fixes, severity=severity)


def _is_closed(key: Resolved, default: str, items: list[Item]) -> bool:
    """Whether the list names all that makes sense, as far as this default goes."""
    values = [item.value for item in items if item.value]
    numbers = sorted(x for x in map(as_number, values) if x is not None)
    number = as_number(default)
    if number is not None:
        # Modes are numbered one after the other. Quantities leave gaps.
        are_modes = len(numbers) > 1 and all(b - a <= 1 for a, b in pairwise(numbers))
        is_open = takes_any_number(key) or invites_others(key)
        return are_modes and not is_open and 0 < number < numbers[-1] + 10 and not number % 1
    if len(numbers) == len(values) or len(default.split()) > 3:
        return not _FILE_OR_VECTOR.fullmatch(default)
    if takes_any_text(key) or invites_others(key):
        return False
    return len(values) > 1 and not any(map(_FILE_OR_VECTOR.fullmatch, [default, *values]))


def _are_presets(default: str, items: list[Item]) -> bool:
    """A number, with a list of special values beside it, such as -1 for "for ever"."""
    values = [as_number(item.value) for item in items]
    is_special = all(value is not None and value <= 0 for value in values)
    return (as_number(default) or 0) > 0 and is_special and min(filter(None, values), default=0) < 0


def _same(value: str, default: str) -> bool:
    number = as_number(value)
    return value.lower() == default.lower() or (number is not None and number == as_number(default))

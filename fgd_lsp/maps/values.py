"""What a value in a map means, given the type of its key or input."""

import re
from functools import lru_cache

from fgd_lsp.language.types import BOOLEAN, COLOR, INTEGER, NUMBER, VECTOR, fits, type_info
from fgd_lsp.syntax.values import as_number

_DECIMAL_COMMA = re.compile(r"\s*[-+]?[0-9]+,[0-9]+\s*")


@lru_cache(maxsize=8192)
def comparable(value: str) -> str | float:
    """The same for `1` and `1.0`, and for a path in either case with either slash."""
    number = as_number(value.strip())
    return value.strip().lower().replace("\\", "/") if number is None else number


def set_bits(value: str) -> list[int]:
    number = as_number(value.strip())
    if number is None or not -(2**31) <= number < 2**64:
        return []
    total = int(number) % 2**32 if number < 0 else int(number)
    return [1 << index for index in range(total.bit_length()) if total >> index & 1]


def is_loosely_typed(type_name: str, value: str, may_be_vector: bool = False) -> bool:
    """FGDs call many keys `integer` that the game reads as decimals, or even as three of them."""
    info = type_info(type_name)
    if info is None or info.form not in (INTEGER, NUMBER) or type_name == "flags":
        return False
    return fits(NUMBER, value) or (may_be_vector and fits(VECTOR, value))


@lru_cache(maxsize=8192)
def needed_form(type_name: str, value: str, is_quake: bool = False) -> str | None:
    """What the value should be, in words, if the game cannot read it as this type."""
    info = type_info(type_name)
    if info is None or not value.strip():
        return None
    form = info.form
    if form == BOOLEAN:
        # The games read a boolean as a number, so `true` is 0.
        return None if as_number(value.strip()) in (0, 1) else form
    if form == COLOR:
        return _needed_color(type_name, value)
    if fits(form, value) or (is_quake and type_name == "angle" and fits(NUMBER, value)):
        return None
    if form == INTEGER and (number := as_number(value.strip())) is not None and not number % 1:
        return None
    if _DECIMAL_COMMA.fullmatch(value) and form in (INTEGER, NUMBER):
        return f"{form}, with a point for decimals"
    return f"{form} with spaces between them" if form == VECTOR and "," in value else form


def _needed_color(type_name: str, value: str) -> str | None:
    numbers = [as_number(word) for word in value.split()]
    # The light compilers also take one number for a grey, and eight for an LDR and an HDR colour.
    if len(numbers) not in (1, 3, 4, 8) or None in numbers:
        return "red, green and blue as numbers, and perhaps a brightness"
    parts = numbers[:3] if len(numbers) > 1 else []
    # `-1 -1 -1` stands for "the same as without HDR".
    if type_name == "color255" and any(not -1 <= (part or 0) <= 255 for part in parts):
        return "red, green and blue from 0 to 255"
    return None

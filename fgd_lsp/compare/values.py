"""The values that a type takes, and when two spellings are one value."""

from typing import NamedTuple

from fgd_lsp.language.types import AXIS, BOOLEAN, COLOR, IDS, INTEGER, NUMBER, TEXT, VECTOR, fits
from fgd_lsp.maps.values import comparable, set_bits
from fgd_lsp.syntax.values import as_number

# For each form, values that only it and the wider forms take.
_WITNESSES = {
    BOOLEAN: ("0", "1"),
    INTEGER: ("-1234567",),
    NUMBER: ("-1234567", "0.123"),
    IDS: ("1234567", "1 2 3 4 5"),
    VECTOR: ("0.5 0.5 0.5",),
    COLOR: ("0.5 0.5 0.5", "1 1 1 200"),
    AXIS: ("0 0 0, 0.5 0 0",),
}


class Values(NamedTuple):
    form: str
    listed: frozenset[str | float] = frozenset()  # Choices, or for `INTEGER` the bits of flags.

    def takes(self, value: str) -> bool:
        if not value.strip():
            return True
        if not self.listed:
            return fits(self.form, _shortest(value))
        if self.form == INTEGER:
            return fits(INTEGER, _shortest(value)) and self.listed.issuperset(set_bits(value))
        return comparable(value) in self.listed

    def takes_all_of(self, other: "Values") -> bool:
        if self.form == TEXT and not self.listed:
            return True
        witnesses = [_shortest(str(value)) for value in other.listed]
        if other.form == INTEGER and other.listed:
            witnesses += "0", str(sum(int(bit) for bit in other.listed))
        return all(map(self.takes, witnesses or _WITNESSES.get(other.form, ("any text",))))


def _shortest(value: str) -> str:
    number = as_number(value.strip())
    return str(int(number)) if number is not None and number.is_integer() else value


def same_value(first: str, second: str) -> bool:
    """`1 0 0` is `1.0 0 0`."""
    return first == second or _words(first) == _words(second)


def _words(value: str) -> list[str | float]:
    return [word if (number := as_number(word)) is None else number for word in value.split()]

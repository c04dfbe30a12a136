"""Guesses what a name was meant to be. A wrong guess is one click from damaging a map."""

import re
from collections.abc import Collection

from fgd_lsp.language.spelling import nearest

_MAX_COMPARISONS = 300_000
_WORD = re.compile(r"[A-Z]?[^A-Z_ -]+|[A-Z]")
_DIGITS = re.compile(r"[0-9]+")
_MARKS = "_!$%~"  # In front of a key they change what it means, as `!gametype` does.
# All that tells `min` from `max`, `on` from `off`, `lock` from `unlock` and their like.
_OPPOSITES = (
    *({"in", "ax"}, {"n", "ff"}, {"", "un"}, {"in", "out"}, {"en", "dis"}, {"in", "de"}),
    *({"", "no"}, {"", "not"}, {"x", "y"}, {"x", "z"}, {"y", "z"}),
)


class Speller:
    """It stops once a map full of unknown names has used up the time for it."""

    def __init__(self) -> None:
        self._budget = _MAX_COMPARISONS
        self._guesses: dict[tuple[object, str], str | None] = {}

    def guess(
        self, name: str, kind: object, among: Collection[str], strict: bool = False
    ) -> str | None:
        """`kind` stands for the candidates, so that a repeated question costs nothing."""
        if (kind, name) not in self._guesses:
            self._budget -= len(among)
            found = nearest(name, among, strict) if self._budget > 0 else None
            self._guesses[kind, name] = found if found and _is_slip(name, found) else None
        return self._guesses[kind, name]


def _is_slip(written: str, meant: str) -> bool:
    """As opposed to a sibling, such as `door2` of `door1`, `gate_b` of `gate_a` or `TurnOff`."""
    one, other = written.lower(), meant.lower()
    if one == other:
        return True
    if _DIGITS.sub("", one).lstrip(_MARKS) == _DIGITS.sub("", other).lstrip(_MARKS):
        return False
    if set(_differing(list(one), list(other))) in _OPPOSITES:
        return False
    words = ([word.lower() for word in _WORD.findall(name)] for name in (written, meant))
    short, long = sorted(_differing(*words), key=len)
    if short == long:
        return True
    if len(short) < 2 or (len(short) == len(long) and short[1:] == long[1:]):
        return False
    is_ending = long.startswith(short) and len(long) - len(short) <= 2
    return is_ending or nearest(long, [short], strict=True) is not None


def _differing(one: list[str], other: list[str]) -> tuple[str, str]:
    """What is left of each without the start and the end that they share."""
    while one and other and one[-1] == other[-1]:
        one, other = one[:-1], other[:-1]
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    return "".join(one), "".join(other)

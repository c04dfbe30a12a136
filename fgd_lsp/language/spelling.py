"""Finds the name that a misspelt one was meant to be."""

from collections.abc import Iterable

_NO_DIGITS = str.maketrans("", "", "0123456789")


def nearest(name: str, candidates: Iterable[str], strict: bool = False) -> str | None:
    """The closest candidate within a few typing slips; with `strict`, within one or two."""
    folded = name.lower()
    if len(folded) > 100:
        return None
    limit = (len(folded) > 3) + (len(folded) > 8) if strict else min(1 + len(folded) // 4, 3)
    letters = set(folded)
    pairs = [folded[index : index + 2] for index in range(len(folded) - 1)]
    best, best_distance = None, limit + 1
    for candidate in candidates:
        other = candidate.lower()
        if candidate == name or abs(len(other) - len(folded)) >= best_distance:
            continue
        if len(letters.symmetric_difference(other)) >= 2 * best_distance - 1:
            continue
        # Slips can spoil no more of a name's pairs of letters than three each.
        if sum([pair not in other for pair in pairs]) > 3 * (best_distance - 1):
            continue
        distance = _distance(folded, other, best_distance - 1)
        if distance < best_distance and distance < len(folded):
            best, best_distance = candidate, distance
    return best


def one_slip_from(name: str, candidates: Iterable[str]) -> str | None:
    """For where a name may be right although it is unknown. Numbers are chosen, not mistyped."""
    folded = name.lower()
    letters = folded.translate(_NO_DIGITS)
    for candidate in candidates:
        other = candidate.lower()
        if other == folded and candidate != name:
            return candidate
        if abs(len(other) - len(folded)) > 1 or not 3 < max(len(other), len(folded)) < 100:
            continue
        if _distance(folded, other, 1) == 1 and other.translate(_NO_DIGITS) != letters:
            return candidate
    return None


def _distance(first: str, second: str, most: int) -> int:
    """Counts letters added, dropped, changed, or swapped with the next. Gives up past `most`."""
    shared, shortest = 0, min(len(first), len(second))
    while shared < shortest and first[shared] == second[shared]:
        shared += 1
    first, second = first[shared:], second[shared:]
    if not first or not second:
        return len(first) + len(second)
    if most <= 0 or abs(len(first) - len(second)) > most:
        return most + 1
    rests = [(first[1:], second[1:]), (first[1:], second), (first, second[1:])]
    if first[:2] == second[1::-1]:
        rests.append((first[2:], second[2:]))
    return 1 + min(_distance(one, other, most - 1) for one, other in rests)

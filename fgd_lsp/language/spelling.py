"""Finds the name that a misspelt one was meant to be."""

from collections.abc import Iterable


def nearest(name: str, candidates: Iterable[str], strict: bool = False) -> str | None:
    """The closest candidate within a few typing slips; with `strict`, within one or two."""
    folded = name.lower()
    if len(folded) > 100:
        return None
    limit = (len(folded) > 3) + (len(folded) > 8) if strict else min(1 + len(folded) // 4, 3)
    letters = set(folded)
    best, best_distance = None, limit + 1
    for candidate in candidates:
        other = candidate.lower()
        if candidate == name or abs(len(other) - len(folded)) >= best_distance:
            continue
        if len(letters.symmetric_difference(other)) >= 2 * best_distance - 1:
            continue
        distance = _distance(folded, other)
        if distance < best_distance and distance < len(folded):
            best, best_distance = candidate, distance
    return best


def _distance(first: str, second: str) -> int:
    """Counts letters added, dropped, changed, or swapped with the next."""
    before: list[int] = []
    previous = list(range(len(second) + 1))
    for row, letter in enumerate(first, 1):
        current = [row]
        for column, other in enumerate(second, 1):
            cost = min(previous[column], current[-1], previous[column - 1] - (letter == other)) + 1
            if row > 1 and column > 1 and (letter, first[row - 2]) == (second[column - 2], other):
                cost = min(cost, before[column - 2] + 1)
            current.append(cost)
        before, previous = previous, current
    return previous[-1]

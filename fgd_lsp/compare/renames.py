"""Pairs what is gone with what is new, where one is likely to be the other."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from fgd_lsp.language.spelling import nearest

Thing = TypeVar("Thing")
_MAX_COMPARISONS = 100_000


def take_pairs(
    gone: list[Thing],
    added: list[Thing],
    signatures: Iterable[Callable[[Thing], Hashable]],
    is_plausible: Callable[[Thing, Thing], bool] = lambda old, new: True,
) -> list[tuple[Thing, Thing]]:
    """Takes out of both lists the pairs that share a signature with each other alone.

    The signatures come from the most telling. One that is empty tells nothing.
    """
    pairs: list[tuple[Thing, Thing]] = []
    for signature in signatures:
        if not gone or not added:
            break
        groups: dict[Hashable, tuple[list[int], list[int]]] = {}
        for side, things in enumerate((gone, added)):
            for index, thing in enumerate(things):
                groups.setdefault(signature(thing), ([], []))[side].append(index)
        matched = {
            olds[0]: news[0]
            for key, (olds, news) in groups.items()
            if key and len(olds) == len(news) == 1 and is_plausible(gone[olds[0]], added[news[0]])
        }
        pairs += [(gone[old], added[new]) for old, new in matched.items()]
        taken = set(matched.values())
        gone[:] = [thing for index, thing in enumerate(gone) if index not in matched]
        added[:] = [thing for index, thing in enumerate(added) if index not in taken]
    return pairs


def squashed(name: str) -> str:
    """The same for `MaxSpeed` and `max_speed`."""
    return name.lower().replace("_", "").replace("-", "")


def respellings(gone: list[str], added: list[str]) -> dict[str, str]:
    """A signature that is the same for a name and its correction. `path1` is not `path2`."""
    found = {name: name for name in added}
    for name in gone if len(gone) * len(added) <= _MAX_COMPARISONS else ():
        guess = nearest(name, added, strict=True)
        if guess and _digits(guess) == _digits(name):
            found[name] = guess
    return found


def _digits(name: str) -> list[str]:
    return [character for character in name if character.isdigit()]

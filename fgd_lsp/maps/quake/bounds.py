"""The box that TrenchBroom expects a map to stay in."""

from typing import NamedTuple

from fgd_lsp.syntax.values import as_number

SOFT_BOUNDS_KEY = "_tb_soft_map_bounds"
_EDGE = 32768.0


class Bounds(NamedTuple):
    low: tuple[float, ...]
    high: tuple[float, ...]
    name: str

    def excludes(self, axis: int, coordinate: float) -> bool:
        return not self.low[axis] <= coordinate <= self.high[axis]


WORLD_BOUNDS = Bounds((-_EDGE,) * 3, (_EDGE,) * 3, "TrenchBroom's world, which ends at 32,768")


def numbers_in(value: str, count: int) -> list[float] | None:
    numbers = [number for word in value.split() if (number := as_number(word)) is not None]
    return numbers if len(numbers) == count else None


def bounds_from(soft_bounds: str) -> Bounds:
    """The map's own, from the value of its world's key, or else those of every map."""
    if corners := numbers_in(soft_bounds, 6):
        return Bounds(tuple(corners[:3]), tuple(corners[3:]), f"the map's `{SOFT_BOUNDS_KEY}`")
    return WORLD_BOUNDS

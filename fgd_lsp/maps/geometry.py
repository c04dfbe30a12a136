"""The little geometry that both formats need."""

from collections.abc import Iterable

NUMBER = r"[-+]?(?>[0-9]+\.?[0-9]*|\.[0-9]+)(?>[eE][-+]?[0-9]+)?"
MIN_SIDES = 4

FLAT_PLANE_MESSAGE = "the three points of this plane lie on one line, so it faces nowhere"


def on_one_line(coordinates: Iterable[float]) -> bool:
    """Whether three points, given as nine numbers, fail to span a plane."""
    ax, ay, az, bx, by, bz, cx, cy, cz = coordinates
    ux, uy, uz = bx - ax, by - ay, bz - az
    vx, vy, vz = cx - ax, cy - ay, cz - az
    # Slivers are common and compile, so the margin covers no more than rounding.
    return abs(uy * vz - uz * vy) + abs(uz * vx - ux * vz) + abs(ux * vy - uy * vx) < 1e-9


def too_few_sides_message(count: int) -> str:
    return f"a brush needs at least {MIN_SIDES} sides to enclose anything; this one has {count}"

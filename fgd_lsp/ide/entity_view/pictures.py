"""A class's colour and box, and small pictures of them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from fgd_lsp.ide.colors import full_intensity
from fgd_lsp.language.editors import Editor
from fgd_lsp.model.inheritance import helper_of
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.values import as_number

_LARGEST = 1e9
_SIDE, _MARGIN = 96, 6
_GREY = "#8c96a3"


class Box(NamedTuple):
    low: Sequence[float]
    high: Sequence[float]

    @property
    def extent(self) -> list[float]:
        return [high - low for low, high in zip(self.low, self.high, strict=True)]


DEFAULT_BOX = Box((-8, -8, -8), (8, 8, 8))


def numbers_in(words: list[str]) -> list[float]:
    """Empty unless all are numbers of a size that can be drawn."""
    numbers = [x for x in map(as_number, words) if x is not None and abs(x) < _LARGEST]
    return numbers if len(numbers) == len(words) else []


def box_of(symbol: ClassSymbol) -> Box | None:
    numbers = numbers_in(_arguments(symbol, "size"))
    if len(numbers) == 3:
        numbers = [-x / 2 for x in numbers] + [x / 2 for x in numbers]
    if len(numbers) != 6:
        return None
    pairs = list(zip(numbers[:3], numbers[3:], strict=True))
    return Box([min(pair) for pair in pairs], [max(pair) for pair in pairs])


def color_of(symbol: ClassSymbol, editor: Editor) -> str | None:
    words = _arguments(symbol, "color")
    numbers = numbers_in(words)
    return hex_color(numbers, 255 // full_intensity(words, editor)) if len(numbers) == 3 else None


def hex_color(numbers: list[float], scale: int) -> str:
    return "#" + "".join(f"{min(max(round(x * scale), 0), 255):02x}" for x in numbers[:3])


def swatch(color: str) -> str:
    # A picture, because the preview's content policy forbids `style` attributes.
    return (
        '<svg class="swatch" viewBox="0 0 1 1" aria-hidden="true">'
        f'<path d="M0 0h1v1H0z" fill="{color}"/></svg>'
    )


def box_picture(box: Box | None, color: str | None) -> str:
    """The box to scale, with a cross at the origin. With no box, a block stands for brushes."""
    low, high = box or Box((-3, -2, -1.5), (3, 2, 1.5))
    corners = [
        _project(x, y, z)
        for x in (low[0], high[0])
        for y in (low[1], high[1])
        for z in (low[2], high[2])
    ]
    points = _fit([*corners, (0.0, 0.0)])

    def line(indexes: str) -> str:
        return "M" + "L".join("{:.1f} {:.1f}".format(*points[int(x)]) for x in indexes)

    faces = "".join(
        f'<path d="{line(indexes)}z" fill-opacity="{opacity}"/>'
        for indexes, opacity in (("1375", 0.9), ("4675", 0.65), ("2376", 0.45))
    )
    origin = f'<path class="cross" d="{line("8")}m-4 0h8m-4-4v8"/>' if box else ""
    return (
        f'<svg class="box" viewBox="0 0 {_SIDE} {_SIDE}" aria-hidden="true">'
        f'<path d="{line("102")}{line("04")}" fill="none" stroke-dasharray="2 2"/>'
        f'<g fill="{color or _GREY}">{faces}</g>{origin}</svg>'
    )


def _arguments(symbol: ClassSymbol, name: str) -> list[str]:
    helper = helper_of(symbol, name)
    return [argument.text for argument in helper.arguments] if helper else []


def _project(x: float, y: float, z: float) -> tuple[float, float]:
    # Not quite isometric, or a cube's centre would hide behind its nearest corner.
    turn, tilt = math.radians(35), math.radians(24)
    depth = x * math.cos(turn) + y * math.sin(turn)
    return y * math.cos(turn) - x * math.sin(turn), depth * math.sin(tilt) - z * math.cos(tilt)


def _fit(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    across, down = zip(*points, strict=True)
    size = max(max(across) - min(across), max(down) - min(down), 1e-9)
    scale = (_SIDE - 2 * _MARGIN) / size
    middle_x, middle_y = (max(across) + min(across)) / 2, (max(down) + min(down)) / 2
    return [
        (_SIDE / 2 + (x - middle_x) * scale, _SIDE / 2 + (y - middle_y) * scale) for x, y in points
    ]

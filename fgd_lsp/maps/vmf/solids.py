"""Checks on a solid's sides, made as each is read because they are not kept."""

import re

from fgd_lsp.maps.document import FaultKind, MapDocument, Pair
from fgd_lsp.maps.geometry import FLAT_PLANE_MESSAGE, NUMBER, on_one_line
from fgd_lsp.maps.scanner import BLANK
from fgd_lsp.maps.vmf.blocks import Block
from fgd_lsp.syntax.wording import quoted

_POINT = rf"\(\s*({NUMBER})\s+({NUMBER})\s+({NUMBER})\s*\)"
_PLANE = re.compile(rf"\s*{_POINT}\s*{_POINT}\s*{_POINT}\s*")
_AXIS = re.compile(rf"\s*\[\s*{NUMBER}\s+{NUMBER}\s+{NUMBER}\s+{NUMBER}\s*\]\s*{NUMBER}\s*")
_GAP = rf"(?>{BLANK}*)"
_PLAIN_POINT = rf"\(({NUMBER}) ({NUMBER}) ({NUMBER})\)"
_PLAIN_AXIS = rf"\[{NUMBER} {NUMBER} {NUMBER} {NUMBER}\] {NUMBER}"
PLAIN_SIDE = re.compile(
    rf'{_GAP}"id" "(?P<id>[0-9]+)"{_GAP}"plane" "{_PLAIN_POINT} {_PLAIN_POINT} {_PLAIN_POINT}"'
    rf'(?:{_GAP}vertices_plus{_GAP}\{{(?>(?:{_GAP}"v" "[^"\r\n]*")*){_GAP}\}})?'
    rf'{_GAP}"material" "(?P<material>[^"\r\n]*)"'
    rf'{_GAP}"uaxis" "{_PLAIN_AXIS}"{_GAP}"vaxis" "{_PLAIN_AXIS}"'
    rf'(?>(?:{_GAP}"(?:rotation|lightmapscale|smoothing_groups)" "[^"\r\n]*")*){_GAP}\}}'
)
"""The body of a side exactly as Hammer writes it. Groups 2 to 10 are its plane."""

_POWERS = ("2", "3", "4")
_NUMBERS_PER_VERTEX = {
    "normals": 3,
    "distances": 1,
    "offsets": 3,
    "offset_normals": 3,
    "alphas": 1,
    "multiblend": 4,
    "alphablend": 4,
    **{f"multiblend_color_{index}": 3 for index in range(4)},
}


def check_side(side: Block, pairs: dict[str, Pair], document: MapDocument) -> None:
    plane = pairs.get("plane")
    if plane is None:
        if not side.damaged:
            document.add_fault(FaultKind.MALFORMED_SIDE, side.head, "this side has no `plane`")
    elif points := _PLANE.fullmatch(plane.value):
        if on_one_line(map(float, points.groups())):
            document.add_fault(FaultKind.FLAT_PLANE, plane.value_span, FLAT_PLANE_MESSAGE)
    elif not plane.guessed:
        message = "a plane is three points, as in `(0 0 0) (64 0 0) (64 64 0)`"
        document.add_fault(FaultKind.MALFORMED_SIDE, plane.value_span, message)
    for key in ("uaxis", "vaxis"):
        axis = pairs.get(key)
        if axis and not _AXIS.fullmatch(axis.value) and not axis.guessed:
            message = "a texture axis is four numbers in brackets and a scale: `[1 0 0 0] 0.25`"
            document.add_fault(FaultKind.MALFORMED_SIDE, axis.value_span, message)


def check_displacement(displacement: Block, document: MapDocument) -> None:
    if displacement.damaged:
        return
    power = displacement.by_key().get("power")
    if power is None:
        message = "this displacement has no `power`"
        document.add_fault(FaultKind.DISPLACEMENT_POWER, displacement.head, message)
        return
    if power.value.strip() not in _POWERS:
        message = f"a displacement's power is 2, 3 or 4, not {quoted(power.value)}"
        document.add_fault(FaultKind.DISPLACEMENT_POWER, power.value_span, message)
        return
    squares = 2 ** int(power.value)
    for block in displacement.children:
        if block.name == "triangle_tags":
            rows, width = squares, 2 * squares
        elif block.name in _NUMBERS_PER_VERTEX:
            rows, width = squares + 1, (squares + 1) * _NUMBERS_PER_VERTEX[block.name]
        else:
            continue
        # A wrong power puts every block out, and is still one mistake.
        if block.pairs and not _check_rows(block, rows, width, int(power.value), document):
            return


def _check_rows(block: Block, rows: int, width: int, power: int, document: MapDocument) -> bool:
    needs = f"at power {power}, `{block.name}` needs"
    if block.by_key().keys() != {f"row{index}" for index in range(rows)}:
        found = len(block.pairs)
        has = f"it has {found}" if found != rows else "they are not numbered that way"
        message = f"{needs} {rows} rows, `row0` to `row{rows - 1}`. {has}"
        document.add_fault(FaultKind.DISPLACEMENT_ROWS, block.head, message)
        return False
    for row in block.pairs:
        if (found := len(row.value.split())) != width:
            message = f"{needs} {width} numbers in each row; this one has {found}"
            document.add_fault(FaultKind.DISPLACEMENT_ROWS, row.key_span, message)
            return False
    return True

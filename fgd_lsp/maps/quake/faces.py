"""The faces and patches of a `.map`, in each of the forms that its games use."""

import re
from typing import NamedTuple

from fgd_lsp.maps.geometry import NUMBER
from fgd_lsp.maps.scanner import BLANK, invisible_character

_GAP = rf"(?>{BLANK}*)"
_SPACE = rf"(?>{BLANK}+)"
_POINT = rf"\({_GAP}({NUMBER}){_SPACE}({NUMBER}){_SPACE}({NUMBER}){_GAP}\){_GAP}"
_MATERIAL = r'(?:"[^"\r\n]*"|(?>[^ \t\r\n]+))'
_AXIS = rf"\[{_GAP}{NUMBER}(?:{_SPACE}{NUMBER}){{3}}{_GAP}\]{_GAP}"
_ROW = rf"\({_GAP}{NUMBER}(?:{_SPACE}{NUMBER}){{2}}{_GAP}\){_GAP}"
_MATRIX = rf"\({_GAP}{_ROW}{_ROW}\){_GAP}"
_TURN_AND_SCALES = rf"{NUMBER}{_SPACE}(?P<x_scale>{NUMBER}){_SPACE}(?P<y_scale>{NUMBER})"
# Games append flags of their own, as numbers or (in SiN) as words.
_EXTRAS = r"(?P<extras>(?>(?:[ \t]+(?!//)[^ \t\r\n(){};]+)*))(?=[ \t]*(?:[\r\n(};]|//|\Z))"

FACE = re.compile(
    rf"{_GAP}{_POINT * 3}{_MATERIAL}{_SPACE}"
    rf"(?:(?P<axes>{_AXIS}{_AXIS})|{NUMBER}{_SPACE}{NUMBER}{_SPACE}){_TURN_AND_SCALES}{_EXTRAS}"
)
PRIMITIVE_FACE = re.compile(rf"{_GAP}{_POINT * 3}{_MATRIX}{_MATERIAL}{_EXTRAS}")

_POINTS = re.compile(_POINT * 3)
_PATCH_HEAD = re.compile(
    rf"{_GAP}{_MATERIAL}{_GAP}\({_GAP}([0-9]{{1,6}}){_SPACE}([0-9]{{1,6}})"
    rf"(?:{_SPACE}{NUMBER}){{3}}{_GAP}\){_GAP}\("
)
_CONTROL_POINT = re.compile(rf"\({_GAP}{NUMBER}(?:{_SPACE}{NUMBER}){{4}}{_GAP}\)")


class FaceFormat(NamedTuple):
    has_axes: bool
    extra_counts: tuple[int, ...]
    primitives: tuple[str, ...] = ()


FORMATS = {
    "Standard": FaceFormat(False, (0,)),
    "Valve": FaceFormat(True, (0,)),
    "Quake2": FaceFormat(False, (0, 3)),
    "Quake2 (Valve)": FaceFormat(True, (0, 3)),
    "Hexen2": FaceFormat(False, (0, 1)),
    "Daikatana": FaceFormat(False, (0, 3, 6)),
    "Quake3 (legacy)": FaceFormat(False, (0, 3), ("patchDef2",)),
    "Quake3 (Valve)": FaceFormat(True, (0, 3), ("patchDef2",)),
    "Quake3": FaceFormat(False, (0, 3), ("patchDef2", "brushDef")),
}
"""By the name that TrenchBroom writes on the second line of a map."""


def describe_faulty_face(line: str) -> str:
    if message := invisible_character(line):
        return message
    if not _POINTS.match(line):
        return "a face starts with three points, as in `( 0 0 0 ) ( 64 0 0 ) ( 64 64 0 )`"
    if "[" in line or "]" in line:
        return "after its points, this face needs `material [ 1 0 0 0 ] [ 0 -1 0 0 ] 0 1 1`"
    return "after its points, a face needs a material and five numbers, as in `stone 0 0 0 1 1`"


def describe_faulty_patch(body: str) -> str | None:
    """What is wrong with the text between the braces of a `patchDef2`, if anything."""
    body = re.sub(r"(?<![^ \t\r\n])//[^\r\n]*", "", body)
    head = _PATCH_HEAD.match(body)
    if head is None:
        return "a patch starts with a material and its size, as in `stone ( 3 3 0 0 0 )`"
    rows, columns = int(head[1]), int(head[2])
    if min(rows, columns) < 3 or not rows % 2 or not columns % 2:
        return f"a patch's rows and columns are odd and at least 3, not {rows} by {columns}"
    grid, found = _CONTROL_POINT.subn(".", body[head.end() :])
    if found != rows * columns:
        needs = f"a patch of {rows} by {columns} needs {rows * columns} points of five numbers"
        return f"{needs}; this one has {found}"
    if "".join(grid.split()) != f"({'.' * columns})" * rows + ")":
        return f"the points of this patch should form {rows} rows of {columns}, each in parentheses"
    return None

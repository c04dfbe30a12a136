"""Checks the faces of a `.map` as they are read, since they are not kept."""

import re

from fgd_lsp.maps.document import FaultKind, MapDocument
from fgd_lsp.maps.geometry import FLAT_PLANE_MESSAGE, on_one_line
from fgd_lsp.maps.quake.bounds import WORLD_BOUNDS
from fgd_lsp.maps.quake.faces import FACE, FORMATS
from fgd_lsp.syntax.records import Span

UNKNOWN_EXTRAS = "extras"
"""Stands among a document's brush forms for faces whose last values fit no format."""

_SMALLEST_SCALE = 0.001  # What TrenchBroom takes for zero.
_NO_SCALE = "this face's texture has a scale of zero"
_KNOWN_EXTRAS = re.compile(r"(?:\s+\S+|(?:(?:\s+[-+.0-9eE]+){3}){1,2})?")


class FaceChecker:
    def __init__(self, document: MapDocument) -> None:
        self.bounds = WORLD_BOUNDS
        self._document = document
        self._format = FORMATS.get(document.format_name)
        self._has_axes = self._format.has_axes if self._format else None
        self._reported: set[FaultKind] = set()
        self._contents: str | None = None

    def start_brush(self) -> None:
        self._reported.clear()
        self._contents = None

    def check(self, face: re.Match[str]) -> None:
        values = face.groups()
        points = [*map(float, values[:9])]
        if on_one_line(points):
            self._document.add_fault(FaultKind.FLAT_PLANE, _points(face), FLAT_PLANE_MESSAGE)
        else:
            self._check_bounds(face, points)
        if face.re is not FACE:
            return
        # This runs for every face, so the usual one passes without a further call.
        axes, x_scale, y_scale, extras = values[9:]
        if extras or (axes is not None) != self._has_axes:
            self._check_format(face)
            self._check_contents(face)
        if abs(float(x_scale)) <= _SMALLEST_SCALE:
            self._report(FaultKind.TEXTURE_SCALE, face.span("x_scale"), _NO_SCALE)
        elif abs(float(y_scale)) <= _SMALLEST_SCALE:
            self._report(FaultKind.TEXTURE_SCALE, face.span("y_scale"), _NO_SCALE)

    def _report(self, kind: FaultKind, span: Span, message: str) -> None:
        """Once is enough for a brush, whose faces are all alike."""
        if kind not in self._reported:
            self._reported.add(kind)
            self._document.add_fault(kind, span, message)

    def _check_bounds(self, face: re.Match[str], points: list[float]) -> None:
        """A plane's points need not be on the brush, so only a square face says where that is."""
        for axis in 0, 1, 2:
            coordinate = points[axis]
            if coordinate == points[axis + 3] == points[axis + 6]:
                if self.bounds.excludes(axis, coordinate):
                    message = f"this brush reaches outside {self.bounds.name}"
                    self._report(FaultKind.OUT_OF_BOUNDS, _points(face), message)
                return

    def _check_format(self, face: re.Match[str]) -> None:
        has_axes, extras = face["axes"] is not None, face["extras"]
        name, span = self._document.format_name, (face.end(9), face.end())
        if self._has_axes is None:
            self._has_axes = has_axes
        if has_axes != self._has_axes:
            own, other = ("has", "none") if has_axes else ("has no", "them")
            source = f"format `{name}`" if self._format else "first face"
            message = (
                f"this face {own} texture axes in brackets, but the map's {source} has {other}"
            )
            self._report(FaultKind.FACE_FORMAT, span, message)
        elif extras and self._format:
            if len(extras.split()) not in self._format.extra_counts:
                message = f"the format `{name}` has no place for this face's last values"
                self._report(FaultKind.FACE_FORMAT, span, message)
        elif extras and not _KNOWN_EXTRAS.fullmatch(extras):
            self._document.add_brush_form(UNKNOWN_EXTRAS, span)

    def _check_contents(self, face: re.Match[str]) -> None:
        """A face that gives no flags has those of its texture, which the map does not tell."""
        extras = face["extras"].split()
        if len(extras) >= 3:
            self._contents = self._contents or extras[0]
            if extras[0] != self._contents:
                message = "this face has other content flags than the first of its brush"
                self._report(FaultKind.MIXED_CONTENTS, face.span("extras"), message)


def _points(face: re.Match[str]) -> Span:
    return face.start(1), face.end(9)

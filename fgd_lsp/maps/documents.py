"""Reads each version of a map once, however many checks and requests ask for it."""

from collections.abc import Iterator
from weakref import WeakKeyDictionary

from fgd_lsp.maps.document import MapDocument, Sliced
from fgd_lsp.maps.reader import read_map
from fgd_lsp.model.source import SourceFile

_MAX_CLOSED_MAPS = 64


class _Reading:
    """Whoever needs the document advances the one reading, so none of its work is done twice."""

    def __init__(self, file: SourceFile) -> None:
        self.version = file.version
        self.document: MapDocument | None = None
        self.steps: Iterator[bool] = self._read(file.path, file.text)

    def _read(self, path: str, text: str) -> Iterator[bool]:
        reader = read_map(path, text)
        try:
            while True:
                next(reader)
                yield True
        except StopIteration as done:
            self.document = done.value


_readings: WeakKeyDictionary[SourceFile, _Reading] = WeakKeyDictionary()


def document_of(file: SourceFile) -> Sliced[MapDocument | None]:
    """None for a `.map` file that is no level."""
    reading = _readings.pop(file, None)
    if reading is None or reading.version != file.version:
        reading = _Reading(file)
        closed = [other for other in _readings if not other.is_open]
        for other in closed[:-_MAX_CLOSED_MAPS]:
            del _readings[other]
    _readings[file] = reading
    # Not `yield from`: a caller that gives up would close the reading for everyone.
    while next(reading.steps, False):
        yield
    return reading.document

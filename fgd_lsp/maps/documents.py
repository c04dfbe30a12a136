"""Reads each version of a map once, however many checks and requests ask for it."""

from weakref import WeakKeyDictionary

from fgd_lsp.maps.document import MapDocument
from fgd_lsp.maps.reader import read_map
from fgd_lsp.model.slicing import Sliced
from fgd_lsp.model.source import SourceFile

_MAX_CLOSED_MAPS = 64


class _Reading:
    """Whoever needs the document advances the one reading, so none of its work is done twice."""

    def __init__(self, file: SourceFile) -> None:
        self.version = file.version
        self.document: MapDocument | None = None
        self._steps = read_map(file.path, file.text)

    def advance(self) -> bool:
        """Whether there is more to do."""
        try:
            next(self._steps)
        except StopIteration as done:
            self.document = self.document or done.value
            return False
        return True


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
    while reading.advance():
        yield
    return reading.document

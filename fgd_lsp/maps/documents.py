"""Reads each version of a map once, however many checks and requests ask for it."""

from weakref import WeakKeyDictionary

from fgd_lsp.files.slicing import Shared, Sliced
from fgd_lsp.files.source import SourceFile
from fgd_lsp.maps.document import MapDocument
from fgd_lsp.maps.reader import read_map

_MAX_CLOSED_MAPS = 64
# The reading of each file, with the version that it is of. The latest comes last.
_readings: WeakKeyDictionary[SourceFile, tuple[int, Shared[MapDocument]]] = WeakKeyDictionary()


def document_of(file: SourceFile) -> Sliced[MapDocument | None]:
    """None for a `.map` file that is no level."""
    version, reading = _readings.pop(file, (None, None))
    if reading is None or version != file.version:
        reading = Shared(read_map(file.path, file.text))
        closed = [other for other in _readings if not other.is_open]
        for other in closed[:-_MAX_CLOSED_MAPS]:
            del _readings[other]
    _readings[file] = file.version, reading
    return (yield from reading.result())

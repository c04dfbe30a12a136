"""Frees old readings of maps a piece at a time. All at once, a large one takes several frames."""

import weakref
from collections.abc import Iterable

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.maps.document import MapDocument, MapFormat

_PIECE = 100
_discarded: list[object] = []


def new_document(map_format: MapFormat) -> MapDocument:
    """When nothing holds the document any more, its bulk is kept alive until `dispose`."""
    document = MapDocument(map_format)
    bulk = document.entities, document.faults, document.side_ids
    weakref.finalize(document, _discard, *bulk).atexit = False
    return document


def _discard(*collections: Iterable[object]) -> None:
    for collection in collections:
        _discarded.extend(collection)


def dispose() -> Sliced[None]:
    while _discarded:
        del _discarded[-_PIECE:]
        yield

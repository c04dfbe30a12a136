"""What can be folded in a map: entities, brushes and the other large blocks."""

from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.folding import Fold
from fgd_lsp.maps.document import MapDocument


def folds(file: SourceFile, document: MapDocument, limit: int | None = None) -> list[Fold]:
    """In order, and no two start on one line. Past the client's limit, entities come first."""
    line_of = file.lines.line_of
    last_by_first: dict[int, int] = {}
    for index in range(0, len(document.folds), 2):
        first, last = line_of(document.folds[index]), line_of(document.folds[index + 1] - 1)
        if last > last_by_first.get(first, first):
            last_by_first[first] = last
    firsts = sorted(last_by_first)
    if limit is not None and len(firsts) > limit:
        heads = {line_of(entity.head[0]) for entity in document.entities}
        firsts = sorted(sorted(firsts, key=heads.__contains__, reverse=True)[:limit])
    return [Fold(first, last_by_first[first]) for first in firsts]

"""Links from a map's keys to the loose files that they name."""

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.links import Link
from fgd_lsp.maps.assets import assets_of_level, uses_in
from fgd_lsp.maps.document import in_slices
from fgd_lsp.maps.level import Level


def asset_links(level: Level) -> Sliced[list[Link]]:
    assets = assets_of_level(level)
    if assets is None:
        return []
    found: list[Link] = []
    for entities in in_slices(level.document.entities):
        for pair, use, _ in (each for entity in entities for each in uses_in(level, entity)):
            if path := assets.loose_file(use):
                found.append(Link(pair.value_span, SourceFile(path)))
        yield
    return found

from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.quake.bounds import SOFT_BOUNDS_KEY, bounds_from, numbers_in
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.maps.trenchbroom import issue_severity
from fgd_lsp.rules.registry import MAP, rule


@rule("map-out-of-bounds", WARNING, MAP)
def out_of_bounds(level: Level) -> Iterator[Finding]:
    """A point entity or a brush lies outside the bounds that TrenchBroom has for the map.

    Those are the world's `_tb_soft_map_bounds`, or else 32,768 units each way. Engines wrap or lose
    what lies too far out. An entity is judged by its `origin`, and a brush by those of its faces
    that are square to an axis. This is reported for TrenchBroom's maps only, and is a hint unless
    it is a target editor.
    """
    severity, document = issue_severity(level), level.document
    if severity is None:
        return
    yield from faults_of(level, FaultKind.OUT_OF_BOUNDS, severity)
    bounds = bounds_from(document.worlds[0].get(SOFT_BOUNDS_KEY) if document.worlds else "")
    for entity in document.entities:
        pair = None if entity.brush_count or entity.is_world else entity.find("origin")
        point = numbers_in(pair.value, 3) if pair else None
        if pair and point and any(bounds.excludes(*each) for each in enumerate(point)):
            message = f"this entity lies outside {bounds.name}"
            yield Finding(pair.value_span, message, severity=severity)

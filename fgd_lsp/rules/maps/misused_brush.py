from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import ERROR, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.registry import MAP, rule


@rule("map-misused-brush", ERROR, MAP)
def misused_brush(level: Level) -> Iterator[Finding]:
    """A brush is used in a way that stops VBSP.

    A `func_areaportal` or `func_areaportalwindow` may have only one brush, and a brush with the
    origin material cannot be part of the world. Hidden brushes are not compiled, so they do not
    count.
    """
    yield from faults_of(level, FaultKind.ORIGIN_BRUSH)
    for name, entities in level.document.by_class.items() if level.is_vmf else ():
        for entity in entities if name.startswith("func_areaportal") else ():
            count = entity.brush_count - entity.hidden_brush_count
            if count > 1 and not entity.hidden:
                message = f"an areaportal must be a single brush; this one has {count}"
                yield Finding(entity.label_span, message)

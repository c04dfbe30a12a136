from collections.abc import Iterator

from fgd_lsp.language.directives import POINT, SOLID
from fgd_lsp.maps.document import Entity, MapFormat
from fgd_lsp.maps.implicit_keys import is_container
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule


@rule("map-brush-mismatch", WARNING, MAP_ENTITIES)
def brush_mismatch(batch: Batch) -> Iterator[Finding]:
    """An entity of a point class has brushes, or one of a solid class has none.

    A brush entity without brushes has no shape, and some stop the game when the map loads. The
    brushes of a point entity do nothing, and it has no position. For a `trigger_` class in a `.map`
    that is a hint: Quake's relays and counters work either way, and old maps give them brushes.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "func_door" }
    ```
    """
    for entity, owner in batch.classified:
        if entity.damaged or owner.name == "worldspawn" or is_container(entity):
            continue
        if owner.may_be_replaced:
            continue
        if owner.symbol.role == POINT and entity.brush_count:
            problem = "is a point class, but this entity has brushes"
        elif owner.symbol.role == SOLID and not entity.brush_count and not _borrows_shape(entity):
            problem = "is a solid class, but this entity has no brushes"
        else:
            continue
        related = ((owner.symbol.place, "declared here"),)
        message, severity = f"`{owner.name}` {problem}", HINT if _is_boxed_relay(entity) else None
        yield Finding(entity.label_span, message, related=related, severity=severity)


def _is_boxed_relay(entity: Entity) -> bool:
    is_quake_trigger = entity.format is MapFormat.QUAKE and entity.classname.startswith("trigger_")
    return is_quake_trigger and entity.brush_count > 0


def _borrows_shape(entity: Entity) -> bool:
    """Mappers reuse another entity's brushes by naming its model, to stay under the limits."""
    return entity.get("model").startswith("*") or bool(entity.get("zhlt_usemodel"))

from collections.abc import Iterator

from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule


@rule("map-missing-classname", WARNING, MAP_ENTITIES)
def missing_classname(batch: Batch) -> Iterator[Finding]:
    """An entity has no `classname`.

    The game cannot tell what it is, and leaves it out.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "origin" "0 0 0" }
    ```
    """
    # Hammer merges later worlds into the first, so they need no class of their own.
    worlds = batch.level.document.worlds
    for entity in batch.entities:
        is_merged = entity.is_world and entity is not worlds[0]
        if not entity.classname.strip() and not entity.damaged and not is_merged:
            yield Finding(entity.label_span, "this entity has no `classname`")

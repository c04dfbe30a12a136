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
    for entity in batch.entities:
        if not entity.classname.strip() and not entity.damaged:
            is_world = batch.level.is_vmf and entity in batch.level.document.worlds[1:]
            if not is_world:  # Hammer merges later worlds into the first.
                yield Finding(entity.label_span, "this entity has no `classname`")

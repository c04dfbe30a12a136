from collections.abc import Iterator

from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule


@rule("map-base-class", WARNING, MAP_ENTITIES)
def base_class(batch: Batch) -> Iterator[Finding]:
    """An entity's class is a `@BaseClass`.

    A base only lends keys to other classes. The editor does not offer it, and the game has no such
    entity.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "Targetname" }
    ```
    """
    is_certain = not batch.level.classes.lacks_files
    for entity, owner in batch.classified:
        if not owner.symbol.is_placeable and owner.name == entity.classname and is_certain:
            message = f"`{owner.name}` is a `@{owner.symbol.kind}`, which cannot be placed in a map"
            yield Finding(
                entity.label_span, message, related=((owner.symbol.place, "declared here"),)
            )

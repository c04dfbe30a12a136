from collections.abc import Iterator

from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.maps.signals import missing_signal
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.members import INPUT


@rule("map-unknown-input", WARNING, MAP_ENTITIES)
def unknown_input(batch: Batch) -> Iterator[Finding]:
    """An output sends an input that none of its targets has.

    Nothing happens when it fires. One matching target with the input is enough. Nothing is reported
    where a target's class cannot be known, as for `!activator`.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "targetname" "lamp" }
    entity { "classname" "logic_auto" connections { "OnMapSpawn" "lamp,Explode,,0,-1" } }
    ```
    """
    for entity, connection in batch.connections:
        field, owners = batch.level.recipients(entity, connection)
        yield from missing_signal(batch, field, owners, INPUT)

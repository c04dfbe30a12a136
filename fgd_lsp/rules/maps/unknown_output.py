from collections.abc import Iterator

from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.maps.signals import missing_signal
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.members import OUTPUT


@rule("map-unknown-output", WARNING, MAP_ENTITIES)
def unknown_output(batch: Batch) -> Iterator[Finding]:
    """An entity has an output that its class does not declare.

    It never fires. For `instance:button;OnPressed`, the class is that of `button` in the instance.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "logic_auto" connections { "OnMapSpwan" "!self,Kill,,0,-1" } }
    ```
    """
    for entity, connection in batch.outputs:
        field, owners = batch.level.senders(entity, connection.output)
        yield from missing_signal(batch, field, owners, OUTPUT)

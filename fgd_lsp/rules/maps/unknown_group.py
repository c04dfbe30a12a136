from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.implicit_keys import containers_in
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.registry import MAP, rule
from fgd_lsp.syntax.wording import quoted


@rule("map-unknown-group", WARNING, MAP)
def unknown_group(level: Level) -> Iterator[Finding]:
    """Something belongs to a visgroup, group or layer that does not exist.

    The editor takes it out of the group. If it was hidden with its visgroup, it is hard to find
    again.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" editor { "visgroupid" "7" } }
    ```
    """
    yield from faults_of(level, FaultKind.UNKNOWN_GROUP)
    document = level.document
    if level.is_vmf or document.truncated:
        return
    containers = containers_in(document)
    if any(container.damaged for container in containers):
        return
    ids = {container.get("_tb_id") for container in containers}
    for entity in document.entities:
        for pair in entity.pairs:
            if pair.key in ("_tb_layer", "_tb_group") and pair.value not in ids:
                kind = pair.key.removeprefix("_tb_")
                message = f"there is no {kind} with the id {quoted(pair.value)}"
                yield Finding(pair.value_span, message)

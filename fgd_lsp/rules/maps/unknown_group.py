from collections.abc import Iterator

from fgd_lsp.maps.containers import containers_in, membership
from fgd_lsp.maps.document import FaultKind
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
    # A container without an id is the fault, and its members are not.
    is_unsure = any(not address.id for _, address in containers)
    if is_unsure or any(each.damaged for each in document.by_class.get("func_group", ())):
        return
    addresses = {address for _, address in containers}
    for pair, address in filter(None, map(membership, document.entities)):
        if address not in addresses:
            message = f"there is no {address.kind} with the id {quoted(pair.value)}"
            yield Finding(pair.value_span, message)

from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.implicit_keys import is_trenchbroom_container
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.registry import MAP, rule


@rule("map-duplicate-id", WARNING, MAP)
def duplicate_id(level: Level) -> Iterator[Finding]:
    """Two entities, solids, sides, groups or layers have the same id.

    Overlays and cubemaps name sides by id, and members name their group, so the wrong one may be
    picked. Merging two versions of a map as text often causes it. In Hammer, *Map > Check for
    problems* gives out new ids.

    ```vmf
    world { "id" "1" "classname" "worldspawn" }
    entity { "id" "2" "classname" "light" }
    entity { "id" "2" "classname" "light" }
    ```
    """
    yield from faults_of(level, FaultKind.DUPLICATE_ID)
    seen = set()
    for container in filter(is_trenchbroom_container, level.document.entities):
        if pair := container.find("_tb_id"):
            if pair.value in seen:
                yield Finding(pair.value_span, "another layer or group already has this id")
            seen.add(pair.value)

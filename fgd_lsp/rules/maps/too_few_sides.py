from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import ERROR, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.registry import MAP, rule


@rule("map-too-few-sides", ERROR, MAP)
def too_few_sides(level: Level) -> Iterator[Finding]:
    """A brush has fewer than four sides.

    It encloses nothing, so the editor drops it with an error when it loads the map.

    ```vmf
    world { "classname" "worldspawn" solid { "id" "2" } }
    ```
    """
    return faults_of(level, FaultKind.TOO_FEW_SIDES)

from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.registry import MAP, rule


@rule("map-malformed-view", WARNING, MAP)
def malformed_view(level: Level) -> Iterator[Finding]:
    """A camera or a cordon is not written as Hammer reads it.

    A camera's `position` and `look` are three numbers in brackets. A cordon's `mins` and `maxs` are
    three numbers in parentheses, and `mins` is the smaller corner.

    ```vmf
    world { "classname" "worldspawn" }
    cameras { camera { "position" "[0 0]" "look" "[0 64 0]" } }
    ```
    """
    return faults_of(level, FaultKind.MALFORMED_VIEW)

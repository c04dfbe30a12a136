from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import ERROR, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.registry import MAP, rule


@rule("map-syntax-error", ERROR, MAP)
def syntax_error(level: Level) -> Iterator[Finding]:
    r"""The text is not a map as the editor and the compiler read them.

    Each slip is reported once, where it is, and the rest of the map is still checked. In a VMF,
    `\"` inside a value is reported only for a target editor that lacks it: Strata and srctools have
    it.

    ```vmf
    world { "classname" "worldspawn" }
    entity
    {
        "classname" "light
    }
    ```
    """
    yield from faults_of(level, FaultKind.SYNTAX)
    if level.is_vmf and set(level.editors) - {"strata", "srctools"}:
        for finding in faults_of(level, FaultKind.ESCAPED_QUOTE):
            yield finding._replace(message="Hammer cannot read `\\\"` in a value; use `'` instead")

from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import ERROR, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.registry import MAP, rule


@rule("map-displacement-power", ERROR, MAP)
def displacement_power(level: Level) -> Iterator[Finding]:
    """A displacement's `power` is not 2, 3 or 4.

    The power sets how finely the side is divided, and the engine has no other sizes.
    """
    return faults_of(level, FaultKind.DISPLACEMENT_POWER)

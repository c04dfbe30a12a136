from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import ERROR, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.registry import MAP, rule


@rule("map-malformed-patch", ERROR, MAP)
def malformed_patch(level: Level) -> Iterator[Finding]:
    """A Quake 3 patch does not have the points that its size calls for.

    Its rows and columns are odd and at least 3, and each point is five numbers in parentheses.
    """
    return faults_of(level, FaultKind.MALFORMED_PATCH)

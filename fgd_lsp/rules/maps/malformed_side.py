from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import ERROR, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.registry import MAP, rule


@rule("map-malformed-side", ERROR, MAP)
def malformed_side(level: Level) -> Iterator[Finding]:
    """A side's plane or texture axis is not written as the compiler reads it.

    A plane is three points in parentheses: `(0 0 0) (64 0 0) (64 64 0)`. `uaxis` and `vaxis` are
    four numbers in brackets and then a scale: `[1 0 0 0] 0.25`.
    """
    return faults_of(level, FaultKind.MALFORMED_SIDE)

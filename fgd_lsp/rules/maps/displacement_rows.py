from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.registry import MAP, rule


@rule("map-displacement-rows", WARNING, MAP)
def displacement_rows(level: Level) -> Iterator[Finding]:
    """A displacement's rows do not fit its power.

    At power *p*, each block of vertex data has 2^*p* + 1 rows of as many vertices, and
    `triangle_tags` has 2^*p* rows of twice as many numbers. The compiler does not check this: what
    is missing is flat, and what is too much runs over into the next row.
    """
    return faults_of(level, FaultKind.DISPLACEMENT_ROWS)

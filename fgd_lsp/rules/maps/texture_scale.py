from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.maps.trenchbroom import issue_severity
from fgd_lsp.rules.registry import MAP, rule


@rule("map-texture-scale", WARNING, MAP)
def texture_scale(level: Level) -> Iterator[Finding]:
    """A face of a `.map` has a texture scale of zero.

    TrenchBroom lists it as an issue, and compilers take 1 instead. This is reported for
    TrenchBroom's maps only, and is a hint unless it is a target editor.
    """
    if severity := issue_severity(level):
        yield from faults_of(level, FaultKind.TEXTURE_SCALE, severity)

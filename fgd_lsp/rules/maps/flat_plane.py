from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import ERROR, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.maps.trenchbroom import load_severity
from fgd_lsp.rules.registry import MAP, rule


@rule("map-flat-plane", ERROR, MAP)
def flat_plane(level: Level) -> Iterator[Finding]:
    """The three points of a plane lie on one line.

    They do not say which way the side faces. Hammer drops the solid and VBSP stops. In a `.map`
    this is a warning, because the Quake compilers only leave the face out, unless TrenchBroom is
    a target editor: it does the same, but reports an error.
    """
    return faults_of(level, FaultKind.FLAT_PLANE, ERROR if level.is_vmf else load_severity(level))

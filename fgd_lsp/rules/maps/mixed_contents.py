from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.maps.trenchbroom import issue_severity
from fgd_lsp.rules.registry import MAP, rule


@rule("map-mixed-contents", WARNING, MAP)
def mixed_contents(level: Level) -> Iterator[Finding]:
    """The faces of one brush have different content flags.

    A brush is water, detail or solid as a whole, so the compiler has to pick one face's flags. This
    is reported for TrenchBroom's maps only, and is a hint unless it is a target editor.
    """
    if severity := issue_severity(level):
        yield from faults_of(level, FaultKind.MIXED_CONTENTS, severity)

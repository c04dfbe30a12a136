"""For the rules whose work is done while a map is read, because its geometry is not kept."""

from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import Finding


def faults_of(level: Level, kind: FaultKind, severity: str | None = None) -> Iterator[Finding]:
    for fault in level.document.faults:
        if fault.kind is kind:
            yield Finding(fault.span, fault.message, severity=severity)

from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import ERROR, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.registry import MAP, rule


@rule("map-face-format", ERROR, MAP)
def face_format(level: Level) -> Iterator[Finding]:
    """A face is written in another format than the rest of its `.map`.

    TrenchBroom reads a whole map in the one format that its `// Format:` line names, and refuses it
    at the first face that differs. Brushes pasted as text from another map are the usual cause.
    Paste them in the editor instead, which converts them.
    """
    return faults_of(level, FaultKind.FACE_FORMAT)

from collections.abc import Iterator

from fgd_lsp.maps.document import FaultKind
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.maps.faults import faults_of
from fgd_lsp.rules.maps.trenchbroom import is_editor
from fgd_lsp.rules.registry import MAP, rule


@rule("map-misplaced-block", WARNING, MAP)
def misplaced_block(level: Level) -> Iterator[Finding]:
    """Something is written where the editor does not look for it.

    An `entity` inside another block and a `solid` outside every entity are never loaded. In a
    `.map`, some versions of TrenchBroom refuse a key that comes after its entity's brushes. The
    compilers take it, so that is a hint in other editors' maps.

    ```vmf
    world
    {
        "classname" "worldspawn"
        entity { "classname" "light" }
    }
    ```
    """
    yield from faults_of(level, FaultKind.MISPLACED_BLOCK)
    yield from faults_of(level, FaultKind.LATE_PAIR, WARNING if is_editor(level) else HINT)

from collections.abc import Iterator

from fgd_lsp.language.directives import POINT, SOLID
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._classes import is_replaced_in_use, redefinitions, where
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.registry import SCOPE, rule
from fgd_lsp.syntax.wording import quoted


@rule("duplicate-class", WARNING, SCOPE)
def duplicate_class(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """A class is declared twice, and the later one replaces the earlier.

    Mods replace the game's classes this way on purpose, so across files it is only a hint, unless
    TrenchBroom is named, which logs a warning.

    ```fgd
    @PointClass = crate : "A crate." []
    @PointClass = crate : "A barrel." []
    ```
    """
    shares_names = all(
        editor.inheritance.point_and_solid_share_names for editor in audience.editors
    )
    for earlier, later in redefinitions(scope):
        if shares_names and {earlier.role, later.role} == {POINT, SOLID}:
            continue
        if is_replaced_in_use(audience, scope, earlier) or earlier in later.bases:
            continue
        is_usual = (
            earlier.file is not later.file
            and (audience.is_detected or not audience.has("trenchbroom"))
            and not scope.plan.is_unordered
        )
        message = (
            f"this replaces the class {quoted(earlier.name)} on {where(earlier.place, later.file)}"
        )
        related = ((earlier.place, "declared first here"),)
        yield (
            later.place,
            Finding(
                later.node.name_span, message, None, (), related, HINT if is_usual else WARNING
            ),
        )

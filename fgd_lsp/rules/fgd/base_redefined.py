from collections.abc import Iterator

from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._classes import is_replaced_in_use, redefinitions, where
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.registry import SCOPE, rule
from fgd_lsp.syntax.wording import quoted


@rule("base-redefined", WARNING, SCOPE)
def base_redefined(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """A class is declared again after others have inherited from it.

    Hammer's earlier classes refer to their base's keys by position, so they end up showing the
    wrong keys, or ones that no longer exist. Give the new class another name.

    ```fgd hammer
    @BaseClass = Heavy [ weight(integer) : "Weight" ]
    @PointClass base(Heavy) = crate []
    @BaseClass = Heavy [ mass(float) : "Mass" ]
    ```
    """
    for earlier, later in redefinitions(scope):
        if is_replaced_in_use(audience, scope, earlier) and earlier not in later.bases:
            users = scope.children[earlier]
            others = f" and {len(users) - 1} more" if len(users) > 1 else ""
            message = (
                f"this replaces {quoted(earlier.name)} on "
                f"{where(earlier.place, later.file)}, from which "
                f"{quoted(users[0].name)}{others} already inherited; give it another name"
            )
            related = ((earlier.place, "declared first here"), (users[0].place, "used here"))
            yield later.place, Finding(later.node.name_span, message, None, (), related)

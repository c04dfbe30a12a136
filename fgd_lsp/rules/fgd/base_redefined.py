from collections.abc import Iterator

from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._classes import is_replaced_in_use, redefinitions, where
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.registry import SCOPE, rule
from fgd_lsp.syntax.wording import quoted


@rule("base-redefined", WARNING, SCOPE)
def base_redefined(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """A class is declared again after others have inherited from it.

    Hammer's earlier classes refer to their base's keys by position, so they end up showing the
    wrong keys, or ones that no longer exist. Give the new class another name. It is a hint if
    the new class starts with the same keys in the same order. Mods replace their game's bases
    on purpose, so across files it is also a hint, unless Hammer is a named target.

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
            old, new = _keys(scope, earlier), _keys(scope, later)
            is_known = earlier.is_complete and later.is_complete
            is_mod = audience.is_detected and earlier.file is not later.file
            severity = WARNING if is_known and not is_mod and new[: len(old)] != old else HINT
            yield later.place, Finding(later.node.name_span, message, None, (), related, severity)


def _keys(scope: Scope, symbol: ClassSymbol) -> list[tuple[str, str, str, str | None]]:
    keys = scope.members(symbol).keys
    return [(name, key.node.type, key.node.label, key.default) for name, key in keys.items()]

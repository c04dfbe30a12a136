from collections.abc import Iterator

from fgd_lsp.language.constructs import BASE_CYCLE, BASE_IS_EARLIER_SELF, BASE_SHARES_NAME
from fgd_lsp.model import linking
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._classes import base_place
from fgd_lsp.rules.findings import Finding
from fgd_lsp.rules.registry import BY_EDITOR, SCOPE, rule
from fgd_lsp.syntax.wording import quoted


@rule("base-cycle", BY_EDITOR, SCOPE)
def base_cycle(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """A class inherits from itself, directly or through its bases.

    Only srctools lets `base(x) = x` extend an earlier class of the same name.

    ```fgd
    @BaseClass base(Loud) = Heavy []
    @BaseClass base(Heavy) = Loud []
    ```
    """
    for odd in scope.linker.odd_bases:
        if odd.oddity not in (linking.CYCLE, linking.EARLIER_SELF) or odd.target is None:
            continue
        place, user, base = (
            base_place(scope, odd),
            scope.symbols[odd.user],
            scope.symbols[odd.target],
        )
        if odd.oddity == linking.EARLIER_SELF:
            construct = BASE_IS_EARLIER_SELF if base.role == user.role else BASE_SHARES_NAME
            message = (
                f"{quoted(user.name)} replaces the class that it inherits from; rename one of them"
            )
        else:
            construct = BASE_CYCLE
            through = "" if base is user else f", through {quoted(base.name)}"
            message = f"{quoted(user.name)} inherits from itself{through}; remove one of the bases"
        yield (
            place,
            Finding(place.relative, message, construct.support, (), ((base.place, "the base"),)),
        )

from collections.abc import Iterator

from fgd_lsp.language.constructs import BASE_CYCLE, BASE_IS_EARLIER_SELF, BASE_SHARES_NAME
from fgd_lsp.model import linking
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._classes import base_place
from fgd_lsp.rules.fgd._repeats import kept_helpers, where_kept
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
        if base is user and scope.lacks_files:
            continue  # It may extend a class of that name in the missing file.
        may_be_cut = odd.oddity == linking.CYCLE and audience.has("trenchbroom")
        if may_be_cut and not _leads_back(audience, scope, base, user):
            continue
        if odd.oddity == linking.EARLIER_SELF:
            construct = BASE_IS_EARLIER_SELF if base.role == user.role else BASE_SHARES_NAME
            message = (
                f"{quoted(user.name)} replaces the class that it inherits from; rename one of them"
            )
        else:
            construct = BASE_CYCLE
            through = "" if base is user else f", through {quoted(base.name)}"
            message = f"{quoted(user.name)} inherits from itself{through}; remove one of the bases"
        effects = where_kept(audience, construct.support, user.node, odd.argument)
        yield place, Finding(place.relative, message, effects, (), ((base.place, "the base"),))


def _leads_back(audience: Audience, scope: Scope, base: ClassSymbol, user: ClassSymbol) -> bool:
    """False if the only way from `base` to `user` is through a `base()` that is discarded."""
    pending, seen = [base], {base}
    while pending and user not in seen:
        symbol = pending.pop()
        kept = {x for helper in kept_helpers(audience, symbol.node) for x in helper.arguments}
        parents = {symbol.amends} | {
            bound or scope.find_class(named.text)
            for named, bound in zip(symbol.node.bases, symbol.bases, strict=True)
            if named in kept
        }
        fresh = [parent for parent in parents - seen if parent is not None]
        seen.update(fresh)
        pending += fresh
    return user in seen

"""What goes unreported while a scope lacks a file."""

from collections.abc import Iterator

from fgd_lsp.language.constructs import (
    BASE_CYCLE,
    BASE_DECLARED_LATER,
    BASE_IN_OTHER_CASE,
    MISSING_BASE,
    SNIPPET_USE,
)
from fgd_lsp.model import linking
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._classes import base_place
from fgd_lsp.rules.fgd._repeats import where_kept
from fgd_lsp.rules.fgd.unknown_snippet import unknown_snippets
from fgd_lsp.rules.findings import ERROR

_ODDITIES = {
    linking.UNKNOWN: MISSING_BASE,
    linking.OTHER_CASE: BASE_IN_OTHER_CASE,
    linking.LATER: BASE_DECLARED_LATER,
    linking.CYCLE: BASE_CYCLE,
}


def withheld_errors(audience: Audience, scope: Scope) -> Iterator[Place]:
    """The names that are errors unless a missing file declares them. A check must not pass them."""
    for odd in scope.linker.odd_bases:
        is_in_order = odd.oddity == linking.LATER and scope.plan.is_unordered
        if odd.oddity in _ODDITIES and not is_in_order:
            place, support = base_place(scope, odd), _ODDITIES[odd.oddity].support
            effects = where_kept(audience, support, place.declaration, odd.argument)
            if (verdict := audience.verdict(effects)) and verdict[0] == ERROR:
                yield place
    for symbol in scope.symbols if not audience.minds(SNIPPET_USE) else ():
        yield from (Place(symbol.file, symbol.node, x.span) for _, x in unknown_snippets(symbol))

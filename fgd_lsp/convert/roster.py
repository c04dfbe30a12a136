"""Which classes the result declares, and under which names."""

from collections.abc import Iterable

from fgd_lsp.convert import losses
from fgd_lsp.convert.draft import Route
from fgd_lsp.convert.names import NameSupply, is_class_name
from fgd_lsp.convert.selection import Selection
from fgd_lsp.convert.source import Source
from fgd_lsp.language.directives import AMENDMENT, BASE, DATA, DIRECTIVES, POINT, SOLID
from fgd_lsp.language.editors import Inheritance
from fgd_lsp.model.inheritance import effective_bases
from fgd_lsp.model.symbols import ClassSymbol


class Roster:
    """Amendments are not in it: what they add goes into the class itself."""

    def __init__(self, route: Route, source: Source, selection: Selection) -> None:
        self._route, self._selection = route, selection
        scope = source.scope
        # What other files do to this one's classes is no part of it.
        self.final = {x.original: x for x in scope.symbols if not x.amends}
        self.final |= {
            x.original: x
            for x in sorted(scope.symbols, key=lambda x: x.depth)
            if x.amends and (x.file in source.files or x.original.file not in source.files)
        }
        as_read = [scope.symbols[x] for x in scope.in_reading_order([*range(len(scope.symbols))])]
        own = [
            x for x in as_read if x.file in source.files and not x.amends and selection.has_class(x)
        ]
        still_there = {x.original.node for x in source.alone.classes}
        declared = [x for x in own if x.role != AMENDMENT]
        present = [x for x in declared if x.node in still_there or not source.alone.is_excluded(x)]
        meant = _in_effect(present, route.source.inheritance)
        # A base class gives way to one that can be placed.
        readable = sorted(filter(self._is_readable, meant), key=lambda x: x.role != BASE)
        shown = set(_in_effect(readable, route.target.inheritance))
        ancestors = self._ancestors([*shown, *(x for x in meant if x.role == BASE)])

        self.names = {symbol: symbol.name for symbol in shown}
        if not scope.load.rereads:
            self._keep_replaced(present, shown, ancestors)
        # Classes that are left only as the bases of others.
        self.demoted = dict.fromkeys(
            x for x in self.final if x in ancestors and x not in self.names
        )
        self.supply = NameSupply(set(self.names.values()))
        for symbol in self.demoted:
            self.names[symbol] = self.supply.like(symbol.name)
            route.must_change.add(symbol.file)
        self._report(own, set(meant), shown)

    def bases_of(self, symbol: ClassSymbol) -> list[ClassSymbol]:
        bases = effective_bases(symbol, self._route.source.inheritance)
        return [base.original for base in bases if self._selection.has_class(base.original)]

    def with_amendments(self, symbol: ClassSymbol) -> list[ClassSymbol]:
        """The last amendment first, and the class itself last."""
        chain = [self.final[symbol]]
        while earlier := chain[-1].amends:
            chain.append(earlier)
        return chain

    def _is_readable(self, symbol: ClassSymbol) -> bool:
        info = DIRECTIVES.get(symbol.node.directive)
        if (info is None or info.role == DATA) and not self._route.knows(
            info.editors if info else frozenset()
        ):
            return False
        return is_class_name(self._route, symbol.name)

    def _ancestors(self, symbols: Iterable[ClassSymbol]) -> set[ClassSymbol]:
        found: set[ClassSymbol] = set()
        pending = list(symbols)
        while pending:
            chain = self.with_amendments(pending.pop())
            fresh = {base for part in chain for base in self.bases_of(part)} - found
            found |= fresh
            pending += fresh
        return found

    def _keep_replaced(
        self, present: list[ClassSymbol], shown: set[ClassSymbol], ancestors: set[ClassSymbol]
    ) -> None:
        """Every editor lets the last class of a name win, if no class inherits from either."""
        inherited = {symbol.name.lower() for symbol in ancestors}
        winners = {(x.name, x.role) for x in shown if x.name.lower() not in inherited}
        for symbol in present:
            is_replaced = symbol not in shown and (symbol.name, symbol.role) in winners
            if is_replaced and all(base in ancestors for base in self.bases_of(symbol)):
                self.names[symbol] = symbol.name

    def _report(
        self, own: list[ClassSymbol], meant: set[ClassSymbol], shown: set[ClassSymbol]
    ) -> None:
        for symbol in own:
            is_meant = (symbol in meant and symbol.role != BASE) or symbol.role == AMENDMENT
            if is_meant and symbol not in shown:
                kind = losses.CLASS_NAME if symbol.role in (POINT, SOLID) else losses.CLASS
                self._route.lose(kind, symbol.place, symbol.name)
            elif symbol not in self.names:
                self._route.lose(losses.WITHOUT_EFFECT, symbol.place, symbol.name)


def _in_effect(symbols: list[ClassSymbol], rules: Inheritance) -> list[ClassSymbol]:
    """The last class of each name."""
    by_name: dict[str, dict[str, ClassSymbol]] = {}
    for symbol in symbols:
        by_role = by_name.setdefault(
            symbol.name.lower() if rules.folds_class_case else symbol.name, {}
        )
        by_role.pop(symbol.role, None)
        by_role[symbol.role] = symbol
    found: list[ClassSymbol] = []
    for by_role in by_name.values():
        shares = rules.point_and_solid_share_names and by_role.keys() == {POINT, SOLID}
        found += by_role.values() if shares else list(by_role.values())[-1:]
    return found

"""The new text of every declaration of a source."""

from typing import NamedTuple

from fgd_lsp.convert.classes import Twins, rewrite_class
from fgd_lsp.convert.directives import rewrite_directive
from fgd_lsp.convert.draft import Draft, Route
from fgd_lsp.convert.headings import Headings
from fgd_lsp.convert.inheriting import Inheritor
from fgd_lsp.convert.layout import lay_out
from fgd_lsp.convert.roster import Roster
from fgd_lsp.convert.selection import Selection
from fgd_lsp.convert.source import Source
from fgd_lsp.language.constructs import LINE_LAYOUT
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Include


class Rewritten(NamedTuple):
    texts: dict[Declaration, str]  # Those that are not in it are left out of the result.
    bases: dict[Declaration, list[ClassSymbol]]  # What each class needs before it.


def unchanged(source: Source) -> Rewritten:
    nodes = (node for file in source.files for node in file.document.declarations)
    return Rewritten({node: node.text[slice(*node.span)] for node in nodes}, {})


def rewrite(route: Route, source: Source, selection: Selection) -> Rewritten:
    roster = Roster(route, source, selection)
    symbols = sorted(source.scope.symbols, key=lambda symbol: symbol.depth)  # Bases first.
    symbols = [symbol for symbol in symbols if symbol.original in roster.names]
    twins = Twins({}, {})
    nodes = {x: rewrite_class(route, x, roster, selection, twins) for x in symbols}
    meant = _as_selected(symbols, selection)
    headings = Headings(route, roster, nodes)
    inheritor = Inheritor(route, twins, roster.supply)
    results: dict[ClassSymbol, ClassSymbol] = {}
    for symbol in (symbol for symbol in symbols if not symbol.amends):
        node = headings.settle(symbol)
        bases = [results[base] for base in roster.bases_of(symbol)]
        results[symbol] = inheritor.settle(meant[roster.final[symbol]], node, bases)

    texts: dict[Declaration, str] = {}
    for symbol, result in results.items():
        copies = inheritor.copies_of.get(result, ())
        texts[symbol.node] = "\n\n".join(_laid_out(route, x) for x in (result, *copies))
    for file, directive in source.scope.load.exceptions:
        if file in source.files and not isinstance(directive, Include | ClassDeclaration):
            text = rewrite_directive(Draft(route, file, directive), directive, selection)
            texts |= {directive: text} if text is not None else {}
    for symbol in source.scope.symbols:
        if symbol.file in source.files and symbol.node not in texts:
            route.must_change.update((symbol.file, symbol.original.file))
    return Rewritten(texts, {symbol.node: roster.bases_of(symbol) for symbol in results})


def _as_selected(
    symbols: list[ClassSymbol], selection: Selection
) -> dict[ClassSymbol, ClassSymbol]:
    meant: dict[ClassSymbol, ClassSymbol] = {}
    for symbol in symbols:
        bases = [x if x and selection.has_class(x.original) else None for x in symbol.bases]
        meant[symbol] = selection.as_selected(
            symbol,
            tuple(meant.get(base) if base else None for base in bases),
            meant[symbol.amends] if symbol.amends else None,
        )
    return meant


def _laid_out(route: Route, symbol: ClassSymbol) -> str:
    draft = Draft(route, symbol.file, symbol.node)
    if route.refuses(LINE_LAYOUT.support):
        lay_out(draft, symbol.node)
    return draft.result()

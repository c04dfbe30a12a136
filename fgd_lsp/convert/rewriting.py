"""The new text of every declaration of a source."""

from typing import NamedTuple

from fgd_lsp.convert.classes import Twins, reread, rewrite_class
from fgd_lsp.convert.directives import rewrite_directive
from fgd_lsp.convert.draft import Draft, Route
from fgd_lsp.convert.inheriting import Inheritor
from fgd_lsp.convert.layout import lay_out
from fgd_lsp.convert.repeating import repeat_heading
from fgd_lsp.convert.roster import Roster
from fgd_lsp.convert.selection import Selection
from fgd_lsp.convert.source import Source
from fgd_lsp.language.constructs import LINE_LAYOUT
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Include


class Rewritten(NamedTuple):
    texts: dict[Declaration, str]  # Those that are not in it are left out of the result.
    bases: dict[Declaration, list[ClassSymbol]]  # What each class needs before it.


def rewrite(route: Route, source: Source, selection: Selection) -> Rewritten:
    roster = Roster(route, source, selection)
    symbols = sorted(source.scope.symbols, key=lambda symbol: symbol.depth)  # Bases first.
    symbols = [symbol for symbol in symbols if symbol.original in roster.names]
    twins = Twins({}, {})
    nodes = {x: rewrite_class(route, x, roster, selection, twins) for x in symbols}
    meant = _as_selected(symbols, selection)
    inheritor = Inheritor(route, twins, roster.supply)
    results: dict[ClassSymbol, ClassSymbol] = {}
    for symbol in (symbol for symbol in symbols if not symbol.amends):
        node = _with_heading(route, roster, symbol, nodes)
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


def _with_heading(
    route: Route, roster: Roster, symbol: ClassSymbol, nodes: dict[ClassSymbol, ClassDeclaration]
) -> ClassDeclaration:
    ancestors: dict[ClassSymbol, None] = {}
    first_bases: list[ClassSymbol] = []
    pending = roster.bases_of(symbol)[::-1]
    is_first = True
    while pending:
        base = pending.pop()
        if base not in ancestors:
            ancestors[base] = None
            first_bases += [base] * is_first
            bases = roster.bases_of(base)
            is_first = is_first and bool(bases)
            pending += bases[::-1]
    draft = Draft(route, symbol.file, nodes[symbol])
    repeat_heading(
        draft,
        [nodes[part] for part in roster.with_amendments(symbol)],
        [nodes[base] for base in ancestors],
        [nodes[base] for base in first_bases],
        symbol.is_placeable and symbol not in roster.demoted,
    )
    return reread(draft, symbol)


def _laid_out(route: Route, symbol: ClassSymbol) -> str:
    draft = Draft(route, symbol.file, symbol.node)
    if route.refuses(LINE_LAYOUT.support):
        lay_out(draft, symbol.node)
    return draft.result()

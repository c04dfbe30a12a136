"""The outline, workspace symbols and the type hierarchy."""

from collections.abc import Generator
from typing import Any

from lsprotocol import types

from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.ide import outline, type_hierarchy
from fgd_lsp.ide.workspace_symbols import workspace_symbols
from fgd_lsp.language.directives import AMENDMENT, BASE, DATA, POINT, SOLID
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.server.core import Server
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT
from fgd_lsp.syntax.nodes import Declaration

Kind = types.SymbolKind
_KINDS = {
    BASE: Kind.Interface,
    POINT: Kind.Class,
    SOLID: Kind.Class,
    AMENDMENT: Kind.Class,
    DATA: Kind.Struct,
    KEY: Kind.Property,
    INPUT: Kind.Method,
    OUTPUT: Kind.Event,
    outline.INCLUDE: Kind.File,
    outline.SNIPPET: Kind.Constant,
    outline.DIRECTIVE: Kind.Namespace,
}
# For clients that know only the kinds of the protocol's first version.
_OLDER_KINDS = {Kind.Struct: Kind.Class, Kind.Event: Kind.Function}


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, FGD, document_symbols)
    server.on(types.WORKSPACE_SYMBOL, search)
    server.on_document(types.TEXT_DOCUMENT_PREPARE_TYPE_HIERARCHY, FGD, prepare_hierarchy)
    server.on(types.TYPE_HIERARCHY_SUPERTYPES, supertypes)
    server.on(types.TYPE_HIERARCHY_SUBTYPES, subtypes)


def _kinds(server: Server, capability: str) -> dict[str, int]:
    known = server.client.values(f"{capability}.symbolKind.valueSet")
    return {
        name: (kind if kind.value in known else _OLDER_KINDS.get(kind, kind)).value
        for name, kind in _KINDS.items()
    }


async def document_symbols(server: Server, file: SourceFile, _: object) -> list[dict[str, Any]]:
    return await server.in_slices(lambda: _outline(server, file), file)


def _outline(server: Server, file: SourceFile) -> Generator[None, None, list[dict[str, Any]]]:
    kinds, uri = _kinds(server, "textDocument.documentSymbol"), server.uri(file)
    can_nest = server.client.supports(
        "textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"
    )

    def describe(node: Declaration, entry: outline.Entry) -> dict[str, Any]:
        symbol = {
            "name": entry.name,
            "detail": entry.detail,
            "kind": kinds.get(entry.kind, kinds[KEY]),
            "range": server.positions.plain_range(file, node.locate(entry.span)),
            "selectionRange": server.positions.plain_range(file, node.locate(entry.name_span)),
        }
        if entry.children:
            symbol["children"] = [describe(node, child) for child in entry.children]
        return symbol

    symbols: list[dict[str, Any]] = []
    for node, entry in outline.outline(file):
        # Clients ask after every edit, and most edits leave every other declaration on its line.
        start = file.lines.position(node.offset)
        if node.memo.get("symbol", (None,))[0] != start:
            node.memo["symbol"] = start, describe(node, entry)
        top = node.memo["symbol"][1]
        symbols += [top] if can_nest else _flattened(top, uri)
        yield
    return symbols


def _flattened(top: dict[str, Any], uri: str) -> list[dict[str, Any]]:
    return [
        {"name": x["name"], "kind": x["kind"], "location": {"uri": uri, "range": x["range"]}}
        | ({} if x is top else {"containerName": top["name"]})
        for x in (top, *top.get("children", ()))
    ]


async def search(server: Server, params: types.WorkspaceSymbolParams) -> list[dict[str, Any]]:
    kinds = _kinds(server, "workspace.symbol")
    matches = await server.in_slices(lambda: workspace_symbols(server.workspace, params.query))
    return [
        {
            "name": name,
            "kind": kinds.get(kind, kinds[KEY]),
            "location": server.plain_location(place.file, place.span),
            "containerName": container,
        }
        for name, kind, container, place in matches
    ]


def prepare_hierarchy(
    server: Server, file: SourceFile, params: types.TypeHierarchyPrepareParams
) -> list[types.TypeHierarchyItem] | None:
    offset = server.positions.offset(file, params.position)
    symbol = type_hierarchy.class_at(server.workspace.scope_of(file), file, offset)
    return [_item(server, symbol, file)] if symbol else None


def supertypes(
    server: Server, params: types.TypeHierarchySupertypesParams
) -> list[types.TypeHierarchyItem] | None:
    symbol, origin = _class_of(server, params.item)
    if symbol is None:
        return None
    bases = type_hierarchy.supertypes(server.workspace.scope_of(origin), symbol)
    return [_item(server, base, origin) for base in bases]


async def subtypes(
    server: Server, params: types.TypeHierarchySubtypesParams
) -> list[types.TypeHierarchyItem] | None:
    symbol, _ = _class_of(server, params.item)
    if symbol is None:
        return None
    heirs = await server.in_slices(
        lambda: type_hierarchy.subtypes(server.workspace, symbol), symbol.file
    )
    return [_item(server, heir, heir.file) for heir in heirs]


def _item(server: Server, symbol: ClassSymbol, origin: SourceFile) -> types.TypeHierarchyItem:
    """`origin` is the file in whose scope the class's bases are to be looked up."""
    node, file = symbol.node, symbol.file
    entry = outline.entry_of(node)
    assert entry is not None
    return types.TypeHierarchyItem(
        name=entry.name,
        kind=_KINDS[symbol.role],
        uri=server.uri(file),
        range=server.positions.range(file, node.locate(entry.span)),
        selection_range=server.positions.range(file, node.locate(entry.name_span)),
        detail=f"{symbol.kind} in {file.name}",
        data=server.uri(origin),
    )


def _class_of(
    server: Server, item: types.TypeHierarchyItem
) -> tuple[ClassSymbol | None, SourceFile]:
    file = server.file(item.uri)
    origin = server.file(item.data) if isinstance(item.data, str) else file
    if file not in server.workspace.scope_of(origin).versions:
        origin = file
    offset = server.positions.offset(file, item.selection_range.start)
    scope = server.workspace.scope_of(origin)
    return type_hierarchy.find_again(scope, file, item.name, offset), origin

"""The outline of a file."""

from typing import Any

from lsprotocol import types

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import FGD, MAP, SourceFile
from fgd_lsp.ide import outline
from fgd_lsp.ide.maps.outline import entry_of
from fgd_lsp.maps.document import Entity, in_slices
from fgd_lsp.maps.documents import document_of
from fgd_lsp.server.session.server import Server
from fgd_lsp.server.wire.symbol_kinds import symbol_kinds
from fgd_lsp.syntax.members import KEY
from fgd_lsp.syntax.nodes import Declaration

_CAN_NEST = "textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"


def register(server: Server) -> None:
    for kind in FGD, MAP:
        server.on_document(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, kind, document_symbols)


async def document_symbols(server: Server, file: SourceFile, _: object) -> list[dict[str, Any]]:
    outline_of = _of_map if file.kind == MAP else _of_fgd
    return await server.in_slices(lambda: outline_of(server, file), file)


def _of_fgd(server: Server, file: SourceFile) -> Sliced[list[dict[str, Any]]]:
    kinds, uri = symbol_kinds(server.client, "textDocument.documentSymbol"), server.uri(file)
    can_nest = server.client.supports(_CAN_NEST)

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


def _of_map(server: Server, file: SourceFile) -> Sliced[list[dict[str, Any]]]:
    can_nest, to_range = server.client.supports(_CAN_NEST), server.positions.plain_range

    def symbol_of(entity: Entity) -> dict[str, Any]:
        entry = entry_of(entity)
        symbol: dict[str, Any] = {"name": entry.name, "kind": types.SymbolKind.Class.value}
        if can_nest:
            symbol["detail"], symbol["range"] = entry.detail, to_range(file, entry.span)
            symbol["selectionRange"] = to_range(file, entry.name_span)
        else:
            symbol["location"] = server.location(file, entry.span)
            symbol["containerName"] = entry.detail
        return symbol

    document = yield from document_of(file)
    symbols: list[dict[str, Any]] = []
    for entities in in_slices(document.entities if document else []):
        symbols += map(symbol_of, entities)
        yield
    return symbols

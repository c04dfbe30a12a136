"""The type hierarchy: a class's bases and heirs."""

from lsprotocol import types

from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.ide import outline, type_hierarchy
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.server.session.server import Server
from fgd_lsp.server.wire.symbol_kinds import SYMBOL_KINDS


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_PREPARE_TYPE_HIERARCHY, FGD, prepare_hierarchy)
    server.feature(types.TYPE_HIERARCHY_SUPERTYPES)(supertypes)
    server.feature(types.TYPE_HIERARCHY_SUBTYPES)(subtypes)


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
        kind=SYMBOL_KINDS[symbol.role],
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

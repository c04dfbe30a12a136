"""Requests about maps. All work in slices, so that a large map keeps no FGD request waiting."""

from collections.abc import Callable
from itertools import starmap
from typing import Any

from lsprotocol import types

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import MAP, SourceFile
from fgd_lsp.ide.maps import completion
from fgd_lsp.ide.maps.cursor import subject_at
from fgd_lsp.ide.maps.definition import definitions
from fgd_lsp.ide.maps.folding import folds
from fgd_lsp.ide.maps.hover import describe
from fgd_lsp.ide.maps.outline import entry_of
from fgd_lsp.maps.document import Entity
from fgd_lsp.maps.documents import document_of
from fgd_lsp.maps.level import Level, level_of
from fgd_lsp.server.core import Server
from fgd_lsp.server.long_json import encode_list
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT

_ITEM_KINDS = {
    completion.CLASS: types.CompletionItemKind.Class,
    completion.VALUE: types.CompletionItemKind.Value,
    completion.NAME: types.CompletionItemKind.Reference,
    KEY: types.CompletionItemKind.Property,
    INPUT: types.CompletionItemKind.Method,
    OUTPUT: types.CompletionItemKind.Method,
}
_ITEM_FORMAT = "textDocument.completion.completionItem.documentationFormat"


def register(server: Server) -> None:
    triggers = types.CompletionOptions(trigger_characters=['"'])
    server.on_document(types.TEXT_DOCUMENT_HOVER, MAP, hover)
    server.on_document(types.TEXT_DOCUMENT_DEFINITION, MAP, definition)
    server.on_document(types.TEXT_DOCUMENT_COMPLETION, MAP, complete, triggers)
    server.on_document(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, MAP, document_symbols)
    server.on_document(types.TEXT_DOCUMENT_FOLDING_RANGE, MAP, folding_ranges)


async def _at_cursor(
    server: Server,
    file: SourceFile,
    position: types.Position,
    answer: Callable[[Level, int], Sliced[object]],
) -> object:
    def work() -> Sliced[object]:
        level = yield from level_of(server.workspace, file)
        if level is None:
            return None
        return (yield from answer(level, server.positions.offset(file, position)))

    return await server.in_slices(work, file)


async def hover(server: Server, file: SourceFile, params: types.HoverParams) -> object:
    def answer(level: Level, offset: int) -> Sliced[object]:
        subject = subject_at(level, offset)
        yield
        if subject is None or not (content := describe(level, subject)):
            return None
        return {
            "contents": server.client.markup(content, "textDocument.hover.contentFormat"),
            "range": server.positions.plain_range(file, subject.field.span),
        }

    return await _at_cursor(server, file, params.position, answer)


async def definition(server: Server, file: SourceFile, params: types.DefinitionParams) -> object:
    def answer(level: Level, offset: int) -> Sliced[object]:
        subject = subject_at(level, offset)
        found = definitions(level, subject) if subject else []
        return (yield from encode_list(starmap(server.plain_location, found))) if found else None

    return await _at_cursor(server, file, params.position, answer)


async def complete(server: Server, file: SourceFile, params: types.CompletionParams) -> object:
    def answer(level: Level, offset: int) -> Sliced[object]:
        proposals = enumerate(completion.proposals(level, offset))
        return encode_list(_item(server, file, each, rank) for rank, each in proposals)

    return await _at_cursor(server, file, params.position, answer)


def _item(
    server: Server, file: SourceFile, proposal: completion.Proposal, rank: int
) -> dict[str, Any]:
    range_ = server.positions.plain_range(file, proposal.span)
    item: dict[str, Any] = {
        "label": proposal.label,
        "kind": _ITEM_KINDS[proposal.kind].value,
        "detail": proposal.detail,
        "sortText": f"{rank:05}",
        "filterText": f"{proposal.label} {proposal.caption}".rstrip(),
        "textEdit": {"range": range_, "newText": proposal.new_text},
    }
    if proposal.documentation:
        item["documentation"] = server.client.markup(proposal.documentation, _ITEM_FORMAT)
    return item


async def document_symbols(server: Server, file: SourceFile, _: object) -> object:
    nests = server.client.supports("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport")
    to_range = server.positions.plain_range

    def symbol_of(entity: Entity) -> dict[str, Any]:
        entry = entry_of(entity)
        symbol: dict[str, Any] = {"name": entry.name, "kind": types.SymbolKind.Class.value}
        if nests:
            symbol["detail"], symbol["range"] = entry.detail, to_range(file, entry.span)
            symbol["selectionRange"] = to_range(file, entry.name_span)
        else:
            symbol["location"] = server.plain_location(file, entry.span)
            symbol["containerName"] = entry.detail
        return symbol

    def work() -> Sliced[object]:
        document = yield from document_of(file)
        yield from file.lines.prepare_in_slices()
        return (yield from encode_list(map(symbol_of, document.entities if document else ())))

    return await server.in_slices(work, file)


async def folding_ranges(server: Server, file: SourceFile, _: object) -> object:
    limit = server.client.capability("textDocument.foldingRange.rangeLimit")

    def work() -> Sliced[object]:
        document = yield from document_of(file)
        if document is None:
            return []
        found = folds(file, document, limit if isinstance(limit, int) else None)
        return (yield from encode_list({"startLine": x.first, "endLine": x.last} for x in found))

    return await server.in_slices(work, file)

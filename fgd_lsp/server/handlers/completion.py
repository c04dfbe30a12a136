"""Completion. The reply is plain JSON, because it may hold hundreds of items."""

import re
from typing import Any

from lsprotocol import types

from fgd_lsp.files.source import FGD, MAP, SourceFile
from fgd_lsp.ide.completion import complete
from fgd_lsp.ide.completion import suggestion as kinds
from fgd_lsp.ide.maps import completion as in_maps
from fgd_lsp.ide.rich_text import Rich
from fgd_lsp.server.session.server import Server
from fgd_lsp.syntax.lines import line_break_of
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT

_ITEM = "textDocument.completion.completionItem"
_Kind = types.CompletionItemKind
_KINDS = {
    kinds.KEYWORD: _Kind.Keyword.value,
    kinds.CLASS: _Kind.Class.value,
    kinds.HELPER: _Kind.Function.value,
    kinds.KEY: _Kind.Property.value,
    kinds.SIGNAL: _Kind.Method.value,
    kinds.TYPE: _Kind.Interface.value,
    kinds.VALUE: _Kind.Value.value,
    kinds.FILE: _Kind.File.value,
    kinds.FOLDER: _Kind.Folder.value,
    kinds.SNIPPET: _Kind.Snippet.value,
}
_KINDS_IN_MAPS = {
    in_maps.CLASS: _Kind.Class.value,
    in_maps.VALUE: _Kind.Value.value,
    in_maps.NAME: _Kind.Reference.value,
    in_maps.FILE: _Kind.File.value,
    KEY: _Kind.Property.value,
    INPUT: _Kind.Method.value,
    OUTPUT: _Kind.Method.value,
}
_SNIPPET_FORMAT = types.InsertTextFormat.Snippet.value


def register(server: Server) -> None:
    options = types.CompletionOptions(trigger_characters=['"', "#", "(", "/", "@"])
    server.on_document(types.TEXT_DOCUMENT_COMPLETION, FGD, in_fgd, options)
    server.on_document(types.TEXT_DOCUMENT_COMPLETION, MAP, in_map)


def in_fgd(server: Server, file: SourceFile, params: types.CompletionParams) -> object:
    offset = server.positions.offset(file, params.position)
    (start, end), suggestions, is_partial = complete(server.workspace, file, offset)
    has_snippets = server.client.supports(f"{_ITEM}.snippetSupport")
    is_markdown = _takes_markdown(server)
    # A client that lists no kinds knows only those of the first LSP.
    has_folders = server.client.supports("textDocument.completion.completionItemKind.valueSet")
    item_kinds = _KINDS if has_folders else {**_KINDS, kinds.FOLDER: _Kind.File.value}
    word = server.positions.plain_range(file, (start, end))
    # Clients indent the later lines of a snippet, but not those of plain text.
    indent = re.match(r"[ \t]*", file.lines.line_text(word["start"]["line"]))
    line_break = line_break_of(file.text) + (indent[0] if indent else "")
    items = []
    for index, found in enumerate(suggestions):
        template = found.template if has_snippets else None
        range_ = word
        if found.overhang:
            range_ = server.positions.plain_range(file, (start, end + found.overhang))
        item = {
            "label": found.label,
            "kind": item_kinds[found.kind],
            "sortText": f"{index:03}",
            "textEdit": {
                "range": range_,
                "newText": template or found.text.replace("\n", line_break),
            },
            "documentation": _documentation(found.documentation, is_markdown),
        }
        if found.detail:
            item["detail"] = found.detail
        if template:
            item["insertTextFormat"] = _SNIPPET_FORMAT
        if found.filter_text:
            item["filterText"] = found.filter_text
        if found.also:
            item["additionalTextEdits"] = [server.positions.text_edit(file, found.also)]
        items.append(item)
    return {"isIncomplete": is_partial, "items": items}


async def in_map(server: Server, file: SourceFile, params: types.CompletionParams) -> object:
    level = await server.level(file)
    if level is None:
        return None
    proposals = in_maps.proposals(level, server.positions.offset(file, params.position))
    return [_item(server, file, each, rank) for rank, each in enumerate(proposals)]


def _item(
    server: Server, file: SourceFile, proposal: in_maps.Proposal, rank: int
) -> dict[str, Any]:
    range_ = server.positions.plain_range(file, proposal.span)
    item: dict[str, Any] = {
        "label": proposal.label,
        "kind": _KINDS_IN_MAPS[proposal.kind],
        "detail": proposal.detail,
        "sortText": f"{rank:05}",
        "filterText": f"{proposal.label} {proposal.caption}".rstrip(),
        "textEdit": {"range": range_, "newText": proposal.new_text},
    }
    if proposal.documentation:
        item["documentation"] = _documentation(proposal.documentation, _takes_markdown(server))
    return item


def _takes_markdown(server: Server) -> bool:
    return server.client.markup_kind(f"{_ITEM}.documentationFormat") == "markdown"


def _documentation(text: Rich, is_markdown: bool) -> object:
    return {"kind": "markdown", "value": text.markdown} if is_markdown else text.plain

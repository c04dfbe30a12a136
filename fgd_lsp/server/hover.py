"""Hover and go to definition in FGDs."""

from lsprotocol import types

from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.ide.definition import definition_at
from fgd_lsp.ide.hover import hover_at
from fgd_lsp.server.core import Server


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_HOVER, FGD, hover)
    server.on_document(types.TEXT_DOCUMENT_DEFINITION, FGD, definition)


def hover(server: Server, file: SourceFile, params: types.HoverParams) -> object:
    found = hover_at(server.workspace, file, server.positions.offset(file, params.position))
    if found is None:
        return None
    return {
        "contents": server.client.markup(found.content, "textDocument.hover.contentFormat"),
        "range": server.positions.plain_range(file, found.span),
    }


def definition(server: Server, file: SourceFile, params: types.DefinitionParams) -> object:
    found = definition_at(server.workspace, file, server.positions.offset(file, params.position))
    if found is None:
        return None
    plain_range = server.positions.plain_range
    if not server.client.supports("textDocument.definition.linkSupport"):
        return [
            {"uri": server.uri(target.file), "range": plain_range(target.file, target.name)}
            for target in found.targets
        ]
    return [
        {
            "originSelectionRange": plain_range(file, found.origin),
            "targetUri": server.uri(target.file),
            "targetRange": plain_range(target.file, target.whole),
            "targetSelectionRange": plain_range(target.file, target.name),
        }
        for target in found.targets
    ]

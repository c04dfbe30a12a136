"""Keeps the workspace's files equal to the client's buffers."""

from lsprotocol import types

from fgd_lsp.files.source import CONFIGURATION, FGD, MAP, kind_of
from fgd_lsp.maps.level import forget_level
from fgd_lsp.server.session.server import Buffer, Server
from fgd_lsp.server.wire import uris

_KINDS = {"fgd": FGD, "vmf": MAP, "quake-map": MAP, "toml": CONFIGURATION}


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_DID_OPEN)(did_open)
    server.feature(types.TEXT_DOCUMENT_DID_CHANGE)(did_change)
    server.feature(types.TEXT_DOCUMENT_DID_CLOSE)(did_close)


def did_open(server: Server, params: types.DidOpenTextDocumentParams) -> None:
    document = params.text_document
    path = uris.path_of(document.uri)
    # A name that says what the file is beats the language, which some clients give all files alike.
    kind = kind_of(path)
    if kind == FGD and not path.lower().endswith(".fgd"):
        kind = _KINDS.get(document.language_id, FGD)
    file = server.workspace.open(path, document.text, kind)
    server.buffers[file] = Buffer(document.uri, document.version)
    server.changed(file)


def did_change(server: Server, params: types.DidChangeTextDocumentParams) -> None:
    file = server.file(params.text_document.uri)
    if file not in server.buffers:
        return
    for change in params.content_changes:
        if isinstance(change, types.TextDocumentContentChangePartial):
            server.workspace.edit(file, *server.positions.span(file, change.range), change.text)
        else:
            server.workspace.set_text(file, change.text)
    server.buffers[file] = Buffer(server.uri(file), params.text_document.version)
    server.changed(file)


def did_close(server: Server, params: types.DidCloseTextDocumentParams) -> None:
    file = server.file(params.text_document.uri)
    if server.buffers.pop(file, None):
        server.checked.pop(file, None)
        server.workspace.close(file)
        forget_level()
        server.changed()

"""Keeps the workspace's files equal to the client's buffers.

On Windows a client may open one file under two spellings, each with a text of its own. The one
that was opened or edited last counts, and the other is set aside.
"""

from lsprotocol import types

from fgd_lsp.files import disk
from fgd_lsp.files.source import CONFIGURATION, FGD, MAP, SourceFile, kind_of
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
    server.set_aside.pop(document.uri, None)
    for other, buffer in server.buffers.items():
        if buffer.uri != document.uri and disk.key_of(other.path) == disk.key_of(path):
            server.set_aside[buffer.uri] = buffer.version, other.text
    file = server.workspace.open(path, document.text, kind)
    server.buffers[file] = Buffer(document.uri, document.version)
    server.changed(file)


def did_change(server: Server, params: types.DidChangeTextDocumentParams) -> None:
    file = server.file(params.text_document.uri)
    if file not in server.buffers:
        return
    if params.text_document.uri in server.set_aside:
        server.set_aside[server.uri(file)] = server.buffers[file].version, file.text
        _bring_back(server, file, params.text_document.uri)
    for change in params.content_changes:
        if isinstance(change, types.TextDocumentContentChangePartial):
            server.workspace.edit(file, *server.positions.span(file, change.range), change.text)
        else:
            server.workspace.set_text(file, change.text)
    server.buffers[file] = Buffer(server.uri(file), params.text_document.version)
    server.changed(file)


def did_close(server: Server, params: types.DidCloseTextDocumentParams) -> None:
    file = server.file(params.text_document.uri)
    if server.set_aside.pop(params.text_document.uri, None) or file not in server.buffers:
        return
    if twin := next((uri for uri in server.set_aside if server.file(uri) is file), None):
        _bring_back(server, file, twin)
        server.changed(file)
        return
    del server.buffers[file]
    server.checked.pop(file, None)
    server.workspace.close(file)
    forget_level()
    server.changed()


def _bring_back(server: Server, file: SourceFile, uri: str) -> None:
    version, text = server.set_aside.pop(uri)
    server.workspace.set_text(file, text)
    server.buffers[file] = Buffer(uri, version)

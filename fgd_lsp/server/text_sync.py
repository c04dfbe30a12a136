"""Keeps the workspace's files equal to the client's buffers."""

from functools import partial

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from fgd_lsp.files.slicing import Sliced, run_to_end
from fgd_lsp.files.source import CONFIGURATION, FGD, MAP, kind_of
from fgd_lsp.maps.level import forget_level
from fgd_lsp.server import uris
from fgd_lsp.server.core import Buffer, Server
from fgd_lsp.server.inbox import Message
from fgd_lsp.server.map_edits import text_after

_KINDS = {"fgd": FGD, "vmf": MAP, "quake-map": MAP, "toml": CONFIGURATION}


def register(server: Server) -> None:
    server.on(types.TEXT_DOCUMENT_DID_OPEN, did_open)
    server.on(types.TEXT_DOCUMENT_DID_CHANGE, did_change)
    server.on(types.TEXT_DOCUMENT_DID_CLOSE, did_close)
    server.connection.prepare_map_edit = partial(_prepare_map_edit, server)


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
    if file.kind == MAP:
        after = text_after(server.positions, file, params.content_changes)
        server.workspace.set_text(file, run_to_end(after))
    else:
        for change in params.content_changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                span = server.positions.span(file, change.range)
                server.workspace.edit(file, *span, change.text)
            else:
                server.workspace.set_text(file, change.text)
    server.buffers[file] = Buffer(server.uri(file), params.text_document.version)
    server.changed(file)


def _prepare_map_edit(server: Server, message: Message) -> Sliced[None]:
    """Rewrites a change to a map as its new text, so that `did_change` has nothing to copy."""
    try:
        params = server.connection.structure(message["params"], types.DidChangeTextDocumentParams)
    except JsonRpcException:
        return  # It is reported when the message is handled.
    file = server.file(params.text_document.uri)
    if file in server.buffers:
        text = yield from text_after(server.positions, file, params.content_changes)
        message["params"]["contentChanges"] = [{"text": text}]


def did_close(server: Server, params: types.DidCloseTextDocumentParams) -> None:
    file = server.file(params.text_document.uri)
    if server.buffers.pop(file, None):
        server.checked.pop(file, None)
        server.workspace.close(file)
        forget_level()
        server.changed()

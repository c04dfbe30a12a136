"""Keeps the workspace's files equal to the client's buffers."""

from lsprotocol import types

from fgd_lsp.maps.level import forget_level
from fgd_lsp.model.source import CONFIGURATION, FGD, MAP, SourceFile, apply_edits, kind_of
from fgd_lsp.server import uris
from fgd_lsp.server.core import Buffer, Server
from fgd_lsp.syntax.nodes import Edit

_KINDS = {"fgd": FGD, "vmf": MAP, "quake-map": MAP, "toml": CONFIGURATION}


def register(server: Server) -> None:
    server.on(types.TEXT_DOCUMENT_DID_OPEN, did_open)
    server.on(types.TEXT_DOCUMENT_DID_CHANGE, did_change)
    server.on(types.TEXT_DOCUMENT_DID_CLOSE, did_close)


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
    pending: list[Edit] = []
    for change in params.content_changes:
        if isinstance(change, types.TextDocumentContentChangePartial):
            if not _may_join(file, pending, change.range):
                _apply(server, file, pending)
            pending.append(Edit(server.positions.span(file, change.range), change.text))
        else:
            pending.clear()
            server.workspace.set_text(file, change.text)
    _apply(server, file, pending)
    server.buffers[file] = Buffer(server.uri(file), params.text_document.version)
    server.changed(file)


def _may_join(file: SourceFile, pending: list[Edit], range_: types.Range) -> bool:
    """A rename sends hundreds of edits, from the bottom up, and each alone would copy the map."""
    if not pending or file.kind != MAP:
        return False
    return max(range_.start.line, range_.end.line) < file.lines.line_of(pending[-1].span[0])


def _apply(server: Server, file: SourceFile, pending: list[Edit]) -> None:
    if len(pending) == 1:
        server.workspace.edit(file, *pending[0].span, pending[0].text)
    elif pending:
        server.workspace.set_text(file, apply_edits(file.text, pending))
    pending.clear()


def did_close(server: Server, params: types.DidCloseTextDocumentParams) -> None:
    file = server.file(params.text_document.uri)
    if server.buffers.pop(file, None):
        server.checked.pop(file, None)
        server.workspace.close(file)
        forget_level()
        server.changed()

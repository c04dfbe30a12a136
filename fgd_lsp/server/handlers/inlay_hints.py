"""Inlay hints."""

from typing import Any

from lsprotocol import types

from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.ide.inlay_hints import Hint, inlay_hints
from fgd_lsp.server.session.refreshing import Refresher
from fgd_lsp.server.session.server import Server

_QUIET_SECONDS = 0.5


def register(server: Server) -> None:
    capability, refresh = "workspace.inlayHint.refreshSupport", server.workspace_inlay_hint_refresh
    refresher = Refresher(server, capability, refresh, _QUIET_SECONDS)

    def answer(server: Server, file: SourceFile, params: types.InlayHintParams) -> object:
        refresher.asked_about.add(file)
        hints = inlay_hints(server.workspace, file, server.positions.span(file, params.range))
        return [_convert(server, file, hint) for hint in hints]

    server.on_document(types.TEXT_DOCUMENT_INLAY_HINT, FGD, answer)


def _convert(server: Server, file: SourceFile, hint: Hint) -> dict[str, Any]:
    line, column = server.positions.line_and_column(file, hint.offset)
    label: object = hint.text
    if place := hint.target:
        label = [{"value": hint.text, "location": server.location(place.file, place.span)}]
    return {
        "position": {"line": line, "character": column},
        "label": label,
        "tooltip": hint.explanation,
        "paddingLeft": True,
    }

"""Colour swatches, and the text for a colour that was picked."""

from typing import Any

from lsprotocol import types

from fgd_lsp.files.source import CONFIGURATION, FGD, MAP, SourceFile
from fgd_lsp.ide.colors import Color, respell, swatches
from fgd_lsp.server.session.server import Server


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_DOCUMENT_COLOR, FGD, colors)
    server.on_document(types.TEXT_DOCUMENT_COLOR_PRESENTATION, FGD, presentations)
    for method in types.TEXT_DOCUMENT_DOCUMENT_COLOR, types.TEXT_DOCUMENT_COLOR_PRESENTATION:
        for kind in MAP, CONFIGURATION:
            server.on_document(method, kind, lambda *_: [])  # Here LSP does not allow null.


def colors(server: Server, file: SourceFile, _: object) -> list[dict[str, Any]]:
    return [
        {"range": server.positions.plain_range(file, span), "color": color._asdict()}
        for span, color, _ in swatches(server.workspace, file)
    ]


def presentations(
    server: Server, file: SourceFile, params: types.ColorPresentationParams
) -> list[types.ColorPresentation]:
    picked = params.color
    color = Color(picked.red, picked.green, picked.blue, picked.alpha)
    text = respell(server.workspace, file, server.positions.span(file, params.range), color)
    return [types.ColorPresentation(text, types.TextEdit(params.range, text))]

"""Inlay hints, and asking the client to fetch them again when a base in another file changes."""

import asyncio
from typing import Any

from lsprotocol import types

from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.ide.inlay_hints import Hint, inlay_hints
from fgd_lsp.server.session.server import Server

_QUIET_SECONDS = 0.5


def register(server: Server) -> None:
    hints = InlayHints(server)
    server.on_document(types.TEXT_DOCUMENT_INLAY_HINT, FGD, hints.answer)
    server.change_listeners.append(hints.changed)


class InlayHints:
    def __init__(self, server: Server) -> None:
        self._server = server
        self._shown_in: set[SourceFile] = set()
        self._waiting: asyncio.Future[None] | None = None

    def answer(
        self, server: Server, file: SourceFile, params: types.InlayHintParams
    ) -> list[dict[str, Any]]:
        self._shown_in.add(file)
        hints = inlay_hints(server.workspace, file, server.positions.span(file, params.range))
        return [self._convert(file, hint) for hint in hints]

    def changed(self, edited: SourceFile | None) -> None:
        """The client asks again for the file that was edited, but not for those that include it."""
        self._shown_in &= self._server.buffers.keys()
        can_refresh = self._server.client.supports("workspace.inlayHint.refreshSupport")
        if can_refresh and self._shown_in - {edited}:
            if self._waiting:
                self._waiting.cancel()
            self._waiting = self._server.start(self._refresh())

    async def _refresh(self) -> None:
        await asyncio.sleep(_QUIET_SECONDS)
        self._shown_in.clear()
        self._server.workspace_inlay_hint_refresh(None)

    def _convert(self, file: SourceFile, hint: Hint) -> dict[str, Any]:
        line, column = self._server.positions.line_and_column(file, hint.offset)
        label: object = hint.text
        if place := hint.target:
            location = self._server.location(place.file, place.span)
            label = [{"value": hint.text, "location": location}]
        return {
            "position": {"line": line, "character": column},
            "label": label,
            "tooltip": hint.explanation,
            "paddingLeft": True,
        }

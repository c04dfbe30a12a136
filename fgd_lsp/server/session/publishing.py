"""Pushes diagnostics after every change, never stale: the edited FGD first, and maps last."""

import asyncio
from collections.abc import Container
from typing import Any

from lsprotocol import types

from fgd_lsp.files.source import FGD, MAP, SourceFile
from fgd_lsp.rules.findings import Diagnostic
from fgd_lsp.server.session.diagnostics import (
    include_summaries,
    is_pulled,
    own_diagnostics,
    to_json,
)
from fgd_lsp.server.session.server import Server
from fgd_lsp.server.session.slices import StaleError, let_messages_in, run_in_slices


def register(server: Server) -> None:
    server.change_listeners.append(Publisher(server).schedule)


class Publisher:
    def __init__(self, server: Server) -> None:
        self._server = server
        self._edited: dict[SourceFile, None] = {}  # Those that are owed an answer, latest last.
        self._shown: dict[SourceFile, tuple[str, list[dict[str, Any]]]] = {}
        self._summaries: dict[SourceFile, tuple[str, list[Diagnostic]]] = {}
        self._task: asyncio.Future[None] | None = None

    def schedule(self, edited: SourceFile | None) -> None:
        if edited is not None and not is_pulled(self._server, edited):
            self._edited.pop(edited, None)
            self._edited[edited] = None
        if self._task is None or self._task.done():
            self._task = self._server.start(self._catch_up())

    async def _catch_up(self) -> None:
        await self._server.settings_known()
        while True:
            await let_messages_in()
            try:
                await self._publish_all()
            except StaleError:
                continue
            if not self._edited:
                return

    async def _publish_all(self) -> None:
        server = self._server
        is_stale = server.watch_for_change()
        self._edited = {file: None for file in self._edited if file in server.buffers}
        files = dict.fromkeys((*reversed(self._edited), *server.buffers))
        for file in list(files):
            if configuration := server.workspace.configuration_for(file.path):
                files[configuration.file] = None
        files = {file: None for file in files if not is_pulled(server, file)}
        self._clear_all_but(files)
        own = {}
        fgds = [file for file in files if file.kind != MAP]
        for file in fgds:
            own[file] = await run_in_slices(own_diagnostics(server, file), is_stale)
            self._publish(file, own[file] + self._earlier_summaries(file))
            await let_messages_in()
        for file in [file for file in fgds if file.kind == FGD]:
            summaries = await run_in_slices(include_summaries(server, file), is_stale)
            if self._summaries.pop(file, None) or summaries:
                self._publish(file, own[file] + summaries)
            if summaries:
                self._summaries[file] = file.text, summaries
        for file in [file for file in files if file.kind == MAP]:
            self._publish(file, await run_in_slices(own_diagnostics(server, file), is_stale))
        if is_stale():
            raise StaleError

    def _earlier_summaries(self, file: SourceFile) -> list[Diagnostic]:
        """They stay up until the second pass, so that they do not flicker at each keystroke."""
        text, summaries = self._summaries.get(file, ("", []))
        return [x for x in summaries if file.text.startswith(text[: x.span[1]])]

    def _publish(self, file: SourceFile, diagnostics: list[Diagnostic]) -> None:
        server = self._server
        shown = server.uri(file), [to_json(server, file, each) for each in diagnostics]
        before = self._shown.get(file, (shown[0], []))
        if before[0] != shown[0]:
            self._clear(file)
        if file in self._edited or shown != before:
            self._edited.pop(file, None)
            self._shown[file] = shown
            params: dict[str, object] = {"uri": shown[0], "diagnostics": shown[1]}
            if buffer := server.buffers.get(file):
                params["version"] = buffer.version
            server.protocol.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

    def _clear_all_but(self, kept: Container[SourceFile]) -> None:
        """Apart from its caller, whose loop variable would keep a closed map from being freed."""
        for file in [file for file in self._shown if file not in kept]:
            self._clear(file)

    def _clear(self, file: SourceFile) -> None:
        self._summaries.pop(file, None)
        params = {"uri": self._shown.pop(file)[0], "diagnostics": []}
        self._server.protocol.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

"""Reads the workspace's FGDs in the background, so that the first search finds them parsed.

No request waits for this. One that needs a file which is not parsed yet parses it itself.
"""

import asyncio
import contextlib
from collections.abc import Generator
from itertools import count

from lsprotocol import types

from fgd_lsp.files.limits import MAX_WORKSPACE_ENTRIES
from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.loads import fgd_files
from fgd_lsp.ide.workspace_symbols import names_in
from fgd_lsp.server.collector import expected_growth
from fgd_lsp.server.core import Server

_HEAD_START_SECONDS = 0.1  # For the diagnostics of the files that the client is about to open.
_PATIENCE_SECONDS = 2
# A workspace below both sizes is done before a progress bar could be read.
_MANY_FILES, _MANY_CHARACTERS = 20, 500_000


def register(server: Server) -> None:
    indexer = Indexer(server)
    server.ready_listeners.append(indexer.follow_roots)
    server.change_listeners.append(lambda _: indexer.follow_roots())


class Indexer:
    def __init__(self, server: Server) -> None:
        self._server = server
        self._roots: tuple[str, ...] = ()
        self._task: asyncio.Future[None] | None = None
        self._tokens = (f"fgd-lsp/indexing/{number}" for number in count())

    def follow_roots(self) -> None:
        if self._roots != self._server.workspace.roots:
            self._roots = self._server.workspace.roots
            if self._task:
                self._task.cancel()
            self._task = self._server.connection.start(self._index())

    async def _index(self) -> None:
        workspace, scheduler = self._server.workspace, self._server.scheduler
        await asyncio.sleep(_HEAD_START_SECONDS)
        # An edit meanwhile does no harm: each file is parsed from the text that it has by then.
        files = await scheduler.run(fgd_files(workspace), in_background=True)
        if workspace.folders.was_cut_short:
            self._server.tell(
                f"The workspace holds more than {MAX_WORKSPACE_ENTRIES:,} files, so not all of it "
                "is searched. Open a smaller folder, or set `exclude` in fgd-lsp.toml."
            )
        total = sum(len(file.text) for file in files)
        is_large = len(files) >= _MANY_FILES or total >= _MANY_CHARACTERS
        token = await self._new_token() if is_large else None
        self._report(token, {"kind": "begin", "title": "Indexing FGD files", "percentage": 0})
        try:
            with expected_growth():
                await scheduler.run(self._parse(files, total, token), in_background=True)
        finally:
            self._report(token, {"kind": "end"})

    def _parse(
        self, files: list[SourceFile], total: int, token: str | None
    ) -> Generator[None, None, None]:
        done = shown = 0
        for number, file in enumerate(files, 1):
            yield from file.parse_in_slices()
            names_in(file)
            done += len(file.text)
            if (percentage := min(100 * done // max(total, 1), 100)) > shown:
                shown, message = percentage, f"{number} of {len(files)}"
                self._report(token, {"kind": "report", "message": message, "percentage": shown})

    async def _new_token(self) -> str | None:
        if self._server.client.supports("window.workDoneProgress"):
            token = next(self._tokens)
            method = types.WINDOW_WORK_DONE_PROGRESS_CREATE
            with contextlib.suppress(TimeoutError):
                reply = self._server.connection.request(method, {"token": token})
                await asyncio.wait_for(reply, _PATIENCE_SECONDS)
                return token
        return None

    def _report(self, token: str | None, value: dict[str, object]) -> None:
        if token:
            self._server.connection.notify(types.PROGRESS, {"token": token, "value": value})

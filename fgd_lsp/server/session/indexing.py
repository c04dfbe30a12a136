"""Reads the workspace's FGDs in the background, so that the first search finds them parsed.

No request waits for this. One that needs a file which is not parsed yet parses it itself.
"""

import asyncio
import contextlib
from collections.abc import Generator
from itertools import count

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from fgd_lsp.files.limits import MAX_WORKSPACE_ENTRIES
from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.loads import fgd_files
from fgd_lsp.ide.workspace_symbols import names_in
from fgd_lsp.server.session.server import Server
from fgd_lsp.server.session.slices import run_in_slices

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
            self._task = self._server.start(self._index())

    async def _index(self) -> None:
        workspace, progress = self._server.workspace, self._server.work_done_progress
        await asyncio.sleep(_HEAD_START_SECONDS)
        # An edit meanwhile does no harm: each file is parsed from the text that it has by then.
        files = await run_in_slices(fgd_files(workspace))
        if workspace.folders.was_cut_short:
            self._server.tell(
                f"The workspace holds more than {MAX_WORKSPACE_ENTRIES:,} files, so not all of it "
                "is searched. Open a smaller folder, or set `exclude` in fgd-lsp.toml."
            )
        total = sum(len(file.text) for file in files)
        is_large = len(files) >= _MANY_FILES or total >= _MANY_CHARACTERS
        token = await self._new_token() if is_large else None
        if token:
            progress.begin(token, types.WorkDoneProgressBegin("Indexing FGD files", percentage=0))
        try:
            await run_in_slices(self._parse(files, total, token))
        finally:
            if token:
                progress.end(token, types.WorkDoneProgressEnd())

    def _parse(
        self, files: list[SourceFile], total: int, token: str | None
    ) -> Generator[None, None, None]:
        done = shown = 0
        for number, file in enumerate(files, 1):
            yield from file.parse_in_slices()
            names_in(file)
            done += len(file.text)
            percentage = min(100 * done // max(total, 1), 100)
            if token and percentage > shown:
                shown, message = percentage, f"{number} of {len(files)}"
                report = types.WorkDoneProgressReport(message=message, percentage=shown)
                self._server.work_done_progress.report(token, report)
            yield

    async def _new_token(self) -> str | None:
        if self._server.client.supports("window.workDoneProgress"):
            token = next(self._tokens)
            with contextlib.suppress(TimeoutError, JsonRpcException):
                created = self._server.work_done_progress.create_async(token)
                await asyncio.wait_for(created, _PATIENCE_SECONDS)
                return token
        return None

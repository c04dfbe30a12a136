"""Has the client ask again for what it shows, once the workspace has changed and gone quiet."""

import asyncio
from collections.abc import Callable

from fgd_lsp.files.source import SourceFile
from fgd_lsp.server.session.server import Server


class Refresher:
    """A client asks again for the file that was edited, but not for those that depend on it."""

    def __init__(
        self, server: Server, capability: str, refresh: Callable[[None], object], quiet: float
    ) -> None:
        self.asked_about: set[SourceFile] = set()  # For the handler to add to.
        self._server, self._capability = server, capability
        self._refresh, self._quiet_seconds = refresh, quiet
        self._waiting: asyncio.Future[None] | None = None
        server.change_listeners.append(self._changed)

    def _changed(self, edited: SourceFile | None) -> None:
        self.asked_about &= self._server.buffers.keys()
        if self.asked_about - {edited} and self._server.client.supports(self._capability):
            if self._waiting:
                self._waiting.cancel()
            self._waiting = self._server.start(self._refresh_soon())

    async def _refresh_soon(self) -> None:
        await asyncio.sleep(self._quiet_seconds)
        self._refresh(None)

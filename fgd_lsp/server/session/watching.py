"""Notices changes on the disk: from the client if it watches files, and by looking."""

import asyncio
from collections import deque
from time import perf_counter

from lsprotocol import types

from fgd_lsp.files.source import CONFIGURATION_NAME
from fgd_lsp.gamecode.file_kinds import SUFFIXES as CODE_SUFFIXES
from fgd_lsp.server.session.server import Server
from fgd_lsp.server.wire import uris

_GLOBS = (
    *("**/*.[fF][gG][dD]", "**/*.[vV][mM][fF]", "**/*.[mM][aA][pP]", f"**/{CONFIGURATION_NAME}"),
    "**/*.{" + ",".join(suffix[1:] for suffix in CODE_SUFFIXES) + "}",
)
_MOST_EVENTS_SINGLY = 8
_SECONDS_BETWEEN_LOOKS = 1.0
_REST_PER_LOOK = 300  # So that looking takes under 1% of the time.
_LONGEST_REST_SECONDS = 20.0  # On a slow disk, a change would otherwise go unseen for minutes.
_UNNOTICEABLE_SECONDS = 0.0005


def register(server: Server) -> None:
    watcher = Watcher(server)
    server.ready_listeners.append(watcher.start)
    server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)(did_change_watched_files)
    server.feature(types.TEXT_DOCUMENT_DID_SAVE)(did_save)


def did_change_watched_files(server: Server, params: types.DidChangeWatchedFilesParams) -> None:
    changed = {uris.path_of(event.uri) for event in params.changes}
    if len(changed) > _MOST_EVENTS_SINGLY:
        server.workspace.refresh()
    else:
        for path in changed:
            server.workspace.changed_on_disk(path)
    server.changed()


def did_save(server: Server, params: types.DidSaveTextDocumentParams) -> None:
    server.workspace.changed_on_disk(uris.path_of(params.text_document.uri))
    server.changed()


class Watcher:
    """Looks even if the client watches, since it sees no folder but those of the workspace."""

    def __init__(self, server: Server) -> None:
        self._server = server
        self._recent_costs: deque[float] = deque([0.0], maxlen=3)

    @property
    def _cost(self) -> float:
        """The least, so that one look on a busy machine does not put off the next for a minute."""
        return min(self._recent_costs)

    def start(self) -> None:
        server = self._server
        if server.client.supports("workspace.didChangeWatchedFiles.dynamicRegistration"):
            watchers = [{"globPattern": glob} for glob in _GLOBS]
            server.subscribe(types.WORKSPACE_DID_CHANGE_WATCHED_FILES, {"watchers": watchers})
        server.protocol.arrival_listeners.append(self._look_if_cheap)
        server.start(self._keep_looking())

    def _look_if_cheap(self) -> None:
        if self._cost < _UNNOTICEABLE_SECONDS:
            self._look()

    async def _keep_looking(self) -> None:
        while True:
            rest = min(self._cost * _REST_PER_LOOK, _LONGEST_REST_SECONDS)
            await asyncio.sleep(max(_SECONDS_BETWEEN_LOOKS, rest))
            if self._server.buffers:
                self._look()

    def _look(self) -> None:
        began = perf_counter()
        if self._server.workspace.refresh():
            self._server.changed()
        else:
            self._recent_costs.append(perf_counter() - began)

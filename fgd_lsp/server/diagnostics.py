"""Publishes diagnostics after every change, never stale: the edited FGD first, and maps last."""

import asyncio
from collections.abc import Callable, Container
from contextlib import nullcontext
from typing import Any, TypeAlias

from lsprotocol import types

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import FGD, MAP, SourceFile
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose_in_slices, summarize_includes
from fgd_lsp.rules.findings import ERROR, HINT, INFO, WARNING, Diagnostic
from fgd_lsp.server.collector import expected_growth
from fgd_lsp.server.connection import log
from fgd_lsp.server.core import Server
from fgd_lsp.server.slices import StaleError, let_messages_in
from fgd_lsp.syntax.lines import line_end, line_start
from fgd_lsp.syntax.records import Span

Slices: TypeAlias = Sliced[list[Diagnostic]]
_SEVERITIES = {ERROR: 1, WARNING: 2, INFO: 3, HINT: 4}
_UNNECESSARY = 1
_PATIENCE_SECONDS = 1
_LARGE_FILE = 500_000  # Parsing more characters in one go would keep requests waiting.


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
        if edited is not None:
            self._edited.pop(edited, None)
            self._edited[edited] = None
        if self._task is None or self._task.done():
            self._task = self._server.connection.start(self._catch_up())

    async def _catch_up(self) -> None:
        if answer := self._server.settings_awaited:
            # Otherwise a file would first show what the user has switched off.
            self._server.settings_awaited = None
            await asyncio.wait([answer], timeout=_PATIENCE_SECONDS)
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
        self._clear_all_but(files)
        maps = [file for file in files if file.kind == MAP]
        await self._publish_fgds([file for file in files if file.kind != MAP], is_stale)
        for file in maps:
            # The first reading of a large map doubles the objects, but with none that are garbage.
            with nullcontext() if file in server.checked else expected_growth():
                shown = await server.scheduler.run(_shown_in_map(server, file), is_stale, True)
            self._publish(file, shown)

    async def _publish_fgds(self, files: list[SourceFile], is_stale: Callable[[], bool]) -> None:
        server, run = self._server, self._server.scheduler.run

        def publish(file: SourceFile, summaries: list[Diagnostic]) -> None:
            self._publish(file, [to_json(server, file, x) for x in own[file] + summaries])

        own = {}
        for file in files:
            own[file] = await run(_diagnose(server, file), is_stale)
            publish(file, self._earlier_summaries(file))
            await let_messages_in()
            if is_stale():
                raise StaleError
        for file in files:
            if file.kind == FGD:
                summaries = await run(_guarded(summarize_includes, server, file), is_stale)
                if self._summaries.pop(file, None) or summaries:
                    publish(file, summaries)
                if summaries:
                    self._summaries[file] = file.text, summaries

    def _earlier_summaries(self, file: SourceFile) -> list[Diagnostic]:
        """They stay up until the second pass, so that they do not flicker at each keystroke."""
        text, summaries = self._summaries.get(file, ("", []))
        return [x for x in summaries if file.text.startswith(text[: x.span[1]])]

    def _publish(self, file: SourceFile, diagnostics: list[dict[str, Any]]) -> None:
        server = self._server
        shown = server.uri(file), diagnostics
        before = self._shown.get(file, (shown[0], []))
        if before[0] != shown[0]:
            self._clear(file)
        if file in self._edited or shown != before:
            self._edited.pop(file, None)
            self._shown[file] = shown
            params: dict[str, object] = {"uri": shown[0], "diagnostics": shown[1]}
            if buffer := server.buffers.get(file):
                params["version"] = buffer.version
            server.connection.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

    def _clear_all_but(self, kept: Container[SourceFile]) -> None:
        """Apart from its caller, whose loop variable would keep a closed map from being freed."""
        for file in [file for file in self._shown if file not in kept]:
            self._clear(file)

    def _clear(self, file: SourceFile) -> None:
        self._summaries.pop(file, None)
        params = {"uri": self._shown.pop(file)[0], "diagnostics": []}
        self._server.connection.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)


async def diagnostics_of(server: Server, file: SourceFile) -> list[Diagnostic]:
    """For a request about the file as it is now."""
    return await server.in_slices(lambda: _diagnose(server, file), file)


def _shown_in_map(server: Server, file: SourceFile) -> Sliced[list[dict[str, Any]]]:
    shown = []
    for diagnostic in (yield from _diagnose(server, file)):
        shown.append(to_json(server, file, diagnostic))
        yield
    return shown


def _diagnose(server: Server, file: SourceFile) -> Slices:
    revision, found = server.checked.get(file, (-1, []))
    if revision != server.workspace.revision_for(file):
        found = yield from _guarded(diagnose_in_slices, server, file)
        if file in server.buffers:
            server.checked[file] = server.workspace.revision_for(file), found
    return found


def _guarded(
    check: Callable[[Workspace, SourceFile], Slices], server: Server, file: SourceFile
) -> Slices:
    """A bug that one file brings out must not cost the diagnostics of the others."""
    try:
        if server.workspace.is_excluded(file.path):
            return []
        if len(file.text) > _LARGE_FILE:
            yield from file.parse_in_slices()
        return (yield from check(server.workspace, file))
    except Exception:
        log.exception("checking %s failed", file.path)
        return []


def to_json(server: Server, file: SourceFile, diagnostic: Diagnostic) -> dict[str, Any]:
    plain_range = server.positions.plain_range
    converted: dict[str, Any] = {
        "range": plain_range(file, visible_span(file.text, diagnostic.span)),
        "severity": _SEVERITIES[diagnostic.severity],
        "code": diagnostic.code,
        "source": "fgd-lsp",
        "message": diagnostic.message,
    }
    supports = server.client.supports
    if diagnostic.is_faded:
        converted["tags"] = [_UNNECESSARY]
    if diagnostic.related and supports("textDocument.publishDiagnostics.relatedInformation"):
        converted["relatedInformation"] = related = []
        for path, span, message in diagnostic.related:
            other = server.workspace.file(path)
            location = {"uri": server.uri(other), "range": plain_range(other, span)}
            related.append({"location": location, "message": message})
    return converted


def visible_span(text: str, span: Span) -> Span:
    """Some editors draw nothing for an empty range, so it takes in a character of its line."""
    start, end = span
    if start != end:
        return span
    if start > line_start(text, start) and not text[start : start + 1].strip():
        return start - 1, end
    return start, min(start + 1, line_end(text, start))

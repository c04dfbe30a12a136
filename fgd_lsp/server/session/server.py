"""The pygls server of one session, with its state and what the handlers have in common."""

import asyncio
import inspect
from collections.abc import Awaitable, Callable, Generator, Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from fgd_lsp import __version__
from fgd_lsp.files.source import SourceFile
from fgd_lsp.maps.level import Level, level_of
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import Diagnostic
from fgd_lsp.server.session.slices import StaleError, run_in_slices
from fgd_lsp.server.wire import uris
from fgd_lsp.server.wire.client import Client
from fgd_lsp.server.wire.corrections import CorrectedServer, log
from fgd_lsp.server.wire.positions import Positions
from fgd_lsp.syntax.nodes import Edit
from fgd_lsp.syntax.records import Span

Result = TypeVar("Result")
DocumentHandler: TypeAlias = Callable[["Server", SourceFile, Any], Any]
ActionSource: TypeAlias = Callable[["Server", SourceFile, Span], Iterable[types.CodeAction]]


class Buffer(NamedTuple):
    uri: str  # As the client spells it.
    version: int


class Server(CorrectedServer):
    def __init__(self) -> None:
        super().__init__("fgd-lsp", __version__)
        self.buffers: dict[SourceFile, Buffer] = {}
        # By URI, the version and text of buffers whose file is also open under another spelling.
        self.set_aside: dict[str, tuple[int, str]] = {}
        # The last check of each buffer, with the workspace's revision at that time.
        self.checked: dict[SourceFile, tuple[int, list[Diagnostic]]] = {}
        self.settings_awaited: asyncio.Future[Any] | None = None  # Until the client first answers.
        self.action_sources: list[tuple[str, tuple[str, ...], ActionSource]] = []
        # Called at `initialize`, before pygls works out the capabilities.
        self.initialize_listeners: list[Callable[[], None]] = []
        self.ready_listeners: list[Callable[[], None]] = []  # Called at `initialized`.
        # Called after the workspace changed, with the buffer that was opened or edited, if any.
        self.change_listeners: list[Callable[[SourceFile | None], None]] = []
        self._by_kind: dict[str, dict[str, DocumentHandler]] = {}
        self._tasks: set[asyncio.Future[Any]] = set()

    @cached_property
    def workspace(self) -> Workspace:  # type: ignore[override]
        """Our store of texts, in place of pygls's."""
        return Workspace()

    @property
    def client(self) -> Client:
        return self.protocol.client

    @cached_property
    def positions(self) -> Positions:
        # No capability says how a client decodes files, so here alone its name counts.
        return Positions(self.client.position_encoding, self.client.name == "Neovim")

    @property
    def owes_first_check(self) -> bool:
        return bool(self.buffers) and not self.checked

    async def settings_known(self) -> None:
        """Diagnostics wait for this, or they would first show what the user has switched off."""
        if self.settings_awaited and not self.settings_awaited.done():
            await asyncio.wait([self.settings_awaited])

    # Registering

    def on_document(
        self,
        method: str,
        kind: str,
        handler: DocumentHandler,
        options: object = None,
        params_type: type | None = None,
    ) -> None:
        """pygls's `feature`, for a request about a file of one kind.

        It is handled as `handler(server, file, params)`, and answered with null for a kind that
        has no handler. The first options given count. `params_type` is for requests of our own.
        """

        async def dispatch(params: Any) -> object:
            params = self._structured(params, params_type) if params_type else params
            file = self.file(params.text_document.uri)
            found = self._by_kind[method].get(file.kind)
            result = found(self, file, params) if found else None
            return await result if inspect.isawaitable(result) else result

        if method not in self._by_kind:
            self.feature(method, options)(dispatch)
        self._by_kind.setdefault(method, {})[kind] = handler

    def _structured(self, params: object, params_type: type) -> Any:
        try:
            return self.protocol.fm.converter.structure(params, params_type)
        except Exception as error:
            raise JsonRpcInvalidParams("the parameters are invalid") from error

    def add_code_actions(
        self, kind: str, action_kinds: tuple[str, ...], source: ActionSource
    ) -> None:
        """`source(server, file, span)` is asked for actions in files of a kind."""
        self.action_sources.append((kind, action_kinds, source))

    # Files

    def file(self, uri: str) -> SourceFile:
        return self.workspace.file(uris.path_of(uri))

    def uri(self, file: SourceFile) -> str:
        buffer = self.buffers.get(file)
        return buffer.uri if buffer else uris.uri_of(file.path)

    def changed(self, edited: SourceFile | None = None) -> None:
        for listener in self.change_listeners:
            listener(edited)

    def catch_up_with_disk(self) -> None:
        """Edits to a closed file carry no version, so ones made for stale text would damage it."""
        if self.workspace.refresh():
            self.changed()

    def location(self, file: SourceFile, span: Span) -> dict[str, object]:
        return {"uri": self.uri(file), "range": self.positions.plain_range(file, span)}

    def workspace_edit(self, edits: Mapping[SourceFile, Iterable[Edit]]) -> types.WorkspaceEdit:
        converted = {
            file: [self.positions.text_edit(file, edit) for edit in listed]
            for file, listed in edits.items()
        }
        if not self.client.supports("workspace.workspaceEdit.documentChanges"):
            return types.WorkspaceEdit({self.uri(file): x for file, x in converted.items()})
        changes = []
        for file, listed in converted.items():
            version = self.buffers[file].version if file in self.buffers else None
            document = types.OptionalVersionedTextDocumentIdentifier(self.uri(file), version)
            changes.append(types.TextDocumentEdit(document, listed))
        return types.WorkspaceEdit(document_changes=changes)

    def tell(self, message: str, level: types.MessageType = types.MessageType.Warning) -> None:
        self.window_show_message(types.ShowMessageParams(level, message))

    def subscribe(self, method: str, options: object) -> None:
        """Asks the client for a kind of notification."""
        registration = types.Registration(method, method, options)
        self.client_register_capability(types.RegistrationParams([registration]))

    # Long work

    async def in_slices(
        self, start: Callable[[], Generator[object, None, Result]], file: SourceFile | None = None
    ) -> Result:
        """Runs a generator to its end, and starts it anew if the workspace changes meanwhile.

        An edit to `file` ends the request instead, since its positions have lost their meaning.
        """
        if task := asyncio.current_task():
            self._hold(task)
        text = file and file.text
        while True:
            try:
                return await run_in_slices(start(), self.watch_for_change())
            except StaleError:
                if file and file.text != text:
                    code = types.LSPErrorCodes.ContentModified
                    raise JsonRpcException("the file was edited meanwhile", code) from None

    async def level(self, file: SourceFile) -> Level | None:
        """A map, read together with its FGDs."""
        return await self.in_slices(lambda: level_of(self.workspace, file), file)

    def watch_for_change(self) -> Callable[[], bool]:
        """A test of whether the workspace has changed since now."""
        revision = self.workspace.revision
        return lambda: self.workspace.revision != revision

    def start(self, work: Awaitable[Any]) -> asyncio.Future[Any]:
        """For work that no request waits for."""
        task = asyncio.ensure_future(work)
        task.add_done_callback(_log_failure)
        self._hold(task)
        return task

    def cancel_work(self) -> list[asyncio.Future[Any]]:
        """A request that is still running is answered as cancelled, once its task has ended."""
        return [task for task in self._tasks if task.cancel()]

    def _hold(self, task: asyncio.Future[Any]) -> None:
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)


def refusal(message: str) -> JsonRpcException:
    """For a handler to raise, to turn a request down in words for the user."""
    return JsonRpcException(message, types.LSPErrorCodes.RequestFailed)


def _log_failure(task: asyncio.Future[Any]) -> None:
    if not task.cancelled() and task.exception():
        log.error("background work failed", exc_info=task.exception())

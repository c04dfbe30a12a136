"""The state of one session, and the way in which features plug into it.

A feature is a module with a `register(server)`, listed in `features.py`:

    def register(server: Server) -> None:
        server.on_document(types.TEXT_DOCUMENT_HOVER, FGD, hover)

    def hover(server: Server, file: SourceFile, params: types.HoverParams) -> types.Hover | None:
        offset = server.positions.offset(file, params.position)

The handler of a request may be an `async def`.
To turn a request down in words for the user, it raises `refusal(...)`.
"""

import asyncio
import inspect
from collections.abc import Callable, Generator, Iterable, Mapping
from functools import partial
from typing import Any, NamedTuple, TypeAlias, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from fgd_lsp.files.source import MAP, SourceFile
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import Diagnostic
from fgd_lsp.server import uris
from fgd_lsp.server.client import Client
from fgd_lsp.server.connection import Connection
from fgd_lsp.server.positions import Positions
from fgd_lsp.server.slices import StaleError
from fgd_lsp.syntax.nodes import Edit
from fgd_lsp.syntax.records import Span

Result = TypeVar("Result")
Handler: TypeAlias = Callable[["Server", Any], Any]
DocumentHandler: TypeAlias = Callable[["Server", SourceFile, Any], Any]
ActionSource: TypeAlias = Callable[["Server", SourceFile, Span], Iterable[types.CodeAction]]


class Buffer(NamedTuple):
    uri: str  # As the client spells it.
    version: int


class Server:
    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.scheduler = connection.scheduler
        self.workspace = Workspace()
        self.client = Client()
        self.positions = Positions()
        self.buffers: dict[SourceFile, Buffer] = {}
        # The last check of each buffer, with the workspace's revision at that time.
        self.checked: dict[SourceFile, tuple[int, list[Diagnostic]]] = {}
        self.settings_awaited: asyncio.Future[Any] | None = None  # Until the client first answers.
        self.options: dict[str, Any] = {}  # For the capabilities, by method.
        self.commands: list[str] = []
        self.action_sources: list[tuple[str, tuple[str, ...], ActionSource]] = []
        # Called with the parameters of `initialize`, before the capabilities are worked out.
        self.initialize_listeners: list[Callable[[dict[str, Any]], None]] = []
        self.ready_listeners: list[Callable[[], None]] = []  # Called at `initialized`.
        # Called after the workspace changed, with the buffer that was opened or edited, if any.
        self.change_listeners: list[Callable[[SourceFile | None], None]] = []
        self._by_kind: dict[str, dict[str, DocumentHandler]] = {}
        self._params_types: dict[str, type] = {}

    # Registering

    def on(self, method: str, handler: Handler, options: object = None) -> None:
        """Handles a request or notification as `handler(server, params)`."""
        assert method not in self.connection.handlers, f"{method} has a handler already"
        self.connection.handlers[method] = partial(handler, self)
        if options is not None:
            self.options[method] = options

    def on_document(
        self,
        method: str,
        kind: str,
        handler: DocumentHandler,
        options: object = None,
        params_type: type | None = None,
    ) -> None:
        """Handles a request about a file of one kind as `handler(server, file, params)`.

        For a kind with no handler the answer is null. The first options given for a method count,
        but trigger characters add up. `params_type` is for requests of our own.
        """
        handlers = self._by_kind.setdefault(method, {})
        handlers[kind] = handler
        is_async = any(map(inspect.iscoroutinefunction, handlers.values()))
        dispatch = self._dispatch_async if is_async else self._dispatch
        self.connection.handlers[method] = partial(dispatch, method)
        if params_type is not None:
            self._params_types[method] = params_type
        if options is not None:
            first = self.options.setdefault(method, options)
            if added := getattr(options, "trigger_characters", None):
                first.trigger_characters = sorted({*(first.trigger_characters or ()), *added})

    def add_code_actions(
        self, kind: str, action_kinds: tuple[str, ...], source: ActionSource
    ) -> None:
        """`source(server, file, span)` is asked for actions in files of a kind."""
        self.action_sources.append((kind, action_kinds, source))

    def _dispatch(self, method: str, params: Any) -> Any:
        if method in self._params_types:
            params = self.connection.structure(params, self._params_types[method])
        file = self.file(params.text_document.uri)
        handler = self._by_kind[method].get(file.kind)
        return handler(self, file, params) if handler else None

    async def _dispatch_async(self, method: str, params: Any) -> Any:
        result = self._dispatch(method, params)
        return await result if inspect.isawaitable(result) else result

    # Files

    def file(self, uri: str) -> SourceFile:
        return self.workspace.file(uris.path_of(uri))

    def uri(self, file: SourceFile) -> str:
        buffer = self.buffers.get(file)
        return buffer.uri if buffer else uris.uri_of(file.path)

    def changed(self, edited: SourceFile | None = None) -> None:
        for listener in self.change_listeners:
            listener(edited)

    def location(self, file: SourceFile, span: Span) -> types.Location:
        return types.Location(self.uri(file), self.positions.range(file, span))

    def plain_location(self, file: SourceFile, span: Span) -> dict[str, object]:
        """A location as JSON, for long replies."""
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
        self.connection.notify(types.WINDOW_SHOW_MESSAGE, types.ShowMessageParams(level, message))

    def subscribe(self, method: str, options: object) -> "asyncio.Future[Any]":
        """Asks the client for a kind of notification."""
        registration = {"id": method, "method": method, "registerOptions": options}
        params = {"registrations": [registration]}
        return self.connection.request(types.CLIENT_REGISTER_CAPABILITY, params)

    # Long work

    async def in_slices(
        self,
        start: Callable[[], Generator[object, None, Result]],
        file: SourceFile | None = None,
        in_background: bool = False,
    ) -> Result:
        """Runs a generator to its end, and starts it anew if the workspace changes meanwhile.

        An edit to `file` ends the request instead, since its positions have lost their meaning.
        """
        text = file and file.text
        in_background |= file is not None and file.kind == MAP
        while True:
            try:
                return await self.scheduler.run(start(), self.watch_for_change(), in_background)
            except StaleError:
                if file and file.text != text:
                    raise _content_modified() from None

    def watch_for_change(self) -> Callable[[], bool]:
        """A test of whether the workspace has changed since now."""
        revision = self.workspace.revision
        return lambda: self.workspace.revision != revision


def refusal(message: str) -> JsonRpcException:
    return JsonRpcException(message, types.LSPErrorCodes.RequestFailed)


def _content_modified() -> JsonRpcException:
    return JsonRpcException("the file was edited meanwhile", types.LSPErrorCodes.ContentModified)

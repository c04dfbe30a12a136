"""pygls's JSON-RPC, with a guarantee that it lacks: every request gets exactly one reply."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from contextvars import ContextVar
from typing import Any, Protocol

import attrs
from lsprotocol import converters, types
from pygls.exceptions import JsonRpcException, JsonRpcInternalError, JsonRpcInvalidParams
from pygls.protocol import JsonRPCNotification, JsonRPCProtocol, JsonRPCRequestMessage
from pygls.server import JsonRPCServer

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.server.framing import Frames, frame_in_batches
from fgd_lsp.server.inbox import UNREADABLE, Inbox, Message
from fgd_lsp.server.long_json import Encoded, encode
from fgd_lsp.server.slices import Scheduler

log = logging.getLogger("fgd_lsp")
_Codes = types.ErrorCodes
# Their parameters are handed over as JSON: see `Client`.
_UNTYPED = (types.INITIALIZE, types.INITIALIZED, types.SHUTDOWN)
_being_handled: ContextVar[object] = ContextVar("message", default=None)


class Writer(Protocol):
    def write(self, data: bytes) -> object: ...

    def close(self) -> object: ...


class _LoggingServer(JsonRPCServer):
    def report_server_error(self, error: Exception, source: object) -> None:
        """Logs a bug with the message that met it. pygls would show a pop-up each time."""
        if isinstance(error, JsonRpcInternalError) or not isinstance(error, JsonRpcException):
            log.exception("failed on %.2000r", _being_handled.get())


def connect(writer: Writer) -> "Connection":
    # pygls logs every refusal as if it were a crash, and every message that it sends.
    logging.getLogger("pygls").setLevel(logging.CRITICAL)
    connection = _LoggingServer(Connection, converters.get_converter).protocol
    assert isinstance(connection, Connection)
    connection.output = writer
    return connection


class Connection(JsonRPCProtocol):
    """Not pygls's LanguageServerProtocol, whose documents count lines and columns wrongly."""

    output: Writer
    prepare_map_edit: Callable[[Message], Sliced[None]]

    def __init__(self, server: JsonRPCServer, converter: Any) -> None:
        super().__init__(server, converter)
        self.handlers: dict[str, Any] = self.fm.features
        self.is_initialized = False
        self.is_shut_down = False
        self.ended = asyncio.Event()
        self.arrival_listeners: list[Callable[[], None]] = []  # Called before messages are handled.
        self.scheduler = Scheduler()
        self._frames = Frames()
        self._inbox = Inbox()
        self._handling = asyncio.Lock()
        self._releasing: asyncio.Future[None] | None = None
        self._background: set[asyncio.Future[Any]] = set()
        self._running: set[asyncio.Future[Any]] = set()

    # Receiving

    async def receive(self, data: bytes) -> None:
        """Handles all messages that have arrived, so that queued edits are checked only once."""
        ready = self._inbox.sort(self._frames.feed(data))
        if self._inbox and (self._releasing is None or self._releasing.done()):
            self._releasing = self.start(self._release_held())
        async with self._handling:
            await self._handle(ready)

    async def finish_receiving(self) -> None:
        """For the end of the input, which must not cost the messages that are held."""
        if self._releasing:
            await asyncio.wait([self._releasing])

    async def _release_held(self) -> None:
        while self._inbox:
            async with self._handling:
                pass  # An edit is prepared for the text that all earlier messages leave.
            try:
                # Not in the background: what is held may be the cancellation of a long search.
                await self.scheduler.run(self._inbox.prepare_first(self.prepare_map_edit))
            except Exception:
                log.exception("preparing a message failed")
            async with self._handling:
                await self._handle(self._inbox.release())

    async def _handle(self, arrived: list[Message]) -> None:
        messages = [message for message in arrived if self._is_sound(message)]
        cancelled = set(map(_cancelled_id, messages))
        for listener in self.arrival_listeners if messages else ():
            try:
                listener()
            except Exception:
                log.exception("%r failed", listener)
        for message in messages:
            if self.ended.is_set():
                return
            _being_handled.set(message)
            if "method" not in message and ("result" in message or "error" in message):
                self._receive_response(message)
            elif "id" not in message and isinstance(message.get("method"), str):
                self._receive_notification(message)
            elif task := self._receive_request(message, cancelled):
                self._running.add(task)
                task.add_done_callback(self._running.discard)
                # One turn to read its positions before a later edit applies, and one to reply.
                await asyncio.sleep(0)
                await asyncio.sleep(0)

    def _is_sound(self, message: Message) -> bool:
        if message is UNREADABLE:
            self._refuse(None, _Codes.ParseError, "the message is not valid JSON")
        elif not isinstance(message, dict):
            self._refuse(None, _Codes.InvalidRequest, "a message must be a JSON object")
        return isinstance(message, dict)

    def _receive_response(self, message: dict[str, Any]) -> None:
        id_ = message.get("id")
        if isinstance(id_, str) and id_ in self._result_types:
            self._handle_response(id_, message.get("result"))

    def _receive_notification(self, message: dict[str, Any]) -> None:
        method = message["method"]
        if method == types.EXIT:
            self.ended.set()
        elif (id_ := _cancelled_id(message)) is not None:
            self._handle_cancel_notification(id_)
        elif method in self.handlers and self.is_initialized and not self.is_shut_down:
            try:
                params = self._parameters(message)
            except JsonRpcException as error:
                log.warning("%s: %s", method, error.message)
                return
            self.handle_message(JsonRPCNotification(method, self.VERSION, params))

    def _receive_request(
        self, message: dict[str, Any], cancelled: set[int | str | None]
    ) -> asyncio.Future[Any] | None:
        """Returns the handler's task, if it is still running."""
        id_, method = message.get("id"), message.get("method")
        if not isinstance(id_, int | str) or not isinstance(method, str):
            known_id = id_ if isinstance(id_, int | str) else None
            self._refuse(known_id, _Codes.InvalidRequest, "a request needs a method and an id")
            return None
        try:
            self._check_order(method)
            if id_ in cancelled and method not in _UNTYPED:
                code = types.LSPErrorCodes.RequestCancelled
                raise JsonRpcException("the request was cancelled", code)
            params = self._parameters(message) if method in self.handlers else None
        except JsonRpcException as error:
            self._refuse(id_, error.code, error.message)
            return None
        self.handle_message(JsonRPCRequestMessage(id_, method, self.VERSION, params))
        task: object = self._request_futures.get(id_)
        return task if isinstance(task, asyncio.Future) else None

    def _check_order(self, method: str) -> None:
        if self.is_shut_down:
            raise JsonRpcException("the server has been shut down", _Codes.InvalidRequest)
        if method == types.INITIALIZE and self.is_initialized:
            raise JsonRpcException("the server is initialized already", _Codes.InvalidRequest)
        if method != types.INITIALIZE and not self.is_initialized:
            raise JsonRpcException("`initialize` must come first", _Codes.ServerNotInitialized)

    def _parameters(self, message: dict[str, Any]) -> Any:
        """An lsprotocol object, or plain JSON for a method that is not the specification's."""
        method, params = message["method"], message.get("params")
        known = types.METHOD_TO_TYPES.get(method)
        if known is None or known[2] is None or method in _UNTYPED:
            return params
        return self.structure(params, known[2])

    def structure(self, params: object, type_: Any) -> Any:
        try:
            return self._converter.structure(params, type_)
        except Exception as error:
            raise JsonRpcInvalidParams(f"the parameters are no valid {type_.__name__}") from error

    def prepare_for(self, type_: type) -> object:
        """The converter generates code for each type on first use, which takes milliseconds."""
        return self._converter.get_structure_hook(type_)

    # Sending. Values may be lsprotocol objects, or JSON that holds such objects.

    def request(self, method: str, params: object = None) -> asyncio.Future[Any]:
        """The client's answer as JSON, or None if it refuses. It may never come."""
        return asyncio.wrap_future(self.send_request(method, params))

    def _refuse(self, id_: int | str | None, code: int, message: str) -> None:
        error = {"code": code, "message": message}
        self._write({"jsonrpc": self.VERSION, "id": id_, "error": error})

    def _send_data(self, data: Any) -> None:
        """Unlike pygls's, it raises for a value that cannot be sent, so an error is the reply."""
        message = attrs.asdict(data, recurse=False)
        for optional in "params", "error":
            if message.get(optional) is None:
                message.pop(optional, None)
        self._write(message)

    def _write(self, message: dict[str, Any]) -> None:
        if isinstance(result := message.get("result"), Encoded):
            del message["result"]
            pieces = [encode(message)[:-1], b',"result":', *result.pieces, b"}"]
        else:
            pieces = [encode(message, default=self._as_json)]
        try:
            for batch in frame_in_batches(pieces):
                self.output.write(batch)
        except OSError:
            self.ended.set()  # The client is gone.

    def _as_json(self, value: object) -> Any:
        if not attrs.has(type(value)):
            raise TypeError(f"a {type(value).__name__} cannot be sent")
        return self._converter.unstructure(value)

    # Work in the background

    def start(self, work: Awaitable[Any]) -> asyncio.Future[Any]:
        task = asyncio.ensure_future(work)
        self._background.add(task)
        task.add_done_callback(self._finished)
        return task

    def _finished(self, task: asyncio.Future[Any]) -> None:
        self._background.discard(task)
        if not task.cancelled() and task.exception():
            log.error("background work failed", exc_info=task.exception())

    def stop_background_work(self) -> None:
        for task in self._background - {self._releasing}:
            task.cancel()

    async def close(self) -> None:
        """Requests that are still running are answered as cancelled."""
        tasks = [*self._running, *self._background]
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
        self.output.close()


def _cancelled_id(message: dict[str, Any]) -> int | str | None:
    params = message.get("params") if message.get("method") == types.CANCEL_REQUEST else None
    id_ = params.get("id") if isinstance(params, dict) else None
    return id_ if isinstance(id_, int | str) else None

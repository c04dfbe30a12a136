"""JSON-RPC with the guarantees that pygls leaves out: every request gets exactly one reply."""

import asyncio
import inspect
import json
import logging
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any, Protocol

from lsprotocol import converters, types
from pygls.exceptions import JsonRpcException

from fgd_lsp.server.framing import Frames, frame
from fgd_lsp.syntax.decoding import printable

log = logging.getLogger("fgd_lsp")
Codes = types.ErrorCodes
_CANCELLED = types.LSPErrorCodes.RequestCancelled
_LOGGED_CHARACTERS = 2000
# Their parameters are handed over as JSON: see `Client`.
_UNTYPED = (types.INITIALIZE, types.INITIALIZED, types.SHUTDOWN)


class Writer(Protocol):
    def write(self, data: bytes) -> object: ...

    def close(self) -> object: ...


class Connection:
    def __init__(self, writer: Writer) -> None:
        self.handlers: dict[str, Callable[[Any], Any]] = {}
        self.converter = converters.get_converter()
        self.is_initialized = False
        self.is_shut_down = False
        self.ended = asyncio.Event()
        self._writer = writer
        self._frames = Frames()
        self._running: dict[int | str, asyncio.Future[Any]] = {}
        self._awaited: dict[int, asyncio.Future[Any]] = {}
        self._background: set[asyncio.Future[Any]] = set()
        self._last_id = 0

    # Receiving

    def receive(self, data: bytes) -> None:
        """Handles every message that has arrived, before any background work goes on."""
        messages = [x for x in map(self._parse, self._frames.feed(data)) if x is not None]
        cancelled = [
            message["params"].get("id")
            for message in messages
            if message.get("method") == types.CANCEL_REQUEST
            and isinstance(message.get("params"), dict)
        ]
        for message in messages:
            if self.ended.is_set():
                return
            if "method" not in message and ("result" in message or "error" in message):
                self._handle_response(message)
            elif "id" in message or not isinstance(message.get("method"), str):
                self._handle_request(message, message.get("id") in cancelled)
            else:
                self._handle_notification(message)
        for id_ in cancelled:
            if isinstance(id_, int | str) and id_ in self._running:
                self._running[id_].cancel()

    def _parse(self, body: bytes) -> dict[str, Any] | None:
        try:
            # Neovim sends the bytes of its buffer, which need not be UTF-8.
            message = json.loads(body.decode(errors="surrogateescape"), strict=False)
        except (ValueError, RecursionError):
            self._refuse(None, Codes.ParseError, "the message is not valid JSON")
            return None
        if isinstance(message, dict):
            return message
        self._refuse(None, Codes.InvalidRequest, "a message must be a JSON object")
        return None

    def _handle_response(self, message: dict[str, Any]) -> None:
        id_ = message.get("id")
        future = self._awaited.pop(id_, None) if isinstance(id_, int) else None
        if future and not future.done():
            future.set_result(message.get("result"))

    def _handle_notification(self, message: dict[str, Any]) -> None:
        method = message["method"]
        if method == types.EXIT:
            self.ended.set()
        elif method in self.handlers and self.is_initialized and not self.is_shut_down:
            try:
                result = self.handlers[method](self._parameters(message))
            except Exception:
                _log_failure(message)
                return
            if inspect.isawaitable(result):
                self.start(result)

    def _handle_request(self, message: dict[str, Any], is_cancelled: bool) -> None:
        id_, method = message.get("id"), message.get("method")
        if not isinstance(id_, int | str):
            self._refuse(None, Codes.InvalidRequest, "a request needs a method and an id")
        elif not isinstance(method, str):
            self._refuse(id_, Codes.InvalidRequest, "a request needs a method")
        elif self.is_shut_down:
            self._refuse(id_, Codes.InvalidRequest, "the server has been shut down")
        elif method != types.INITIALIZE and not self.is_initialized:
            self._refuse(id_, Codes.ServerNotInitialized, "`initialize` must come first")
        elif method == types.INITIALIZE and self.is_initialized:
            self._refuse(id_, Codes.InvalidRequest, "the server is initialized already")
        elif method not in self.handlers:
            self._refuse(id_, Codes.MethodNotFound, f"unknown method {method[:100]}")
        elif is_cancelled and method not in _UNTYPED:
            self._refuse(id_, _CANCELLED, "the request was cancelled")
        else:
            self._answer(message, lambda: self.handlers[method](self._parameters(message)))

    def _answer(self, request: dict[str, Any], compute: Callable[[], Any]) -> None:
        id_ = request["id"]
        try:
            result = compute()
            if inspect.isawaitable(result):
                task = self._running[id_] = asyncio.ensure_future(result)
                task.add_done_callback(partial(self._answer_later, request))
            else:
                self._send({"id": id_, "result": result})
        except asyncio.CancelledError:
            self._refuse(id_, _CANCELLED, "the request was cancelled")
        except JsonRpcException as error:
            self._refuse(id_, error.code, error.message)
        except Exception as error:
            _log_failure(request)
            self._refuse(id_, Codes.InternalError, f"a bug in fgd-lsp: {error!r:.200}")

    def _answer_later(self, request: dict[str, Any], task: asyncio.Future[Any]) -> None:
        self._running.pop(request["id"], None)
        self._answer(request, task.result)

    def _parameters(self, message: dict[str, Any]) -> Any:
        """An lsprotocol object, or plain JSON for a method that is not the specification's."""
        method, params = message["method"], message.get("params")
        known = types.METHOD_TO_TYPES.get(method)
        if known is None or known[2] is None or method in _UNTYPED:
            return params
        return self.structure(params, known[2])

    def structure(self, params: object, type_: Any) -> Any:
        try:
            return self.converter.structure(params, type_)
        except Exception as error:
            message = f"the parameters are no valid {type_.__name__}"
            raise JsonRpcException(message, Codes.InvalidParams) from error

    # Sending. Values may be lsprotocol objects, or JSON that holds such objects.

    def notify(self, method: str, params: object) -> None:
        self._send({"method": method, "params": params})

    def request(self, method: str, params: object = None) -> asyncio.Future[Any]:
        """The client's answer as JSON, or None if it refuses. It may never come."""
        self._last_id += 1
        future = self._awaited[self._last_id] = asyncio.get_running_loop().create_future()
        message = {"id": self._last_id, "method": method}
        self._send(message if params is None else {**message, "params": params})
        return future

    def _refuse(self, id_: int | str | None, code: int, message: str) -> None:
        self._send({"id": id_, "error": {"code": code, "message": message}})

    def _send(self, message: dict[str, Any]) -> None:
        message = {"jsonrpc": "2.0", **message}
        text = json.dumps(message, ensure_ascii=False, separators=(",", ":"), default=self._as_json)
        try:
            self._writer.write(frame(printable(text).encode()))
        except OSError:
            self.ended.set()  # The client is gone.

    def _as_json(self, value: object) -> Any:
        if not hasattr(value, "__attrs_attrs__"):
            raise TypeError(f"a {type(value).__name__} cannot be sent")
        return self.converter.unstructure(value)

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
        for task in self._background:
            task.cancel()

    async def close(self) -> None:
        """Requests that are still running are answered as cancelled."""
        tasks = [*self._running.values(), *self._background]
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
        self._writer.close()


def _log_failure(message: dict[str, Any]) -> None:
    log.exception("%s failed on %.*r", message["method"], _LOGGED_CHARACTERS, message.get("params"))

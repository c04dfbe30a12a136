"""Everything in which this server departs from pygls, each with what pygls gets wrong.

`tests/server/test_pygls_faults.py` shows each fault. When one of those fails, delete the remedy.
"""

import asyncio
import contextlib
import json
import logging
import re
from collections.abc import Callable
from contextvars import ContextVar
from enum import Enum, EnumType
from functools import cache
from typing import Any

import attrs
from lsprotocol import converters, types
from pygls.exceptions import JsonRpcException, JsonRpcInternalError
from pygls.lsp.server import LanguageServer
from pygls.protocol import JsonRPCRequestMessage, LanguageServerProtocol

from fgd_lsp.server.wire.client import Client
from fgd_lsp.syntax.decoding import printable

log = logging.getLogger("fgd_lsp")
_Codes = types.ErrorCodes
_LENGTH = re.compile(rb"content-length:[ \t]*([0-9]{1,10})[ \t]*\r?\n", re.IGNORECASE)
_being_handled: ContextVar[object] = ContextVar("message", default=None)
_REPLACED_BUILTINS = (
    # pygls's documents also break lines at a form feed, and then apply edits to the wrong line.
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    # pygls ends with status 0 even if no `shutdown` came first.
    types.EXIT,
)


class CorrectedProtocol(LanguageServerProtocol):
    def __init__(self, server: LanguageServer, converter: Any) -> None:
        super().__init__(server, converter)
        for method in _REPLACED_BUILTINS:
            del self.fm.builtin_features[method]
        self.client = Client()
        self.is_initialized = self.is_shut_down = False
        self.ended = asyncio.Event()
        self.arrival_listeners: list[Callable[[], None]] = []  # Called before each message.

    async def listen(self, reader: asyncio.StreamReader) -> None:
        """pygls's loop drops a message that is not UTF-8, and all that follow a broken header."""
        with contextlib.suppress(EOFError):
            while not self.ended.is_set():
                try:
                    # Neovim sends the bytes of its buffer, whatever they are.
                    text = (await _next_body(reader)).decode(errors="surrogateescape")
                    message = json.loads(text, strict=False)
                except (ValueError, RecursionError):
                    self._refuse(None, _Codes.ParseError, "the message is not valid JSON")
                    continue
                if self._receive(message):
                    # pygls would apply later edits before an `async` handler has read its position.
                    await asyncio.sleep(0)  # The handler starts.
                    await asyncio.sleep(0)  # If it has finished, its reply goes out.

    def _receive(self, message: Any) -> bool:
        """pygls never replies to a request that is malformed or comes after `shutdown`, and runs
        one that comes before `initialize`. Returns whether a request was started."""
        message = message if isinstance(message, dict) else {}
        id_, method = message.get("id"), message.get("method")
        is_response = "method" not in message and ("result" in message or "error" in message)
        is_request = not is_response and ("id" in message or not isinstance(method, str))
        if is_request and not (isinstance(id_, int | str) and isinstance(method, str)):
            known_id = id_ if isinstance(id_, int | str) else None
            self._refuse(known_id, _Codes.InvalidRequest, "a request needs a method and an id")
            return False
        _being_handled.set(message)
        try:
            self._check_order(method)
            structured = self.structure_message(message)
        except JsonRpcException as error:
            if is_request:
                self._refuse(id_, error.code, error.message)
            else:
                log.warning("%s: %s", method or "response", error.message)
            return False
        if is_request and not hasattr(structured, "id"):  # A notification's method, with an id.
            structured = JsonRPCRequestMessage(id_, method, self.VERSION, structured.params)
        for listener in self.arrival_listeners:
            try:
                listener()
            except Exception:
                log.exception("%r failed", listener)
        self.handle_message(structured)
        return is_request

    def _check_order(self, method: object) -> None:
        if method in (types.EXIT, None):
            return
        if self.is_shut_down:
            raise JsonRpcException("the server has been shut down", _Codes.InvalidRequest)
        if method == types.INITIALIZE and self.is_initialized:
            raise JsonRpcException("the server is initialized already", _Codes.InvalidRequest)
        if method != types.INITIALIZE and not self.is_initialized:
            raise JsonRpcException("`initialize` must come first", _Codes.ServerNotInitialized)

    def structure_message(self, data: dict[str, Any]) -> Any:
        """pygls refuses the whole of `initialize` for one capability of a value unknown to it."""
        data = {"params": None, **data, "jsonrpc": self.VERSION}
        is_initialize = data.get("method") == types.INITIALIZE and "id" in data
        if is_initialize and isinstance(data["params"], dict):
            self.client = Client(data["params"])
            return types.InitializeRequest(data["id"], self.client.for_pygls())
        try:
            return super().structure_message(data)
        except JsonRpcException as error:
            raise JsonRpcException("the parameters are invalid", _Codes.InvalidParams) from error

    def _refuse(self, id_: int | str | None, code: int, message: str) -> None:
        self._send_data(types.ResponseErrorMessage(id_, types.ResponseError(code, message)))

    def _send_data(self, data: Any) -> None:
        """pygls sends no reply if a result cannot be encoded; raising makes it send an error. It
        also fails on plain JSON as parameters, and sends lone surrogates, which clients refuse."""
        message = attrs.asdict(data, recurse=False)
        for optional in "params", "error":
            if message.get(optional) is None:
                message.pop(optional, None)
        text = json.dumps(message, default=self._as_json, ensure_ascii=False, separators=(",", ":"))
        body = printable(text).encode()
        assert self.writer is not None
        try:
            self.writer.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        except OSError:
            self.ended.set()  # The client is gone.

    def _as_json(self, value: object) -> Any:
        if not attrs.has(type(value)):
            raise TypeError(f"a {type(value).__name__} cannot be sent")
        return self.fm.converter.unstructure(value)


async def _next_body(reader: asyncio.StreamReader) -> bytes:
    """Skips whatever precedes a `Content-Length`."""
    length = None
    while line := await reader.readline():
        if found := _LENGTH.search(line):
            length = int(found[1])
        elif length is not None and line.isspace():
            return await reader.readexactly(length)
    raise EOFError


@cache
def lenient_converter() -> Any:
    """pygls refuses a message for a value that a later LSP may have added to an enumeration."""

    def member_or_value(value: object, enumeration: type[Enum]) -> object:
        return next((member for member in enumeration if member.value == value), value)

    converter = converters.get_converter()
    for type_ in types.ALL_TYPES_MAP.values():
        if isinstance(type_, EnumType):
            converter.register_structure_hook(type_, member_or_value)
    return converter


class CorrectedServer(LanguageServer):
    protocol: CorrectedProtocol

    def __init__(self, name: str, version: str) -> None:
        super().__init__(
            name,
            version,
            protocol_cls=CorrectedProtocol,
            converter_factory=lenient_converter,
        )
        # pygls logs every refusal as if it were a crash.
        logging.getLogger("pygls").setLevel(logging.CRITICAL)

    def report_server_error(self, error: Exception, source: object) -> None:
        """pygls shows a pop-up each time that a bug is met, which may be at every keystroke."""
        if isinstance(error, JsonRpcInternalError) or not isinstance(error, JsonRpcException):
            log.exception("failed on %.2000r", _being_handled.get())

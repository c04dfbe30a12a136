"""A minimal LSP client, so that the times are the server's and not a client library's."""

import json
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from fgd_lsp.syntax.decoding import decode
from fgd_lsp.syntax.lines import LineIndex
from tests.support import Frames, frame

_CAPABILITIES = {
    "general": {"positionEncodings": ["utf-32"]},
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "completion": {
            "completionItem": {"snippetSupport": True, "documentationFormat": ["markdown"]}
        },
        "publishDiagnostics": {"relatedInformation": True},
    },
}

_START_BYTES = 4096


class Session:
    """One server process, and the FGD that is open in it."""

    def __init__(self, command: Sequence[str]) -> None:
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0
        )
        self.text = self._uri = ""
        self._frames, self._inbox = Frames(), list[bytes]()
        self._awaited: list[bytes] = []
        self._id = self._version = 0
        self.request("initialize", {"processId": None, "capabilities": _CAPABILITIES})
        self.send("initialized", {})

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.communicate()

    def open(self, path: Path) -> None:
        """Returns when the first diagnostics have come."""
        self.text, self._uri = decode(path.read_bytes())[0], path.resolve().as_uri()
        self._lines = LineIndex(self.text)
        document = {"uri": self._uri, "languageId": "fgd", "version": 0, "text": self.text}
        self.send("textDocument/didOpen", {"textDocument": document})
        self._await_diagnostics()

    def type_and_undo(self, offset: int, character: str) -> tuple[float, float]:
        """The seconds from each of the two keystrokes to its diagnostics."""
        start = self._position(offset)
        end = {**start, "character": start["character"] + 1}
        return self._edit(start, start, character), self._edit(start, end, "")

    def ask(self, method: str, offset: int) -> float:
        """The seconds until the answer, which must not be empty."""
        params = {"textDocument": {"uri": self._uri}, "position": self._position(offset)}
        began = time.perf_counter()
        result = self.request(method, params)
        elapsed = time.perf_counter() - began
        assert result, f"no answer to {method} at {params['position']}"
        return elapsed

    def request(self, method: str, params: object) -> Any:
        self._id += 1
        self.send(method, params, id=self._id)
        while "method" in (message := self._receive()) or message.get("id") != self._id:
            pass
        return message["result"]

    def expect(self, text: str) -> None:
        """`is_expecting` holds until a message with this text has come by."""
        self._awaited.append(text.encode())

    @property
    def is_expecting(self) -> bool:
        return bool(self._awaited)

    def resident_bytes(self) -> int:
        return 1024 * int(
            subprocess.check_output(["ps", "-o", "rss=", "-p", str(self.process.pid)])
        )

    def _position(self, offset: int) -> dict[str, int]:
        line, column = self._lines.position(offset)
        return {"line": line, "character": column}

    def _edit(self, start: object, end: object, text: str) -> float:
        self._version += 1
        document = {"uri": self._uri, "version": self._version}
        changes = [{"range": {"start": start, "end": end}, "text": text}]
        began = time.perf_counter()
        self.send("textDocument/didChange", {"textDocument": document, "contentChanges": changes})
        self._await_diagnostics()
        return time.perf_counter() - began

    def _await_diagnostics(self) -> None:
        while True:
            params = self._receive().get("params", {})
            if (params.get("uri"), params.get("version")) == (self._uri, self._version):
                return

    def send(self, method: str, params: object, **id_: int | str) -> None:
        assert self.process.stdin
        message = {"jsonrpc": "2.0", "method": method, "params": params, **id_}
        data = memoryview(frame(json.dumps(message).encode()))
        while data:
            data = data[self.process.stdin.write(data) :]

    def _receive(self) -> dict[str, Any]:
        assert self.process.stdout
        while not self._inbox:
            data = self.process.stdout.read(1 << 20)
            assert data, "the server has ended"
            self._inbox = self._frames.feed(data)
        body = self._inbox.pop(0)
        start = body[:_START_BYTES]
        is_awaited = any(text in start for text in self._awaited)
        self._awaited = [text for text in self._awaited if text not in start]
        # Decoding a map's outline here would count as the server's time.
        message: dict[str, Any] = {} if is_awaited else json.loads(body)
        return message

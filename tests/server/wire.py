"""A session in this process, for what a well-behaved client library refuses to send."""

import asyncio
import json

from fgd_lsp.server.main import serve
from tests.server.editor import PATIENCE_SECONDS
from tests.support import Frames, frame


def encoded(message):
    return frame(json.dumps({"jsonrpc": "2.0", **message}).encode())


class Wire:
    """`async with Wire() as wire`. What is sent between two awaits arrives at once."""

    def __init__(self, initializes=True, **params):
        self._params = {"capabilities": {}, **params} if initializes else None
        self._frames = Frames()
        self._last_id = 0
        self.reader = asyncio.StreamReader()
        self.received = []

    async def __aenter__(self):
        self.status = asyncio.ensure_future(serve(self.reader, self))
        if self._params is not None:
            self.capabilities = (await self.result("initialize", self._params))["capabilities"]
            self.notify("initialized", {})
        return self

    async def __aexit__(self, *_):
        self.reader.feed_eof()
        await self.status
        ids = [x["id"] for x in self.received if "method" not in x and x["id"] is not None]
        assert len(ids) == len(set(ids)), "a request was answered twice"

    def write(self, data):
        self.received += map(json.loads, self._frames.feed(data))

    def close(self):
        pass

    def notify(self, method, params=None):
        self.reader.feed_data(encoded({"method": method, "params": params}))

    def send(self, method, params=None):
        self._last_id += 1
        self.reader.feed_data(encoded({"id": self._last_id, "method": method, "params": params}))
        return self._last_id

    async def until(self, wanted):
        async with asyncio.timeout(PATIENCE_SECONDS):
            while not (found := [message for message in self.received if wanted(message)]):
                await asyncio.sleep(0.001)
        return found[0]

    async def reply(self, id_):
        return await self.until(lambda x: "method" not in x and x["id"] == id_)

    async def request_for(self, method):
        """The first request of this kind from the server."""
        return await self.until(lambda x: x.get("method") == method)

    async def result(self, method, params=None):
        return (await self.reply(self.send(method, params)))["result"]

    async def error(self, method, params=None):
        return (await self.reply(self.send(method, params)))["error"]["code"]

    def open(self, uri, text):
        """Returns the parameters of a request about the document."""
        document = {"uri": uri, "languageId": "fgd", "version": 1, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": document})
        return {"textDocument": {"uri": uri}}

    def change(self, uri, version, *changes):
        document = {"uri": uri, "version": version}
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})

    @property
    def published(self):
        method = "textDocument/publishDiagnostics"
        return [x["params"] for x in self.received if x.get("method") == method]

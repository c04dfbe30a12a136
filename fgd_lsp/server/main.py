"""Runs one session, from `initialize` to `exit`."""

import asyncio
import gc
import logging
import signal

from lsprotocol import types

from fgd_lsp.server import handlers
from fgd_lsp.server.session import (
    background,
    documents,
    indexing,
    publishing,
    pulling,
    settings,
    warm_up,
    watching,
)
from fgd_lsp.server.session.server import Server
from fgd_lsp.server.wire.stdio import StandardOutput, Writer, standard_input

_PARTS = documents, settings, publishing, pulling, watching, indexing, background, warm_up


def serve_stdio() -> int:
    logging.basicConfig(format="%(levelname)s: %(message)s")
    # Python's own handler would wait for a read that may never return.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    gc.freeze()  # What has been imported lives for good, so the collector need not visit it.
    gc.enable()
    try:
        output = StandardOutput()
    except OSError:
        return 1

    async def run() -> int:
        return await serve(standard_input(), output)

    return asyncio.run(run())


async def serve(reader: asyncio.StreamReader, writer: Writer) -> int:
    """Returns the exit status: 0 after a `shutdown`, and 1 without one."""
    server = create_server()
    protocol = server.protocol
    protocol.set_writer(writer)
    listening = asyncio.ensure_future(protocol.listen(reader))
    listening.add_done_callback(lambda _: protocol.ended.set())
    await protocol.ended.wait()
    listening.cancel()
    await asyncio.gather(listening, *server.cancel_work(), return_exceptions=True)
    writer.close()
    if not listening.cancelled():
        listening.result()  # Raises if a bug ended the session.
    return 0 if protocol.is_shut_down else 1


def create_server() -> Server:
    server = Server()

    @server.feature(types.INITIALIZE)
    def initialize(_: types.InitializeParams) -> None:
        for listener in server.initialize_listeners:
            listener()
        server.protocol.is_initialized = True

    @server.feature(types.INITIALIZED)
    def initialized(_: types.InitializedParams) -> None:
        while server.ready_listeners:
            server.ready_listeners.pop(0)()

    @server.feature(types.SHUTDOWN)
    def shutdown(_: None) -> None:
        server.protocol.is_shut_down = True
        server.cancel_work()

    @server.feature(types.EXIT)
    def exit_(_: None) -> None:
        server.protocol.ended.set()

    for part in _PARTS:
        part.register(server)
    handlers.register(server)
    return server

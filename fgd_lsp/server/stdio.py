"""Runs one session over a pair of byte streams."""

import asyncio
import contextlib
import logging
import os
import signal
from typing import Protocol

from fgd_lsp.server.collector import short_pauses
from fgd_lsp.server.connection import Writer, connect
from fgd_lsp.server.core import Server
from fgd_lsp.server.features import register_all

_CHUNK = 1 << 20


class Reader(Protocol):
    async def read(self, n: int, /) -> bytes:
        """Whatever has arrived, and nothing once the stream has ended."""


async def serve(reader: Reader, writer: Writer) -> int:
    """Returns the exit status: 0 after a `shutdown`, and 1 without one."""
    connection = connect(writer)
    register_all(Server(connection))

    async def listen() -> None:
        try:
            while not connection.ended.is_set() and (data := await reader.read(_CHUNK)):
                await connection.receive(data)
            await connection.finish_receiving()
        finally:
            connection.ended.set()

    with short_pauses():
        listener = asyncio.ensure_future(listen())
        await connection.ended.wait()
    listener.cancel()
    await connection.close()
    with contextlib.suppress(asyncio.CancelledError, OSError):
        await listener
    return 0 if connection.is_shut_down else 1


def serve_stdio() -> int:
    logging.basicConfig(format="%(levelname)s: %(message)s")
    # Python's own handler would wait for a read that may never return.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        output = _Output(os.dup(1))
    except OSError:
        return 1
    with contextlib.suppress(OSError):
        os.dup2(2, 1)  # A stray `print` must not land in the protocol.
    return asyncio.run(_serve_descriptors(output))


async def _serve_descriptors(output: Writer) -> int:
    loop = asyncio.get_running_loop()
    reader = asyncio.StreamReader()

    def pass_on() -> None:
        if data := _read_input(_CHUNK):
            reader.feed_data(data)
        else:
            loop.remove_reader(0)
            reader.feed_eof()

    try:
        loop.add_reader(0, pass_on)
    except (NotImplementedError, OSError):
        return await serve(_BlockingInput(), output)
    return await serve(reader, output)


def _read_input(size: int) -> bytes:
    try:
        return os.read(0, size)
    except OSError:
        return b""


class _BlockingInput:
    """For input that the event loop cannot wait on: a pipe on Windows, or a file anywhere."""

    async def read(self, size: int, /) -> bytes:
        return await asyncio.get_running_loop().run_in_executor(None, _read_input, size)


class _Output:
    def __init__(self, descriptor: int) -> None:
        self._stream = os.fdopen(descriptor, "wb")

    def write(self, data: bytes) -> None:
        self._stream.write(data)
        self._stream.flush()

    def close(self) -> None:
        with contextlib.suppress(OSError):
            self._stream.close()

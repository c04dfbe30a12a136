"""Standard input and output as streams of bytes."""

import asyncio
import contextlib
import os
import threading
from typing import Protocol

_CHUNK = 1 << 20


class Writer(Protocol):
    def write(self, data: bytes) -> None: ...

    def close(self) -> None: ...


class StandardOutput:
    """Takes the stream for itself, so that a stray `print` cannot land in the protocol."""

    def __init__(self) -> None:
        self._stream = os.fdopen(os.dup(1), "wb")
        with contextlib.suppress(OSError):
            os.dup2(2, 1)

    def write(self, data: bytes) -> None:
        self._stream.write(data)
        self._stream.flush()

    def close(self) -> None:
        with contextlib.suppress(OSError):
            self._stream.close()


def standard_input() -> asyncio.StreamReader:
    loop, reader = asyncio.get_running_loop(), asyncio.StreamReader()

    def pass_on() -> None:
        if data := _read():
            reader.feed_data(data)
        else:
            loop.remove_reader(0)
            reader.feed_eof()

    def keep_reading() -> None:
        with contextlib.suppress(RuntimeError):  # The loop has closed.
            while data := _read():
                loop.call_soon_threadsafe(reader.feed_data, data)
            loop.call_soon_threadsafe(reader.feed_eof)

    try:
        loop.add_reader(0, pass_on)
    except (NotImplementedError, OSError):
        # The event loop cannot wait on a pipe on Windows, or on a file anywhere.
        threading.Thread(target=keep_reading, daemon=True).start()
    return reader


def _read() -> bytes:
    try:
        return os.read(0, _CHUNK)
    except OSError:
        return b""

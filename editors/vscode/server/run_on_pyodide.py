"""Run the server that is packed beside this file, inside Pyodide."""

import asyncio
import encodings
import gc
import importlib
import pkgutil
from collections.abc import Callable

from pyodide.ffi import JsBuffer, to_js

import fgd_lsp
from fgd_lsp.model import disk
from fgd_lsp.server import stdio


def warm_up() -> None:
    """Do now, before the interpreter's memory is saved, what every start would otherwise do."""
    for module in pkgutil.walk_packages(fgd_lsp.__path__, "fgd_lsp."):
        if module.name != "fgd_lsp.__main__":
            importlib.import_module(module.name)
    encodings.search_function("cp1252")
    gc.collect()
    # What exists now lives for good, so the collector need not look at it again.
    gc.freeze()


class Session:
    """The two byte streams of one client. JavaScript feeds one and drains the other."""

    def __init__(self, write: Callable[[JsBuffer], None]) -> None:
        self._write = write
        self._reader = asyncio.StreamReader()

    def feed(self, data: JsBuffer) -> None:
        self._reader.feed_data(data.to_bytes())

    def end(self) -> None:
        self._reader.feed_eof()

    def write(self, data: bytes) -> None:
        self._write(to_js(data))

    def close(self) -> None:
        """Standard output closes with the process."""

    async def serve(self, translate: Callable[[str], str], windows: bool) -> int:
        disk.use_mounts(translate, windows=windows)
        return await stdio.serve(self._reader, self)

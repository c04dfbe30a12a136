"""Run the server that is packed beside this file, inside Pyodide."""

import asyncio
import gc
import importlib
import json
import os
import pkgutil
import sys
import zipfile
from collections.abc import Callable

from pyodide.ffi import JsBuffer, to_js

import fgd_lsp
from fgd_lsp.files import disk
from fgd_lsp.installs import host
from fgd_lsp.server.main import serve
from fgd_lsp.server.session.warm_up import warming_steps

# Large parts of the standard library that a language server has no use for.
_UNUSED = ("_pyrepl/", "http/", "multiprocessing/", "unittest/", "wsgiref/", "xml/", "xmlrpc/")


def warm_up(standard_library: str) -> None:
    """Do now, before the interpreter's memory is saved, what every start would otherwise do."""
    for module in pkgutil.walk_packages(fgd_lsp.__path__, "fgd_lsp."):
        if module.name != "fgd_lsp.__main__":
            importlib.import_module(module.name)
    list(warming_steps())
    _shrink(standard_library)
    gc.collect()
    # What exists now lives for good, so the collector need not look at it again.
    gc.freeze()


def _shrink(archive: str) -> None:
    """What is imported now is in the saved memory, so the package need not hold it twice."""
    imported = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    with zipfile.ZipFile(archive) as whole:
        kept = [
            (entry, whole.read(entry))
            for entry in whole.infolist()
            if f"{archive}/{entry.filename}" not in imported
            and not entry.filename.startswith(_UNUSED)
        ]
    with zipfile.ZipFile(archive, "w") as smaller:
        for entry, data in kept:
            smaller.writestr(entry, data)
    importlib.invalidate_caches()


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

    async def serve(
        self,
        translate: Callable[[str], str],
        windows: bool,
        environment: str = "{}",
        read_registry: Callable[[str, str], object] = lambda key, name: None,
    ) -> int:
        """The host's environment, as JSON, and its registry lead to Steam and the level editors."""
        disk.use_mounts(translate, windows=windows)
        os.environ.pop("HOME", None)  # Pyodide's own is no folder of the host.
        os.environ.update({k: v for k, v in json.loads(environment).items() if k and "=" not in k})
        host.use_registry(read_registry)
        return await serve(self._reader, self)

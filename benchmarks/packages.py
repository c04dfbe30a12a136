"""Listing a large package, against srctools listing the same."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from srctools.filesys import ZipFileSystem
from srctools.vpk import VPK

from benchmarks.measuring import Row, race
from fgd_lsp.files import disk
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.installs.packages import read_package
from tests.assets.packing import write_package

_ENTRIES = 150_000
_SUFFIXES = ("mdl", "vvd", "phy", "vmt", "vtf")


def measure_packages(corpus: Path, rounds: int) -> Iterator[Row]:
    names = [
        f"models/set{n // 3000}/group{n // 30}/thing_{n // 5}.{_SUFFIXES[n % 5]}"
        for n in range(_ENTRIES)
    ]
    for name, peer in ("pak01_dir.vpk", VPK), ("pak0.pk3", ZipFileSystem):
        with tempfile.TemporaryDirectory() as folder:
            path = str(write_package(Path(folder, name), names))
            times = race(partial(_list, path), partial(peer, path), max(rounds // 5, 1))
        yield Row(f"List a {name[-3:].upper()} of {_ENTRIES:,} entries", *times, 1.0)


def _list(path: str) -> object:
    package = run_to_end(read_package(disk.absolute(path)))
    if package.problem:
        raise RuntimeError(package.problem)
    return package

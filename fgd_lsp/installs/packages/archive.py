"""Reads parts of a package, and believes none of its sizes."""

from collections.abc import Iterator
from struct import Struct
from typing import Any, TypeAlias

from fgd_lsp.files import disk

Entries: TypeAlias = Iterator[tuple[str, str]]  # The folder and the name of each file.
_MAX_DIRECTORY_BYTES = 64 << 20
CUT_SHORT = "it is cut short, or claims to be larger than it is"
GARBLED = "its directory is damaged"


class DamageError(Exception):
    """Its message completes "cannot list this package: "."""


class Archive:
    def __init__(self, path: str) -> None:
        self._path = path
        self.start = disk.read_range(path, 0, 32)
        stamp = disk.stamp(path)
        self.size = stamp.size if stamp else 0

    def require(self, end: int) -> None:
        if end > self.size:
            raise DamageError(CUT_SHORT)

    def read(self, offset: int, count: int) -> bytes:
        self.require(offset + count)
        if offset < 0:
            raise DamageError(CUT_SHORT)
        if count > _MAX_DIRECTORY_BYTES:
            limit = _MAX_DIRECTORY_BYTES >> 20
            raise DamageError(f"its directory is larger than the limit of {limit} MB")
        data = disk.read_range(self._path, offset, count)
        if len(data) < count:
            raise DamageError(CUT_SHORT)
        return data

    def unpack(self, layout: Struct, offset: int) -> tuple[Any, ...]:
        return layout.unpack(self.read(offset, layout.size))


def split_path(path: bytes) -> tuple[str, str]:
    folder, _, name = path.decode(errors="replace").replace("\\", "/").rpartition("/")
    return folder, name

"""Reads other programs' files. One that is missing or damaged costs only what it would tell."""

import os
from collections.abc import Callable, Iterable

from fgd_lsp.files import disk, paths
from fgd_lsp.files.folders import Folders
from fgd_lsp.files.limits import MAX_FOREIGN_FILE_BYTES
from fgd_lsp.installs import keyvalues
from fgd_lsp.syntax.decoding import DEFAULT_CODE_PAGE, decode

# Hammer writes paths in the system's code page.
_CODE_PAGE = "mbcs" if os.name == "nt" else DEFAULT_CODE_PAGE


class Evidence:
    def __init__(self, folders: Folders, watch: Callable[[str, disk.Stamp | None], None]) -> None:
        self.folders = folders
        self.faults: dict[str, str] = {}  # From a file to what is wrong with it, for `info`.
        self._watch = watch
        self._parsed: dict[str, keyvalues.Block] = {}

    def find(self, folder: str, written: str = "") -> str:
        """The path in whatever letter case it has, or nothing if it does not exist."""
        path = paths.join(folder, written)
        # Merely looking at a share makes Windows send it the user's credentials.
        if not folder or (paths.is_network(path) and not _share_a_root(path, folder)):
            return ""
        if disk.exists(path):
            return path
        nearest = next(filter(disk.exists, paths.ancestors(path)), "")
        return nearest and (self.folders.respell(path, nearest) or "")

    def find_inside(self, folder: str, written: str) -> str:
        """For a name that must not lead out of the folder."""
        path = paths.join(folder, written)
        return (
            self.find(folder, written) if path != folder and paths.is_inside(path, folder) else ""
        )

    def first(self, folders: Iterable[str], written: str) -> str:
        return next(filter(None, (self.find(folder, written) for folder in folders)), "")

    def subfolders(self, folder: str) -> list[str]:
        listing = self.folders.listing(folder)
        return [paths.child(folder, name) for name in listing.folders + listing.linked_folders]

    def files(self, folder: str, *suffixes: str) -> list[str]:
        names = self.folders.listing(folder).files
        return [paths.child(folder, name) for name in names if name.lower().endswith(suffixes)]

    def text(self, path: str) -> str:
        self._watch(path, disk.stamp(path))
        return self.unwatched_text(path)

    def unwatched_text(self, path: str) -> str:
        try:
            return decode(disk.read_bytes(path, MAX_FOREIGN_FILE_BYTES), _CODE_PAGE)[0]
        except OSError as error:
            self.faults[path] = f"cannot be read: {error.strerror}"
            return ""

    def keyvalues(self, path: str, has_escapes: bool = False) -> keyvalues.Block:
        """What the file's top block holds."""
        if path not in self._parsed:
            self._parsed[path] = keyvalues.parse(self.text(path), has_escapes)
            if self._parsed[path].is_damaged:
                self.damaged(path)
        return self._parsed[path].block()

    def damaged(self, path: str) -> None:
        self.faults.setdefault(path, "is damaged, and only what could be read of it is used")


def is_within(path: str, folder: str) -> bool:
    """Also by way of a link: mods are often linked into the game, and Steam's folder is one."""
    if not folder:
        return False
    return paths.is_inside(path, folder) or paths.is_inside(
        disk.identity(path), disk.identity(folder)
    )


def is_same(first: str, second: str) -> bool:
    return bool(first and second) and (
        first == second or disk.identity(first) == disk.identity(second)
    )


def _share_a_root(first: str, second: str) -> bool:
    return paths.root_of(first).lower().rstrip("/") == paths.root_of(second).lower().rstrip("/")

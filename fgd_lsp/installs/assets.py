"""The files on a search path, loose or in packages, as one tree."""

import posixpath
from collections.abc import Iterable, Iterator
from itertools import islice
from string import digits
from typing import NamedTuple

from fgd_lsp.files import disk, paths
from fgd_lsp.files.folders import Folders
from fgd_lsp.installs.packages import Package
from fgd_lsp.language.assets import Wanted
from fgd_lsp.language.spelling import nearest

_MAX_LOOSE_FOLDERS = 200  # In each mount, when a missing file is sought in other folders.


class Found(NamedTuple):
    path: str  # Inside the game, in its own letter case.
    loose: str | None  # Its place on the disk, unless it is in a package.


class AssetTree:
    """Paths are relative and hold no `..`. Those of folders end in a slash, and the top is "".

    A loose folder is listed only when it is needed, and only listed names are followed.
    """

    def __init__(self, mounts: list[str | Package], folders: Folders) -> None:
        self._mounts = mounts
        self._folders = folders
        self._packages = [mount for mount in mounts if isinstance(mount, Package)]
        self._loose = [mount for mount in mounts if isinstance(mount, str)]

    def find(self, path: str) -> Iterator[Found]:
        """In any letter case, in the order of the search path."""
        folder, name = _split(path.lower())
        for mount in self._mounts:
            if isinstance(mount, Package):
                if name in mount.folders.get(folder, ()):
                    yield Found(_spelling(mount, path.lower()), None)
            elif (place := self._on_disk(mount, path)) and paths.name_of(place) in (
                self._folders.listing(paths.parent(place)).files
            ):
                yield Found(paths.relative(place, mount), place)

    def entries(self, folder: str) -> dict[str, str]:
        """From each name in lower case to its spelling."""
        found: dict[str, str] = {}
        for mount in reversed(self._mounts):
            if isinstance(mount, Package):
                found |= mount.folders.get(folder.lower(), {})
            elif place := self._on_disk(mount, folder):
                files, *folders = self._folders.listing(place)
                names = (*files, *(f"{name}/" for names in folders for name in names))
                found |= {name.lower(): name for name in names}
        # A package may hold any name, but these could not be written in quotes or looked up.
        return {k: v for k, v in found.items() if v.isprintable() and '"' not in v and v[:1] > "."}

    def is_hidden(self, path: str) -> bool:
        """Whether a folder on the way cannot be read, so that the file may be there after all."""
        for mount in self._loose:
            places = (self._on_disk(mount, folder) for folder in _folders_around(path))
            if not disk.can_list(next(filter(None, places), mount)):
                return True
        return False

    def nearest(self, wanted: Wanted, is_strict: bool = False) -> str | None:
        """A file a few slips away; unless strict, also one of this name in another folder."""
        path, convention = wanted.paths[0], wanted.convention
        suffixes = (*convention.suffixes, *convention.tried)
        # The commonest slip is to write the home folder where it is implied, or the reverse.
        home = convention.home
        for start in (path, home + path, path[len(home) :] if convention.adds_home else path):
            found = self._corrected(start, suffixes, is_strict)
            if found and (not convention.adds_home or found.lower().startswith(home)):
                # Its folders may be spelled in another way in another mount.
                return next((each.path for each in self.find(found)), found)
        found_in = () if is_strict else self._namesakes(_split(path.lower())[1], home)
        elsewhere = {each.lower(): each for each in found_in}
        return elsewhere.popitem()[1] if len(elsewhere) == 1 else None

    def _namesakes(self, name: str, home: str) -> Iterator[str]:
        for package in self._packages:
            for folder, entries in package.folders.items():
                if name in entries and folder.startswith(home):
                    yield _spelling(package, folder + name)
        for mount in self._loose:
            top = self._on_disk(mount, home)
            below = self._folders.below(top, lambda _: False) if top else ()
            for folder, listing in islice(below, _MAX_LOOSE_FOLDERS):
                found = (paths.child(folder, x) for x in listing.files if x.lower() == name)
                yield from (paths.relative(path, mount) for path in found)

    def _corrected(self, path: str, suffixes: tuple[str, ...], is_strict: bool) -> str | None:
        *steps, name = path.lower().split("/")
        folder = ""
        for step in steps:
            entries = self.entries(folder)
            guess = _closest(step, [x[:-1] for x in entries if x.endswith("/")], is_strict)
            if guess is None:
                return None
            folder += entries[f"{guess}/"]
        entries = self.entries(folder)
        files = {
            posixpath.splitext(key)[0]: spelling
            for suffix in reversed(suffixes)
            for key, spelling in entries.items()
            if key.endswith(suffix)
        }
        guess = _closest(posixpath.splitext(name)[0], files, is_strict)
        return None if guess is None else folder + files[guess]

    def _on_disk(self, mount: str, path: str) -> str | None:
        return self._folders.respell(paths.child(mount, path), mount)


def _closest(name: str, candidates: Iterable[str], is_strict: bool) -> str | None:
    names = sorted(candidates)
    guess = name if name in names else nearest(name, names, is_strict)
    # `light2` beside `light1` is as likely to be another file as a slip.
    is_sibling = guess and guess != name and guess.rstrip(digits) == name.rstrip(digits)
    return None if is_strict and is_sibling else guess


def _split(path: str) -> tuple[str, str]:
    cut = path.rfind("/") + 1
    return path[:cut], path[cut:]


def _folders_around(path: str) -> list[str]:
    """From the nearest."""
    return [path[: index + 1] for index in reversed(range(len(path))) if path[index] == "/"]


def _spelling(package: Package, path: str) -> str:
    starts = ["", *reversed(_folders_around(path))]
    ends = [*starts[1:], path]
    return "".join(package.folders[a][b[len(a) :]] for a, b in zip(starts, ends, strict=True))

"""The names of the files in a VPK, a PAK or a PK3. Nothing but the directory is ever read."""

import re
from itertools import islice

from fgd_lsp.files import disk
from fgd_lsp.files.slicing import Sliced
from fgd_lsp.installs.packages import pak, pk3, vpk
from fgd_lsp.installs.packages.archive import Archive, DamageError

_DATA_PART = re.compile(r"_[0-9]{3}\.vpk\Z")
_ENTRIES_PER_SLICE = 2000
_LONGEST_FOLDER = 1024


class Package:
    def __init__(self, path: str) -> None:
        self.path = path
        self.stamp = disk.stamp(path)
        self.problem: str | None = None  # Why it could not be listed.
        # From a folder to its entries, both in lower case, and on to their spelling. The name of
        # a folder ends in a slash, and the top is "". None of these is ever used as a path.
        self.folders: dict[str, dict[str, str]] = {"": {}}

    def entries_of(self, folder: str) -> dict[str, str]:
        """Adds the folder if it is new."""
        if len(folder) > _LONGEST_FOLDER:
            raise DamageError("it holds a name of absurd length")
        key = ""
        for name in filter(None, folder.split("/")):
            self.folders[key].setdefault(f"{name.lower()}/", f"{name}/")
            key += f"{name.lower()}/"
            self.folders.setdefault(key, {})
        return self.folders[key]


def is_package(name: str) -> bool:
    """The numbered parts of a VPK hold only data."""
    return name.lower().endswith((".vpk", ".pak", ".pk3")) and not _DATA_PART.search(name.lower())


def read_package(path: str) -> Sliced[Package]:
    package = Package(path)
    known: dict[str, dict[str, str]] = {}
    try:
        archive = Archive(path)
        # A `.pak` may be a ZIP file, so the first bytes decide.
        reader = {vpk.MAGIC: vpk, pak.MAGIC: pak}.get(archive.start[:4], pk3)
        entries = reader.entries(archive)
        while batch := list(islice(entries, _ENTRIES_PER_SLICE)):
            for folder, name in batch:
                if folder not in known:
                    known[folder] = package.entries_of(folder)
                known[folder][name.lower()] = name
            yield
    except (OSError, DamageError) as error:
        package.problem = getattr(error, "strerror", None) or str(error)
        package.folders = {"": {}}
    return package

"""What is on the disk, remembered until the workspace hears of a change."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from fgd_lsp.files import disk, paths
from fgd_lsp.files.limits import MAX_WORKSPACE_ENTRIES
from fgd_lsp.files.source import MAP_SUFFIXES

_SUFFIXES = (".fgd", *MAP_SUFFIXES)
_SKIPPED = ("node_modules", "__pycache__")


class _Listed(NamedTuple):
    folder: str
    stamp: disk.Stamp | None
    listing: disk.Listing

    @property
    def names(self) -> set[str]:
        """Those of folders end in a slash, and the folder's own is only that."""
        files, *folders = self.listing
        own = ["/"] if self.stamp else []
        return {*own, *files, *(f"{name}/" for names in folders for name in names)}


class Folders:
    def __init__(self) -> None:
        self._listings: dict[str, _Listed] = {}
        self._sources: dict[str, list[str]] = {}
        self._folded: dict[str, dict[str, str]] = {}
        self.was_cut_short = False

    def listing(self, folder: str) -> disk.Listing:
        key = disk.key_of(folder)
        if key not in self._listings:
            self._listings[key] = _Listed(folder, disk.stamp(folder), disk.list_folder(folder))
        return self._listings[key].listing

    def forget(self, folder: str) -> None:
        for table in self._listings, self._sources, self._folded:
            table.pop(disk.key_of(folder), None)

    def relist(self, folder: str) -> set[str]:
        """The names that have come or gone since the folder was listed, if it ever was."""
        before = self._listings.get(disk.key_of(folder))
        if before is None:
            return set()
        self.forget(folder)
        self.listing(before.folder)
        return before.names ^ self._listings[disk.key_of(folder)].names

    def refresh(self, around: str | None = None) -> set[str]:
        """The names that have come or gone in any folder, or in those around a path."""
        keys = map(disk.key_of, paths.ancestors(around)) if around else self._listings
        listed = filter(None, map(self._listings.get, keys))
        changed = [each.folder for each in listed if disk.stamp(each.folder) != each.stamp]
        return {name for folder in changed for name in self.relist(folder)}

    def sources_in(self, folder: str) -> list[str]:
        """The FGDs and maps directly in a folder."""
        key = disk.key_of(folder)
        if key not in self._sources:
            names = self.listing(folder).files
            self._sources[key] = [name for name in names if name.lower().endswith(_SUFFIXES)]
        return [paths.child(folder, name) for name in self._sources[key]]

    def fgds_in(self, folder: str) -> list[str]:
        return [path for path in self.sources_in(folder) if path[-4:].lower() == ".fgd"]

    def below(self, root: str, skip: Callable[[str], bool]) -> Iterator[tuple[str, disk.Listing]]:
        """A folder and those in it, depth first. Hidden folders are left out."""
        pending = [root]
        while pending:
            folder = pending.pop()
            listing = self.listing(folder)
            yield folder, listing
            for name in reversed(listing.folders):
                if name[0] != "." and name not in _SKIPPED and not skip(paths.child(folder, name)):
                    pending.append(paths.child(folder, name))

    def walk(
        self, root: str, skip: Callable[[str], bool], budget: int = MAX_WORKSPACE_ENTRIES
    ) -> Iterator[list[str]]:
        """The FGDs and maps below a folder, one folder at a time."""
        for folder, listing in self.below(root, skip):
            if budget < 0:
                self.was_cut_short = True
                return
            budget -= len(listing.files) + len(listing.folders)
            yield [path for path in self.sources_in(folder) if not skip(path)]

    def respell(self, path: str, trusted: str) -> str | None:
        """Finds a path as Windows would, whatever its letter case below the folder `trusted`."""
        while not paths.is_inside(path, trusted) and paths.parent(trusted) != trusted:
            trusted = paths.parent(trusted)
        found = trusted if paths.is_inside(path, trusted) else paths.root_of(path)
        for name in filter(None, path[len(found) :].split("/")):
            spelling = self._spelling(found, name)
            if spelling is None:
                return None
            found = paths.child(found, spelling)
        return found

    def _spelling(self, folder: str, name: str) -> str | None:
        if "~" in name and disk.is_windows() and disk.stamp(paths.child(folder, name)):
            return name  # No listing holds a short name, such as `PROGRA~1`.
        key = disk.key_of(folder)
        if key not in self._folded:
            names = [name for names in self.listing(folder) for name in names]
            # The second table holds exact spellings, which win. No real name has a slash.
            self._folded[key] = {x.lower(): x for x in names} | {f"/{x}": x for x in names}
        return self._folded[key].get(f"/{name}") or self._folded[key].get(name.lower())

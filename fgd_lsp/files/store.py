"""The files that have been read or opened. Open buffers shadow the disk."""

from collections.abc import Callable

from fgd_lsp.files import disk, paths
from fgd_lsp.files.folders import Folders
from fgd_lsp.files.limits import MAX_CLOSED_MAP_CHARACTERS
from fgd_lsp.files.source import CONFIGURATION, MAP, MAP_SUFFIXES, SourceFile, kind_of

# Maps, and what their editors and compilers write beside them.
_MAPPING_SUFFIXES = (*MAP_SUFFIXES, ".vmx", ".bsp", ".prt", ".lin", ".pts", ".lit", ".log")


class FileStore:
    """Each change moves one or more counters, which the layers above check their caches against."""

    def __init__(self, code_page_of: Callable[[SourceFile], str]) -> None:
        self.folders = Folders()
        self.revision = 0  # Moves with every change.
        self.fgd_revision = 0  # Stands still while only maps change.
        self.layout_revision = 0  # Moves when files come or go, or settings change.
        self.edited: set[SourceFile] = set()  # The FGDs that were ever opened or edited.
        self._code_page_of = code_page_of
        self._files: dict[str, SourceFile] = {}
        self._closed_maps: dict[str, int] = {}  # Their sizes by key, the latest last.
        self._watched: dict[str, disk.Stamp | None] = {}

    def file(self, path: str) -> SourceFile:
        """Reads the file if it is new. One that cannot be read has a `read_error` and no text."""
        file = self._files.get(disk.key_of(path))
        if file is None:
            file = self._files[disk.key_of(path)] = SourceFile(path)
            file.read(self._code_page_of(file))
            if file.kind == MAP:
                self._make_room_for(file)
        return file

    def find(self, path: str, trusted: str) -> SourceFile | None:
        """The file at a path in any letter case below the folder `trusted`, if there is one."""
        known = self._files.get(disk.key_of(path))
        if known and known.is_open:
            return known
        found = self.folders.respell(path, trusted) if paths.root_of(path) else None
        return self.file(found) if found else None

    @property
    def open_files(self) -> list[SourceFile]:
        return [file for file in self._files.values() if file.is_open]

    def revision_for(self, file: SourceFile) -> int:
        """Moves with every change that the file's diagnostics may depend on."""
        return self.revision if file.kind in (MAP, CONFIGURATION) else self.fgd_revision

    def watch(self, path: str, stamp: disk.Stamp | None) -> None:
        """Has `refresh` notice a change to a file that was read but is not kept."""
        self._watched.setdefault(path, stamp)

    def open(self, path: str, text: str, kind: str | None = None) -> SourceFile:
        if kind_of(path) == MAP:
            return self._open_map(path, text)
        file = self.file(path)
        if file.stamp != disk.stamp(path):
            self.changed_on_disk(path)
        is_new = file.read_error is not None
        file.is_open, file.read_error, file.kind = True, None, kind or file.kind
        self.set_text(file, text)
        if is_new:
            self.layout_changed()
        return file

    def edit(self, file: SourceFile, start: int, end: int, replacement: str) -> None:
        file.replace(start, end, replacement)
        self._text_changed(file)

    def set_text(self, file: SourceFile, text: str) -> None:
        file.set_text(text)
        self._text_changed(file)

    def close(self, file: SourceFile) -> None:
        file.is_open = False
        self.changed_on_disk(file.path)

    def changed_on_disk(self, path: str) -> None:
        """A file or folder was written, created or deleted."""
        known = self._files.get(disk.key_of(path))
        if known:
            self._read_again(known)
        if kind_of(path) == MAP:
            beside = self.folders.relist(paths.parent(path))
            self._names_changed({path} | beside | self.folders.refresh(around=path))
            return
        for folder in (path, *paths.ancestors(path)):
            self.folders.forget(folder)
        if not known:
            self.refresh()
        self.layout_changed()

    def refresh(self) -> bool:
        """Looks for changes on the disk, for clients that do not watch it. True if any."""
        stale = [file for file in self._files.values() if file.stamp != disk.stamp(file.path)]
        for file in stale:
            self._read_again(file)
        watched = {path for path, stamp in self._watched.items() if stamp != disk.stamp(path)}
        for path in watched:
            del self._watched[path]
        names = self.folders.refresh() | watched | {file.path for file in stale}
        if names:
            self._names_changed(names)
        return bool(names)

    def layout_changed(self) -> None:
        self.revision += 1
        self.fgd_revision = self.layout_revision = self.revision
        for file in list(self._files.values()):
            if file.code_page != self._code_page_of(file):
                self._read_again(file)

    def knowledge_changed(self) -> None:
        """No file has changed, but diagnostics may: more is known about the game."""
        self.revision += 1
        self.fgd_revision = self.revision

    def _text_changed(self, file: SourceFile) -> None:
        if file.kind == CONFIGURATION:
            self.layout_changed()
            return
        self.revision += 1
        if file.kind != MAP:
            self.fgd_revision = self.revision
            self.edited.add(file)

    def _names_changed(self, names: set[str]) -> None:
        if all(name.lower().endswith(_MAPPING_SUFFIXES) for name in names):
            self.revision += 1
        else:
            self.layout_changed()

    def _open_map(self, path: str, text: str) -> SourceFile:
        """Its text on the disk is not needed, and may be many megabytes."""
        file = self._files.setdefault(disk.key_of(path), SourceFile(path))
        self._closed_maps.pop(disk.key_of(path), None)
        file.is_open, file.read_error = True, None
        file.set_text(text)
        self.changed_on_disk(path)
        return file

    def _read_again(self, file: SourceFile) -> None:
        """A closed map is only forgotten: it is large, and may never be asked for again."""
        if file.kind == MAP and not file.is_open:
            del self._files[disk.key_of(file.path)]
            self._closed_maps.pop(disk.key_of(file.path), None)
            file.set_text("")  # So that a request still at work on it sees that it has changed.
        else:
            file.read(self._code_page_of(file))

    def _make_room_for(self, file: SourceFile) -> None:
        """A search through a mod's maps would otherwise keep gigabytes of them."""
        self._closed_maps[disk.key_of(file.path)] = len(file.text)
        excess = sum(self._closed_maps.values()) - MAX_CLOSED_MAP_CHARACTERS
        for key in list(self._closed_maps)[:-1]:
            if excess <= 0:
                break
            excess -= self._closed_maps.pop(key)
            dropped = self._files.pop(key)
            self.watch(dropped.path, dropped.stamp)

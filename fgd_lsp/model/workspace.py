"""All files, their settings and their scopes. Open buffers shadow the disk."""

from collections.abc import Iterator
from functools import partial

from fgd_lsp.files import disk, paths
from fgd_lsp.files.folders import Folders
from fgd_lsp.files.limits import MAX_CLOSED_MAP_CHARACTERS
from fgd_lsp.files.source import (
    CONFIGURATION,
    CONFIGURATION_NAME,
    FGD,
    MAP,
    MAP_SUFFIXES,
    SourceFile,
    kind_of,
)
from fgd_lsp.model.configuration import Configuration, read_configuration
from fgd_lsp.model.context import Planner
from fgd_lsp.model.includes import FOUND, MISSING, NETWORK, UNREADABLE
from fgd_lsp.model.scope import Plan, Scope
from fgd_lsp.model.settings import Settings
from fgd_lsp.syntax.decoding import DEFAULT_CODE_PAGE

_MAX_IDLE_SCOPES = 256
# Maps, and what their editors and compilers write beside them.
_MAPPING_SUFFIXES = (*MAP_SUFFIXES, ".vmx", ".bsp", ".prt", ".lin", ".pts", ".lit", ".log")


class Workspace:
    """Every change moves `revision`, and what is remembered is checked against it.

    A change to maps alone keeps all that is known of the FGDs.
    """

    def __init__(
        self,
        roots: tuple[str, ...] = (),
        overrides: Settings = Settings(),  # noqa: B008 - immutable
        isolated: bool = False,
        map_fgds: tuple[str, ...] = (),
    ) -> None:
        self.roots = roots  # The folders that the user opened, or named on the command line.
        self.overrides = overrides  # From the command line; they beat `fgd-lsp.toml`.
        self.defaults = Settings()  # From the client; `fgd-lsp.toml` beats them.
        self.isolated = isolated
        self.map_fgds = map_fgds  # `--fgd`
        self.revision = 0
        self._fgd_revision = 0
        self.folders = Folders()
        self._files: dict[str, SourceFile] = {}
        self._maps_read: dict[str, int] = {}  # Their sizes by key, the latest last.
        self._watched: dict[str, disk.Stamp | None] = {}
        self._planner = Planner(self)
        self._scopes: dict[Plan, tuple[int, Scope]] = {}
        self._scope_of: dict[SourceFile, Scope] = {}
        self._configurations: dict[str, Configuration | None] = {}
        self._settings: dict[str, Settings] = {}
        self._layout_revision = 0  # When files last came or went, or settings changed.

    # Files

    def file(self, path: str) -> SourceFile:
        """Reads the file if it is new. One that cannot be read has a `read_error` and no text."""
        file = self._files.get(disk.key_of(path))
        if file is None:
            file = self._files[disk.key_of(path)] = SourceFile(path)
            file.read(self._code_page(file))
            if file.kind == MAP:
                self._make_room_for(file)
        return file

    def _make_room_for(self, file: SourceFile) -> None:
        """A search through a mod's maps would otherwise keep gigabytes of them."""
        self._maps_read[disk.key_of(file.path)] = len(file.text)
        excess = sum(self._maps_read.values()) - MAX_CLOSED_MAP_CHARACTERS
        for key in list(self._maps_read)[:-1] if excess > 0 else ():
            if excess > 0:
                excess -= self._maps_read.pop(key)
                dropped = self._files.pop(key)
                self.watch(dropped.path, dropped.stamp)

    def watch(self, path: str, stamp: disk.Stamp | None) -> None:
        """Has `refresh` notice a change to a file that was read but is not kept."""
        self._watched.setdefault(path, stamp)

    def revision_for(self, file: SourceFile) -> int:
        """Moves with every change that the file's diagnostics may depend on."""
        return self._fgd_revision if file.kind == FGD else self.revision

    @property
    def open_files(self) -> list[SourceFile]:
        return [file for file in self._files.values() if file.is_open]

    def walk(self) -> Iterator[list[str]]:
        """The FGDs and maps below the roots, a folder at a time, less the excluded ones."""
        for root in self.roots:
            if not any(other != root and paths.is_inside(root, other) for other in self.roots):
                yield from self.folders.walk(root, self.is_excluded)

    def source_paths(self, kind: str) -> list[str]:
        """All files of a kind: those below the roots, and those that are open."""
        found = [path for batch in self.walk() for path in batch if kind_of(path) == kind]
        found += [file.path for file in self.open_files if file.kind == kind]
        return list({disk.key_of(path): path for path in found}.values())

    # Changes

    def open(self, path: str, text: str, kind: str | None = None) -> SourceFile:
        if kind_of(path) == MAP:
            return self._open_map(path, text)
        file = self.file(path)
        if file.stamp != disk.stamp(path):
            self.changed_on_disk(path)
        is_new = file.read_error is not None
        file.is_open, file.read_error, file.kind = True, None, kind or file.kind
        file.set_text(text)
        self._changed(is_new or file.kind == CONFIGURATION, None if file.kind == MAP else file)
        return file

    def _open_map(self, path: str, text: str) -> SourceFile:
        """Its text on the disk is not needed, and would take several frames to read."""
        file = self._files.setdefault(disk.key_of(path), SourceFile(path))
        self._maps_read.pop(disk.key_of(path), None)
        file.is_open, file.read_error = True, None
        file.set_text(text)
        self.changed_on_disk(path)
        return file

    def edit(self, file: SourceFile, start: int, end: int, replacement: str) -> None:
        file.replace(start, end, replacement)
        self._edited(file)

    def set_text(self, file: SourceFile, text: str) -> None:
        file.set_text(text)
        self._edited(file)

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
            self._found_changed({path} | beside | self.folders.refresh(around=path))
            return
        for folder in (path, *paths.ancestors(path)):
            self.folders.forget(folder)
        if not known:
            self.refresh()
        self._changed(layout=True)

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
            self._found_changed(names)
        return bool(names)

    def configure(self, defaults: Settings, roots: tuple[str, ...] | None = None) -> None:
        self.defaults = defaults
        self.roots = self.roots if roots is None else roots
        self._changed(layout=True)

    def _read_again(self, file: SourceFile) -> None:
        """A closed map is only forgotten: it is large, and may never be asked for again."""
        if file.kind == MAP and not file.is_open:
            del self._files[disk.key_of(file.path)]
            self._maps_read.pop(disk.key_of(file.path), None)
            file.set_text("")  # So that a request still at work on it sees that it has changed.
        else:
            file.read(self._code_page(file))

    def _edited(self, file: SourceFile) -> None:
        if file.kind == MAP:
            self.revision += 1
        else:
            self._changed(file.kind == CONFIGURATION, file)

    def _found_changed(self, names: set[str]) -> None:
        if all(name.lower().endswith(_MAPPING_SUFFIXES) for name in names):
            self.revision += 1
        else:
            self._changed(layout=True)

    def _changed(self, layout: bool, edited: SourceFile | None = None) -> None:
        self.revision += 1
        self._fgd_revision = self.revision
        self._scope_of.clear()
        self._planner.forget(layout, edited)
        if layout:
            self._layout_revision = self.revision
            self._configurations.clear()
            self._settings.clear()
            for file in list(self._files.values()):
                if file.code_page != self._code_page(file):
                    self._read_again(file)

    # Settings

    def configuration_for(self, path: str) -> Configuration | None:
        """The nearest `fgd-lsp.toml` in the folders around a path."""
        folder = paths.parent(path)
        if self.isolated or folder == path or not paths.root_of(folder):
            return None
        if folder not in self._configurations:
            candidate = paths.child(folder, CONFIGURATION_NAME)
            # The stand-in for a missing file is kept, so that `refresh` sees one appear.
            file = self.file(candidate)
            exists = file.is_open or file.stamp is not None
            found = read_configuration(file) if exists else self.configuration_for(folder)
            self._configurations[folder] = found
        return self._configurations[folder]

    def settings_for(self, path: str) -> Settings:
        folder = paths.parent(path)
        if folder not in self._settings:
            configuration = self.configuration_for(path)
            stored = configuration.settings.over(self.defaults) if configuration else self.defaults
            self._settings[folder] = self.overrides.over(stored)
        return self._settings[folder]

    def is_excluded(self, path: str) -> bool:
        settings = self.settings_for(path)
        return bool(settings.exclude) and settings.excludes(path)

    def _code_page(self, file: SourceFile) -> str:
        if file.kind == CONFIGURATION:
            return DEFAULT_CODE_PAGE
        return self.settings_for(file.path).encoding or DEFAULT_CODE_PAGE

    # Scopes

    def scope_of(self, file: SourceFile) -> Scope:
        """The classes that an FGD sees: its own, its includes', and those loaded along with it."""
        if file not in self._scope_of:
            self._scope_of[file] = self._planner.scope_of(file)
        return self._scope_of[file]

    def includers_of(self, file: SourceFile) -> list[SourceFile]:
        """The files nearby that include this one."""
        return [] if self.isolated else [x for x, _ in self._planner.includers_of(file, False)]

    def scope_for(self, plan: Plan) -> Scope:
        revision, scope = self._scopes.pop(plan, (-1, None))
        is_stale = revision < self._layout_revision
        if scope is None or is_stale or (revision != self.revision and not scope.is_current):
            scope = Scope(plan, partial(self.resolve_include, plan.include_paths), scope)
        self._scopes[plan] = self.revision, scope
        if len(self._scopes) > _MAX_IDLE_SCOPES:
            del self._scopes[next(iter(self._scopes))]
        return scope

    def resolve_include(
        self, include_paths: tuple[str, ...], includer: SourceFile, written: str
    ) -> tuple[SourceFile | None, str]:
        own_folder = paths.parent(includer.path)
        # srctools adds the extension. Other editors do not, which a rule reports.
        spellings = (written,) if written.lower().endswith(".fgd") else (written, written + ".fgd")
        trusted = [paths.root_of(own_folder), *include_paths]
        for folder in (own_folder, *include_paths):
            for spelling in spellings if written.strip() else ():
                path = paths.join(folder, spelling)
                # Merely looking at a share makes Windows send it the user's credentials.
                is_shared = paths.is_network(path)
                if is_shared and not any(
                    paths.is_inside(path, x) for x in trusted if x[:2] == "//"
                ):
                    return None, NETWORK
                if file := self.find_file(path, folder):
                    return file, UNREADABLE if file.read_error else FOUND
        return None, MISSING

    def find_file(self, path: str, trusted: str) -> SourceFile | None:
        """The file at a path in any letter case below the folder `trusted`, if there is one."""
        known = self._files.get(disk.key_of(path))
        if known and known.is_open:
            return known
        found = self.folders.respell(path, trusted) if paths.root_of(path) else None
        return self.file(found) if found else None

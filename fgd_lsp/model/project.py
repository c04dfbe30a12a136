"""What the user works on: the folders that they named, and the settings in force for each path."""

from collections.abc import Iterator

from fgd_lsp.files import disk, paths
from fgd_lsp.files.source import CONFIGURATION, CONFIGURATION_NAME, SourceFile, kind_of
from fgd_lsp.files.store import FileStore
from fgd_lsp.model.configuration import Configuration, read_configuration
from fgd_lsp.model.settings import Settings
from fgd_lsp.syntax.decoding import DEFAULT_CODE_PAGE


class Project:
    def __init__(self, roots: tuple[str, ...], overrides: Settings, isolated: bool) -> None:
        self.files = FileStore(self._code_page_of)
        self.roots = roots  # The folders that the user opened, or named on the command line.
        self.overrides = overrides  # From the command line; they beat `fgd-lsp.toml`.
        self.defaults = Settings()  # From the client; `fgd-lsp.toml` beats them.
        self.isolated = isolated
        self._configurations: dict[str, Configuration | None] = {}  # By folder.
        self._settings: dict[str, Settings] = {}
        self._layout_revision = 0

    def configure(self, defaults: Settings, roots: tuple[str, ...] | None = None) -> None:
        self.defaults = defaults
        self.roots = self.roots if roots is None else roots
        self.files.layout_changed()

    def configuration_for(self, path: str) -> Configuration | None:
        """The nearest `fgd-lsp.toml` in the folders around a path."""
        self._forget_if_stale()
        folder = paths.parent(path)
        if self.isolated or folder == path or not paths.root_of(folder):
            return None
        if folder not in self._configurations:
            # The stand-in for a missing file is kept, so that `refresh` sees one appear.
            file = self.files.file(paths.child(folder, CONFIGURATION_NAME))
            exists = file.is_open or file.stamp is not None
            found = read_configuration(file) if exists else self.configuration_for(folder)
            self._configurations[folder] = found
        return self._configurations[folder]

    def settings_for(self, path: str) -> Settings:
        self._forget_if_stale()
        folder = paths.parent(path)
        if folder not in self._settings:
            configuration = self.configuration_for(path)
            stored = configuration.settings.over(self.defaults) if configuration else self.defaults
            self._settings[folder] = self.overrides.over(stored)
        return self._settings[folder]

    def is_excluded(self, path: str) -> bool:
        settings = self.settings_for(path)
        return bool(settings.exclude) and settings.excludes(path)

    def walk(self) -> Iterator[list[str]]:
        """The FGDs and maps below the roots, a folder at a time, less the excluded ones."""
        for root in self.roots:
            if not any(other != root and paths.is_inside(root, other) for other in self.roots):
                yield from self.files.folders.walk(root, self.is_excluded)

    def source_paths(self, kind: str) -> list[str]:
        """All files of a kind: those below the roots, and those that are open."""
        found = [path for batch in self.walk() for path in batch if kind_of(path) == kind]
        found += [file.path for file in self.files.open_files if file.kind == kind]
        return list({disk.key_of(path): path for path in found}.values())

    def _forget_if_stale(self) -> None:
        if self._layout_revision != self.files.layout_revision:
            self._layout_revision = self.files.layout_revision
            self._configurations.clear()
            self._settings.clear()

    def _code_page_of(self, file: SourceFile) -> str:
        if file.kind == CONFIGURATION:
            return DEFAULT_CODE_PAGE
        return self.settings_for(file.path).encoding or DEFAULT_CODE_PAGE

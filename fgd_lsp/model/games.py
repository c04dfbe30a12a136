"""The installed game behind each file. Nothing is looked for, or imported, until one needs it."""

from typing import TYPE_CHECKING

from fgd_lsp.files import disk, paths
from fgd_lsp.files.source import FGD, SourceFile, kind_of
from fgd_lsp.model.includes import MISSING
from fgd_lsp.model.including import find_include, spellings_of
from fgd_lsp.model.project import Project
from fgd_lsp.syntax.nodes import Include

if TYPE_CHECKING:
    from fgd_lsp.installs.discovery import Clues
    from fgd_lsp.installs.machine import Machine
    from fgd_lsp.installs.setup import Profile, Setup

_MARKERS = ("gameinfo.txt", "gameinfo.gi", "liblist.gam", "GameConfig.cfg")
# A folder that holds one of these is a game, which TrenchBroom may know.
_BASE_FOLDERS = {"id1", "baseq2", "baseq3"}
_FOLDERS_UP_TO_INCLUDER = 3
_SIGNS_OF_ASSETS = (
    ".mdl",
    ".md2",
    ".md3",
    ".spr",
    ".vmt",
    ".wav",
    'sprite("',
    'studio("',
    "model(",
)


def is_in_a_game(path: str) -> bool:
    return "/steamapps/common/" in path.lower()


class Games:
    def __init__(self, project: Project) -> None:
        self._project, self._files = project, project.files
        self._layout_revision = 0
        self._machine: Machine | None = None
        self._has_programs: bool | None = None
        self._markers: dict[str, str] = {}  # By folder.
        self._setups: dict[Clues, Setup] = {}
        self._shipped: dict[str, set[str]] = {}  # By folder.
        self._lent: set[str] = set()  # The files of games that the user's own have loaded.
        self.named: set[str] = set()  # The keys of the files on the command line.

    def is_on(self, path: str) -> bool:
        is_allowed = self._project.settings_for(path).discover is not False
        return is_allowed and not self._project.isolated and bool(paths.root_of(path))

    def setup_for(
        self,
        file: SourceFile,
        is_needed: bool = False,
        map_game: str = "",
        map_mods: tuple[str, ...] = (),
        map_definition: str = "",
    ) -> "Setup | None":
        """None if nothing points to a game and the file lacks no include, unless `is_needed`."""
        if not self.is_on(file.path):
            return None
        self._forget_if_stale()
        named = self._project.settings_for(file.path).game
        marker, missing = self._marker_in(paths.parent(file.path)), self._missing_from(file)
        if not (is_needed or named or marker or missing or map_game or is_in_a_game(file.path)):
            return None
        from fgd_lsp.installs.discovery import Clues

        configuration = self._project.configuration_for(file.path)
        named_in = configuration.file.path if configuration and configuration.settings.game else ""
        marker = "" if paths.name_of(marker).lower() in _BASE_FOLDERS else marker
        clues = Clues(
            file.path, marker, named, named_in, missing, map_game, map_mods, map_definition
        )
        setup = self._decided(clues)
        if setup.choices and (theirs := self._missing_from_includers(file)):
            return self._decided(clues._replace(missing=tuple(dict.fromkeys(missing + theirs))))
        return setup

    def setup_for_assets(self, file: SourceFile) -> "Setup | None":
        """For a file that needs nothing of a game but its assets, if an editor may list it."""
        self._forget_if_stale()
        if self._has_programs is False or not self.is_on(file.path):
            return None
        if not any(sign in file.text for sign in _SIGNS_OF_ASSETS):
            return None
        from fgd_lsp.installs.places import has_any_program

        self._has_programs = self._has_programs or has_any_program()
        if self._has_programs and self.machine.lists_a_file_near(file.path):
            return self.setup_for(file, is_needed=True)
        return None

    def _decided(self, clues: "Clues") -> "Setup":
        from fgd_lsp.installs.discovery import decide

        if clues not in self._setups:
            self._setups[clues] = decide(self.machine, clues)
        return self._setups[clues]

    @property
    def machine(self) -> "Machine":
        self._forget_if_stale()
        if self._machine is None:
            from fgd_lsp.installs.evidence import Evidence
            from fgd_lsp.installs.machine import Machine

            self._machine = Machine(Evidence(self._files.folders, self._files.watch))
        return self._machine

    def find(self, asker: SourceFile, written: str) -> SourceFile | None:
        """An FGD in the include folders of a file's game."""
        setup = self.setup_for(asker)
        for folder, _ in setup.include_folders if setup else ():
            for path in (paths.join(folder, spelling) for spelling in spellings_of(written)):
                # One step up stays in the game, as from `bin` to `tf`.
                is_near = paths.is_inside(path, paths.parent(folder))
                if setup and is_near and (found := self._files.find(path, folder)):
                    self._lend(asker, setup, found, "")
                    return found
        return None

    def fgds_of(self, profile: "Profile") -> tuple[SourceFile, ...]:
        found = (self._files.find(path, paths.parent(path)) for path in profile.fgds)
        return tuple(file for file in found if file and not file.read_error)

    def lend(self, asker: SourceFile, setup: "Setup", profile: "Profile") -> None:
        """Notes that a profile's FGDs are loaded for one of the user's files."""
        for file in self.fgds_of(profile):
            self._lend(asker, setup, file, profile.program_folder)

    def note_include(self, includer: SourceFile, target: SourceFile) -> None:
        if disk.key_of(includer.path) in self._lent:
            self._mark_lent(target)

    def is_of_game(self, path: str) -> bool:
        """Such a file is for navigation: never reported on, renamed in or rewritten."""
        key = disk.key_of(path)
        is_in_game = is_in_a_game(path)
        if not (is_in_game or key in self._lent) or kind_of(path) != FGD or not self.is_on(path):
            return False
        if key in self._lent and not any(paths.is_inside(path, x) for x in self._project.roots):
            return True
        return is_in_game and key in self._shipped_around(path)

    def _lend(self, asker: SourceFile, setup: "Setup", file: SourceFile, program: str) -> None:
        game = setup.game
        own = game.mod_folder if game and paths.is_inside(asker.path, game.mod_folder) else ""
        is_own = len({disk.key_of(paths.parent(x.path)) for x in (file, asker)}) == 1
        if is_own or (own and paths.is_inside(file.path, own)):
            return
        installed = (game.app.folder if game and game.app and game.app.id else "", program)
        if "/steamapps/" in file.path.lower() or any(
            folder and paths.is_inside(file.path, folder) for folder in installed
        ):
            self._mark_lent(file)

    def _mark_lent(self, file: SourceFile) -> None:
        """What the user came to first, of their own accord, is theirs: modders work in `bin`."""
        if not file.is_open and disk.key_of(file.path) not in self.named:
            self._lent.add(disk.key_of(file.path))

    def _shipped_around(self, path: str) -> set[str]:
        from fgd_lsp.installs.shipped import shipped_roots

        machine, folder = self.machine, paths.parent(path)
        if folder not in self._shipped:
            roots, folders = shipped_roots(machine, path)
            files = list(map(self._files.file, roots))
            for file in files:
                found = (find_include(self._files, folders, file, x)[0] for x, _ in file.includes)
                files += (each for each in found if each and each not in files)
            self._shipped[folder] = {disk.key_of(file.path) for file in files}
        return self._shipped[folder]

    def _missing_from(self, file: SourceFile) -> tuple[str, ...]:
        if file.kind != FGD:
            return ()
        include_paths = self._project.settings_for(file.path).include_paths
        nodes = map(file.document.declarations.__getitem__, file.document.exceptions)
        return tuple(
            spellings_of(written)[-1]
            for written in (node.path.text for node in nodes if isinstance(node, Include))
            if written.strip()
            and find_include(self._files, include_paths, file, written)[1] == MISSING
        )

    def _missing_from_includers(self, file: SourceFile) -> tuple[str, ...]:
        """A part may need only `base.fgd`, while the file that includes it needs `tf.fgd` too."""
        folders = paths.ancestors(file.path)[:_FOLDERS_UP_TO_INCLUDER]
        found: list[str] = []
        for path in (path for folder in folders for path in self._files.folders.fgds_in(folder)):
            other = self._files.file(path)
            if any(find_include(self._files, (), other, x)[0] is file for x, _ in other.includes):
                found += self._missing_from(other)
        return tuple(found)

    def _marker_in(self, folder: str) -> str:
        """Not listed by the workspace, which would then follow every change in these folders."""
        if folder not in self._markers:
            listing = disk.list_folder(folder)
            names = {name.lower(): name for name in listing.files}
            found = [names[x.lower()] for x in _MARKERS if x.lower() in names]
            found += (name for name in listing.folders if name.lower() in _BASE_FOLDERS)
            for name in _MARKERS:
                self._files.watch(path := paths.child(folder, name), disk.stamp(path))
            above = paths.parent(folder)
            self._markers[folder] = (
                paths.child(folder, found[0])
                if found
                else self._marker_in(above)
                if above != folder
                else ""
            )
        return self._markers[folder]

    def _forget_if_stale(self) -> None:
        if self._layout_revision != self._files.layout_revision:
            self._layout_revision = self._files.layout_revision
            self._machine = self._has_programs = None
            for table in self._markers, self._setups, self._shipped:
                table.clear()

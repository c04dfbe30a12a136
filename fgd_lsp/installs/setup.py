"""What discovery finds: games, the editors' profiles for them, and the outcome for one file."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple

from fgd_lsp.files import disk
from fgd_lsp.installs.search_path import Mount, SearchPath
from fgd_lsp.installs.steam import App


class Fact(NamedTuple):
    value: str
    origin: str  # The file that said so.


class Profile(NamedTuple):
    """FGDs that are loaded together. All its paths exist, or are empty."""

    title: str
    editor: str  # Empty if a game's own file names them, which says nothing of the editor.
    fgds: tuple[str, ...]  # In load order.
    origin: str
    program_folder: str = ""  # The editor's.
    mod_folder: str = ""
    base_folder: str = ""  # Of the game that the mod is built on, such as `valve`.
    map_folder: str = ""
    lost: tuple[str, ...] = ()  # The FGDs that it lists in vain, as written.


class Game(NamedTuple):
    """A game, or a mod together with the game that it runs on."""

    title: str
    engine: str
    origin: str
    mod_folder: str
    app: App | None  # What is installed. Without it, the game's own files are out of reach.
    mount: Callable[[], SearchPath]  # Called late, because it lists folders.
    include_folders: tuple[Fact, ...] = ()
    profiles: tuple[Profile, ...] = ()
    wanted: str = ""  # The Steam app id that it asks for.


class Setup:
    """The outcome for one file. With no `game`, it may still say why there is none."""

    def __init__(
        self,
        game: Game | None,
        reason: Fact,
        profiles: Iterable[Profile] = (),
        include_folders: Iterable[Fact] = (),
        choices: Iterable[App] = (),
        find_defaults: Callable[[], list[Profile]] = list,
        find_own_mounts: Callable[[], list[Mount]] = list,
        find_possible_mods: Callable[[], list[str]] = list,
    ) -> None:
        self.game = game
        self.reason = reason  # A clause that says why this game, or why none.
        self.profiles = tuple(profiles)  # Those that point at the file or its mod, the best first.
        self.include_folders = distinct(include_folders)
        self.choices = tuple(choices)  # The games that the user must choose from.
        self._find_defaults, self._find_own_mounts = find_defaults, find_own_mounts
        self._find_possible_mods = find_possible_mods

    @cached_property
    def defaults(self) -> list[Profile]:
        """The FGDs of the game without the mod."""
        return self._find_defaults()

    @cached_property
    def search_path(self) -> SearchPath | None:
        if self.game is None:
            return None
        found = self.game.mount()
        mounts = {disk.key_of(x.path): x for x in self._find_own_mounts()}
        for mount in found.mounts:
            mounts.setdefault(disk.key_of(mount.path), mount)
        mods = tuple(x for x in self._find_possible_mods() if disk.key_of(x) not in mounts)
        return found._replace(mounts=tuple(mounts.values()), possible_mods=mods)


def distinct(folders: Iterable[Fact]) -> tuple[Fact, ...]:
    first: dict[str, Fact] = {}
    for folder in folders:
        if folder.value:
            first.setdefault(disk.key_of(folder.value), folder)
    return tuple(first.values())

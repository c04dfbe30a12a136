"""All that is installed on this computer. Each part is read when it is first asked for."""

from collections.abc import Iterator
from functools import cache, cached_property

from fgd_lsp.files import disk, paths
from fgd_lsp.installs import goldsrc, source
from fgd_lsp.installs.evidence import Evidence, is_same
from fgd_lsp.installs.profiles import hammer_profiles, jack_profiles
from fgd_lsp.installs.search_path import GOLDSRC, SOURCE, SearchPath
from fgd_lsp.installs.setup import Fact, Game, Profile
from fgd_lsp.installs.steam import App, Steam, folded
from fgd_lsp.installs.trenchbroom import TrenchBroom, profiles_of

# Where Source, Source 2 and GoldSrc keep the FGDs that mods build on.
_FGD_FOLDERS = ("bin", "game/core", goldsrc.BASE_FOLDER)


class Machine:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        self.steam = Steam(evidence)
        self.trenchbroom = TrenchBroom(evidence, self.steam)
        self.mod_in, self.game_of = cache(self._mod_in), cache(self._game_of)
        self.hammer_of, self.named = cache(self._hammer_of), cache(self._named)

    def _mod_in(self, folder: str, chosen: App | bool = True) -> Game | None:
        """`chosen` is the game to run the mod on, or whether to take the one that it asks for."""
        for name in "gameinfo.gi", "gameinfo.txt":
            path = self.evidence.find(folder, name)
            if path and not goldsrc.is_for_xash(self.evidence.text(path)):
                return source.game_at(self.evidence, self.steam, path, chosen)
        if self.evidence.find(folder, goldsrc.LIBLIST):
            return goldsrc.game_at(self.evidence, self.steam, folder, chosen)
        return None

    def _game_of(self, app: App) -> Game | None:
        """An installed game with no mod."""
        if gameinfo := source.main_gameinfo(self.evidence, app):
            game = source.game_at(self.evidence, self.steam, gameinfo, app)
            return game._replace(title=app.name)
        if folder := goldsrc.main_folder(self.evidence, app):
            return goldsrc.game_at(self.evidence, self.steam, folder, app)._replace(title=app.name)
        folders = [self.evidence.find(app.folder, name) for name in _FGD_FOLDERS]
        folder = next((x for x in folders if x and self.evidence.folders.fgds_in(x)), "")
        if not folder:
            return None
        unknown = SearchPath(app.name, SOURCE, (), (f"{app.folder} has no gameinfo.txt",))
        return Game(
            app.name, SOURCE, app.origin, "", app, lambda: unknown, (Fact(folder, app.origin),)
        )

    def _named(self, name: str) -> Game | None:
        """One of Steam's games or mods, one of TrenchBroom's, or the title of a profile."""
        app = self.steam.named(name)
        if game := app and self.game_of(app):
            return game
        config = self.trenchbroom.named(app.name if app else name)
        if config and (config.path or app or self.trenchbroom.game_path(config).value):
            return self.trenchbroom.game(config, (), "", app)
        for folder in self.steam.mod_folders:
            mod = self.mod_in(folder)
            if mod and folded(name) in (folded(mod.title), folded(paths.name_of(folder))):
                return mod
        titled = (x for x in self.every_profile if folded(x.title) == folded(name))
        return next(filter(None, map(self.game_for, titled)), None)

    def names(self) -> list[str]:
        """What `named` knows, for a suggestion."""
        return [x.name for x in self.steam.mentioning("")] + [x.title for x in self.every_profile]

    def game_for(self, profile: Profile) -> Game | None:
        if profile.editor == "trenchbroom":
            return self.trenchbroom.game(self.trenchbroom.read(profile.origin), (), "")
        base = profile.base_folder or profile.program_folder * (profile.editor != "jack")
        app = self.app_at(paths.parent(base), profile.origin) if base else None
        mod = self.mod_in(profile.mod_folder)
        if mod and not mod.app and app:
            mod = self.mod_in(profile.mod_folder, app)
        plain = self.game_of(mod.app) if mod and mod.app else None
        if mod and plain and plain.mod_folder == mod.mod_folder:
            return plain
        game = mod or (app and self.game_of(app))
        if app and not game and (config := self.trenchbroom.built_in_at(app.folder)):
            mods = [paths.name_of(profile.mod_folder)]
            return self.trenchbroom.game(config, mods, profile.origin, app)
        return game

    def app_at(self, folder: str, origin: str) -> App:
        return self._installed_in(folder) or App("", paths.name_of(folder), folder, origin)

    def _installed_in(self, folder: str) -> App | None:
        """A Source game gives its own id, which saves reading the manifest of every game."""
        for path in source.gameinfos_in(self.evidence, folder, "gameinfo.txt"):
            app = self.steam.app(
                self.evidence.keyvalues(path).block("filesystem").text("steamappid")
            )
            if app and app.folder == folder and folded(app.name) == folded(paths.name_of(folder)):
                return app
        return self.steam.installed_in(folder)

    def _hammer_of(self, game_folder: str) -> list[Profile]:
        folder = self.evidence.find(game_folder, "bin")
        return hammer_profiles(self.evidence, self.steam, folder) if folder else []

    @cached_property
    def other_profiles(self) -> list[Profile]:
        """Those of the editors that do not lie in a game's folder."""
        listed = (each for config in self.trenchbroom.configs for each in profiles_of(config))
        return [*jack_profiles(self.evidence, self.steam), *listed]

    @cached_property
    def every_profile(self) -> list[Profile]:
        games = dict.fromkeys(game for game, _ in self._fgd_folders)
        return [each for game in games for each in self.hammer_of(game)] + self.other_profiles

    def lists_a_file_near(self, path: str) -> bool:
        """In its folder or the one above, so that the file may be listed or included."""
        near = paths.ancestors(disk.identity(path))[:2]
        return not self._listed_folders.isdisjoint(near)

    @cached_property
    def _listed_folders(self) -> set[str]:
        fgds = (fgd for profile in self.every_profile for fgd in profile.fgds)
        return {paths.parent(disk.identity(fgd)) for fgd in fgds}

    def profiles_for(self, game: Game) -> list[Profile]:
        """Once the game is known, no other game's Hammer is asked."""
        if game.engine != SOURCE:
            return self.other_profiles
        bins = (x.value for x in game.include_folders if paths.name_of(x.value).lower() == "bin")
        own = [game.app.folder] if game.app else []
        folders = dict.fromkeys((*own, *map(paths.parent, bins)))
        return [each for folder in folders for each in self.hammer_of(folder)]

    def defaults_for(self, game: Game) -> list[Profile]:
        """What a mapper of the game itself would load."""
        plain = self.game_of(game.app) if game.app else None
        folder = plain.mod_folder if plain else ""
        found = [x for x in self.profiles_for(game) if x.fgds and is_same(x.mod_folder, folder)]
        found += plain.profiles if plain else ()
        if plain and not found and plain.engine == SOURCE:
            base = self.evidence.first((x.value for x in plain.include_folders), "base.fgd")
            found += [Profile(plain.title, "", (base,), plain.origin)] if base else []
        return found

    def mods_of(self, game: Game) -> list[str]:
        """The folders of the mods that are installed for a game."""
        folders = self.evidence.subfolders(game.app.folder) if game.app else []
        if game.engine not in (SOURCE, GOLDSRC):
            return folders
        marker = "gameinfo.txt" if game.engine == SOURCE else goldsrc.LIBLIST
        apart = map(self.mod_in, self.steam.mod_folders if game.engine == SOURCE else ())
        inside = [folder for folder in folders if self.evidence.find(folder, marker)]
        return inside + [mod.mod_folder for mod in apart if mod and mod.app == game.app]

    def suppliers(self, wanted: tuple[str, ...]) -> list[App]:
        """The games that have the most of these files."""
        counts: dict[str, int] = {}
        for game, folder in self._fgd_folders:
            if count := sum(bool(self.evidence.find_inside(folder, name)) for name in wanted):
                counts[game] = max(count, counts.get(game, 0))
        apps = {app: counts[x] for x in counts if (app := self._installed_in(x))}
        return sorted((x for x in apps if apps[x] == max(apps.values())), key=lambda x: x.name)

    @cached_property
    def _fgd_folders(self) -> list[tuple[str, str]]:
        return list(self._find_fgd_folders())

    def _find_fgd_folders(self) -> Iterator[tuple[str, str]]:
        # Listing hundreds of games would be slow, so other letter case is only guessed at.
        names = _FGD_FOLDERS if disk.is_windows() else (*_FGD_FOLDERS, "Bin", "BIN")
        for game in self.steam.game_folders:
            for name in names:
                if disk.exists(folder := f"{game}/{name}") and self._may_have_fgds(folder):
                    yield game, folder

    def _may_have_fgds(self, folder: str) -> bool:
        """Many other games have a `bin`."""
        return bool(self.evidence.files(folder, ".fgd", "gameconfig.txt"))

    def app_around(self, path: str) -> App | None:
        above, is_inside, rest = path.lower().rpartition("/steamapps/common/")
        if not is_inside or "/" not in rest:
            return None
        folder = path[: len(above + is_inside) + rest.index("/")]
        return self.app_at(folder, folder)

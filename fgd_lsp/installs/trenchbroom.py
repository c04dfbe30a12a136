"""TrenchBroom's games: each one's `GameConfig.cfg`, and its path in `Preferences.json`."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from typing import NamedTuple

from fgd_lsp.files import disk, paths
from fgd_lsp.installs import host, places
from fgd_lsp.installs.evidence import Evidence, is_within
from fgd_lsp.installs.search_path import GOLDSRC, OTHER, QUAKE, QUAKE2, QUAKE3, Mount, SearchPath
from fgd_lsp.installs.setup import Fact, Game, Profile
from fgd_lsp.installs.steam import App, Steam, folded

CONFIG_NAME = "GameConfig.cfg"
_TOKEN = r"""//.*|/\*(?s:.*?)(?:\*/|\Z)|("(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|\w+|[][{}:,])"""
_ENGINES = {"id1": QUAKE, "baseq2": QUAKE2, "baseq3": QUAKE3, "valve": GOLDSRC}


class Config(NamedTuple):
    name: str
    search_path: str  # The game's base folder, below its path.
    package_suffixes: tuple[str, ...]
    package_format: str
    definitions: tuple[str, ...] = ()  # A map loads one of them.
    path: str = ""
    is_bundled: bool = False  # It came with TrenchBroom, and is not one that the user wrote.


# On Windows TrenchBroom is unpacked anywhere, so the games that come with it are often not found.
_BUILT_IN = (
    Config("Quake", "id1", (".pak",), "idpak"),
    Config("Quake 2", "baseq2", (".pak",), "idpak"),
    Config("Quake 3", "baseq3", (".pk3",), "zip"),
    Config("Half-Life", "valve", (".pak",), "idpak"),
)


class TrenchBroom:
    def __init__(self, evidence: Evidence, steam: Steam) -> None:
        self._evidence, self._steam = evidence, steam
        self._values = cache(self._read_values)

    @cached_property
    def _user_folders(self) -> list[str]:
        return places.trenchbroom_folders()

    @cached_property
    def configs(self) -> list[Config]:
        """The user's own come first. One who has never started TrenchBroom has none."""
        if not self._user_folders:
            return []
        bundle = "Applications/TrenchBroom.app/Contents/Resources"
        installed = host.below_programs("TrenchBroom") + host.below_home(bundle)
        installed += host.below("XDG_DATA_HOME", "TrenchBroom")
        installed += host.below_shared_data("TrenchBroom") + host.below_shared_data("trenchbroom")
        own = (config for folder in self._user_folders for config in self._configs_in(folder))
        programs = filter(disk.exists, (*installed, f"/{bundle}"))
        bundled = (x._replace(is_bundled=True) for each in programs for x in self._configs_in(each))
        return [*own, *bundled, *_BUILT_IN]

    def _configs_in(self, folder: str) -> Iterator[Config]:
        games = self._evidence.find(folder, "games")
        for game in self._evidence.subfolders(games) if games else ():
            if path := self._evidence.find(game, CONFIG_NAME):
                yield self.read(path)

    def named(self, name: str) -> Config | None:
        known = (*self.configs, *_BUILT_IN)
        return next((x for x in known if folded(x.name) == folded(name)), None)

    def built_in_at(self, folder: str) -> Config | None:
        """For a Quake that TrenchBroom has not been told of."""
        found = (x for x in _BUILT_IN if self._evidence.find(folder, x.search_path))
        return next((self.named(x.name) for x in found), None)

    def read(self, path: str) -> Config:
        values = self._values(path)

        def listed(*trail: str) -> list[str]:
            return values.get(trail, [])

        package = "filesystem", "packageformat"
        suffixes = listed(*package, "extension") + listed(*package, "extensions")
        found = (
            self._evidence.find(paths.parent(path), x) for x in listed("entities", "definitions")
        )
        return Config(
            "".join(listed("name")[:1]) or paths.name_of(paths.parent(path)),
            "".join(listed("filesystem", "searchpath")[:1]),
            tuple("." + suffix.lower().lstrip(".") for suffix in suffixes),
            "".join(listed(*package, "format")[:1]).lower(),
            tuple(filter(None, found)),
            path,
        )

    def game_path(self, config: Config) -> Fact:
        # A portable TrenchBroom keeps its preferences in a folder `config` beside `games`.
        above = paths.ancestors(config.path)[2:3]
        portable = [self._evidence.find(folder, "config") or folder for folder in above]
        for folder in dict.fromkeys((*self._user_folders, *portable)):
            path = self._evidence.find(folder, "Preferences.json")
            for written in (
                self._values(path).get((f"Games/{config.name}/Path",), ()) if path else ()
            ):
                return Fact(self._steam.locate(written, path), path)
        return Fact("", "")

    def around(self, path: str) -> Config | None:
        """The game in whose folder a file lies."""
        games = ((config, self.game_path(config).value) for config in self.configs)
        inside = [
            (len(folder), -n, x) for n, (x, folder) in enumerate(games) if is_within(path, folder)
        ]
        return max(inside)[2] if inside else None

    def game(self, config: Config, mods: Iterable[str], path: str, app: App | None = None) -> Game:
        """`mods` are a map's, the strongest last. A file that lies in a mod has that one too."""
        root = self.game_path(config)
        if app and (not root.value or paths.is_inside(path, app.folder)):
            root = Fact(app.folder, app.origin)
        origin = config.path or root.origin
        inner = paths.relative(path, root.value).split("/") if root.value else []
        own = inner[:1] if len(inner) > 1 and paths.is_inside(path, root.value) else []
        folders = [Fact(config.search_path, origin), *(Fact(x, path) for x in (*own, *mods))]
        engine = _ENGINES.get(config.search_path.lower(), OTHER)
        return Game(
            config.name,
            engine,
            origin,
            self._evidence.find(root.value, own[0]) if own else "",
            App(app.id if app else "", config.name, *root) if root.value else None,
            lambda: self._search_path(config, engine, root.value, folders, path),
        )

    def _search_path(
        self, config: Config, engine: str, root: str, folders: list[Fact], path: str
    ) -> SearchPath:
        mounts: list[Mount] = []
        gaps = [] if root else [f"TrenchBroom's preferences give no folder for {config.name}"]
        if config.path in self._evidence.faults:
            gaps.append(f"{config.path} was not read whole")
        if path in config.definitions[1:]:
            gaps.append("a further FGD of a game is usually for a mod, and nothing says which")
        for name, origin in reversed(folders) if root else ():
            is_root = name.strip("/\\") in ("", ".")
            folder = root if is_root else self._evidence.find_inside(root, name)
            if not folder:
                gaps.append(f"the folder {name} was not found in {root}")
                continue
            # Many ports of Quake read these too, although TrenchBroom does not.
            suffixes = (*config.package_suffixes, ".pk3")
            packages = sorted(self._evidence.files(folder, *suffixes), key=_natural)
            mounts += (Mount(package, True, origin) for package in reversed(packages))
            mounts.append(Mount(folder, False, origin))
            if packages and config.package_format not in ("idpak", "dkpak", "zip"):
                gaps.append(f"packages of the format {config.package_format} cannot be listed")
        if config.path and (assets := self._evidence.find(paths.parent(config.path), "assets")):
            mounts.append(Mount(assets, False, config.path))
        return SearchPath(config.name, engine, tuple(mounts), tuple(dict.fromkeys(gaps)))

    def _read_values(self, path: str) -> dict[tuple[str, ...], list[str]]:
        """The strings under each trail of keys. A `GameConfig.cfg` only looks like JSON: it has
        comments, bare words, expressions and strings such as `g"clip*"`."""
        values: dict[tuple[str, ...], list[str]] = {}
        trail: list[str] = []
        tokens = list(filter(None, re.findall(_TOKEN, self._evidence.text(path))))
        for token, following in zip(tokens, [*tokens[1:], ""], strict=False):
            if token == "{":
                trail.append("")
            elif token == "}":
                del trail[-1:]
            elif following == ":" and trail:
                trail[-1] = _unquoted(token)
            elif token[0] in "\"'":
                values.setdefault(tuple(trail), []).append(_unquoted(token))
        if trail or "{" not in tokens:
            self._evidence.damaged(path)
        return values


def profiles_of(config: Config) -> Iterator[Profile]:
    """One for each FGD. The first of a game's definitions is what a new map gets."""
    program_folder = paths.parent(config.path) if config.is_bundled else ""
    for path in config.definitions:
        if paths.suffix_of(path) == ".fgd":
            yield Profile(config.name, "trenchbroom", (path,), config.path, program_folder)


def _unquoted(token: str) -> str:
    def unescaped(match: re.Match[str]) -> str:
        return chr(int(match[1], 16)) if match[1] else match[2]

    text = token[1:].removesuffix(token[0]) if token[0] in "\"'" else token
    return (
        re.sub(r"""\\(?:u([0-9a-fA-F]{4})|([\\/"']))""", unescaped, text) if "\\" in text else text
    )


def _natural(path: str) -> str:
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(9), path.lower())

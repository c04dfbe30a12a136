"""Source's `gameinfo.txt` and Source 2's `gameinfo.gi`."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.files import paths
from fgd_lsp.installs.evidence import Evidence
from fgd_lsp.installs.keyvalues import Block
from fgd_lsp.installs.search_path import SOURCE, SOURCE2, Mount, SearchPath
from fgd_lsp.installs.setup import Fact, Game, Profile, distinct
from fgd_lsp.installs.steam import App, Steam, folded

_MAX_LAYERS = 8
_READ_BY_THE_GAME = {"game", "mod"}
# These are there only in some editions, or once something has been downloaded.
_OPTIONAL = {"game_lv", "game_hd", "game_lowviolence", "download", "platform"}
# Valve's template for mods names these, and is much copied. The games' own files do not.
_LEFT_OVER = ("hl2/hl2_english.vpk", "episodic/ep1_english.vpk", "ep2/ep2_english.vpk")


class _Entry(NamedTuple):
    """One line of `SearchPaths`."""

    ids: set[str]
    folders: list[str]  # Where it may start.
    relative: str
    written: str


def game_at(evidence: Evidence, steam: Steam, path: str, chosen: App | bool = True) -> Game:
    """`chosen` is the game to run the mod on, or whether to take the one that it asks for."""
    info = _GameInfo(evidence, steam, path, chosen)
    return Game(
        info.title,
        info.engine,
        path,
        info.folder,
        info.app,
        lambda: _Mounting(evidence, info).search_path(),
        info.include_folders,
        tuple(info.profiles()),
        info.app_id,
    )


def main_gameinfo(evidence: Evidence, app: App) -> str:
    """Among an installed game's several, the one that is started."""

    def rank(path: str) -> tuple[bool, bool, bool, int]:
        top = evidence.keyvalues(path)
        system = top.block("filesystem")
        is_named = folded(top.text("game")) == folded(app.name)
        count = len(system.block("searchpaths").entries)
        # A damaged one may be it, and the game beneath it would then lack its assets.
        return is_named, system.text("steamappid") == app.id, not count, count

    inner = evidence.find(app.folder, "game")
    found = gameinfos_in(evidence, inner, "gameinfo.gi") if inner else []
    return max(found or gameinfos_in(evidence, app.folder, "gameinfo.txt"), key=rank, default="")


def gameinfos_in(evidence: Evidence, folder: str, name: str) -> list[str]:
    """Those of the game itself, if they can be told from mods beside it by their packages."""
    found = list(filter(None, (evidence.find(mod, name) for mod in evidence.subfolders(folder))))
    return [path for path in found if evidence.files(paths.parent(path), ".vpk")] or found


class _GameInfo:
    def __init__(self, evidence: Evidence, steam: Steam, path: str, chosen: App | bool) -> None:
        self._evidence, self._steam = evidence, steam
        self.path, self.folder = path, paths.parent(path)
        self.engine = SOURCE2 if paths.suffix_of(path) == ".gi" else SOURCE
        self.layers = self._layers()
        self.title = self._text("game") or paths.name_of(self.folder)
        self.app_id = _number(self._text("filesystem", "steamappid"))
        self.app = chosen if isinstance(chosen, App) else self._own_app() if chosen else None
        self._other_apps: list[App] = []
        self.entries = list(self._entries())
        self.include_folders = distinct(self._include_folders())

    def _layers(self) -> list[tuple[str, Block]]:
        """A `gameinfo.gi` takes what it does not say from that of the mod it is layered on."""
        layers = [(self.path, self._evidence.keyvalues(self.path))]
        while len(layers) < _MAX_LAYERS and (name := layers[-1][1].text("layeredonmod")):
            path = self._evidence.find_inside(paths.parent(self.folder), f"{name}/gameinfo.gi")
            if not path:
                break
            layers.append((path, self._evidence.keyvalues(path)))
        return layers

    def _block(self, *trail: str) -> Block:
        blocks = [top for _, top in self.layers]
        for name in trail:
            blocks = [block.block(name) for block in blocks]
        return next((block for block in blocks if block.entries), Block())

    def _text(self, *trail: str) -> str:
        blocks = (top.block(trail[0]) if len(trail) > 1 else top for _, top in self.layers)
        return next(filter(None, (block.text(trail[-1]) for block in blocks)), "")

    def _own_app(self) -> App | None:
        """A mod that lies in a game runs on that, whatever id it gives."""
        around = paths.parent(self.folder)
        sign = "core" if self.engine == SOURCE2 else "bin/base.fgd"
        is_inside = bool(self._evidence.find(around, sign))
        around = paths.parent(around) if self.engine == SOURCE2 else around
        app = self._steam.app(self.app_id) if self.app_id else None
        if not is_inside or (app and paths.is_inside(self.folder, app.folder)):
            return app
        if "/steamapps/common/" in around.lower():
            app = self._steam.installed_in(around) or app
        # A mod's repository may hold a `bin` of its own, and still run on a game from Steam.
        return app or App("", paths.name_of(around), around, self.path)

    def _entries(self) -> Iterator[_Entry]:
        base = self.app and self.app.folder
        if base and self.engine == SOURCE2:
            base = self._evidence.find(base, "game") or base
        bases = list(dict.fromkeys((paths.parent(self.folder), base or paths.parent(self.folder))))
        for key, written in self._block("filesystem", "searchpaths").texts():
            _, token, relative = written.split("|", 2) if _has_token(written) else ("", "", written)
            token, folders = token.lower(), bases
            if token == "gameinfo_path":
                folders = [self.folder]
            elif token.startswith("appid_"):
                folders = [app.folder for app in [self._other_app(token[6:])] if app]
            ids = {name.strip() for name in key.lower().split("+")}
            relative = relative.replace("\\", "/")
            if not token and relative[1:3] == ":/":
                # It is true of its author's computer, and this one may have the game elsewhere.
                above, _, relative = relative.rstrip("/").rpartition("/")
                folders = list(filter(None, [self._steam.locate(above, self.path)]))
            yield _Entry(ids, folders, relative.lstrip("/") if token else relative, written)

    def _other_app(self, app_id: str) -> App | None:
        known = next((app for app in self._other_apps if app.id == app_id), None)
        app = known or (self._steam.app(app_id) if app_id.isdigit() else None)
        if app and not known:
            self._other_apps.append(app)
        return app

    def _include_folders(self) -> Iterator[Fact]:
        """The mod's own, then those on its search path, then each game's `bin`."""
        find = self._evidence.find
        folders = [self.folder, find(self.folder, "bin")]
        for entry in self.entries:
            if entry.ids & {"game", "gamebin"} and not re.search(
                r"(?i)[*?]|\.vpk$", entry.relative
            ):
                folders += (find(folder, entry.relative) for folder in entry.folders)
        folders.append(find(paths.parent(self.folder), "bin") if self.engine == SOURCE else "")
        for folder in dict.fromkeys(filter(None, folders)):
            if self._evidence.folders.fgds_in(folder):
                yield Fact(folder, self.path)
        if self.engine == SOURCE:
            self._other_app(_number(self._text("dependsonappid")))
            self._other_app(_number(self._text("filesystem", "toolsappid")))
            for app in filter(None, (self.app, *self._other_apps)):
                yield Fact(find(app.folder, "bin"), app.origin)

    def profiles(self) -> Iterator[Profile]:
        listed = self._block("hammer", "fgd_files").texts()
        names = [self._text("hammer", "fgd"), *(name for name, _ in listed)]
        folders = [self.folder, *(folder.value for folder in self.include_folders)]
        for wanted in filter(None, names), filter(None, [self._text("gamedata")]):
            found = (self._fgd_named(folders, name) for name in wanted)
            if fgds := tuple(dict.fromkeys(filter(None, found))):
                editor = "source2" if self.engine == SOURCE2 else ""
                yield Profile(self.title, editor, fgds, self.path, mod_folder=self.folder)
                return

    def _fgd_named(self, folders: list[str], written: str) -> str:
        written = written.rpartition("|")[2]
        if paths.suffix_of(written) != ".fgd":
            return ""
        return self._evidence.first(folders, written) or self._steam.locate(written, self.path)


class _Mounting:
    def __init__(self, evidence: Evidence, info: _GameInfo) -> None:
        self._evidence, self._info = evidence, info
        self._found: list[str] = []
        self._gaps: list[str] = []

    def search_path(self) -> SearchPath:
        info = self._info
        if info.app is None:
            self._gaps.append("the game that it runs on was not found")
        self._gaps += (
            f"{x} was not read whole" for x, _ in info.layers if x in self._evidence.faults
        )
        if not info.entries:
            self._gaps.append(f"{info.path} gives no search path")
        for entry in info.entries:
            if entry.ids & (_READ_BY_THE_GAME | _OPTIONAL):
                self._mount(entry)
        self._mount_later_additions()
        self._note_other_mounts()
        mounts = (Mount(x, paths.suffix_of(x) == ".vpk", info.path) for x in self._found)
        gaps = tuple(dict.fromkeys(self._gaps))
        return SearchPath(info.title, info.engine, tuple(dict.fromkeys(mounts)), gaps)

    def _mount(self, entry: _Entry) -> None:
        found = [path for folder in entry.folders for path in self._expand(folder, entry.relative)]
        is_needed = not entry.ids & _OPTIONAL and not _has_wildcard(entry.relative)
        is_needed = is_needed and not entry.relative.lower().endswith(_LEFT_OVER)
        if not entry.folders or (is_needed and not found):
            self._gaps.append(f"{entry.written} was not found")
        for path in found:
            self._found += self._with_packages(path)

    def _expand(self, folder: str, relative: str) -> list[str]:
        find = self._evidence.find
        if not _has_wildcard(relative):
            is_package = relative.lower().endswith(".vpk")
            found = is_package and find(folder, relative[:-4] + "_dir.vpk")
            return list(filter(None, [found or find(folder, relative)]))
        above, _, pattern = relative.rpartition("/")
        if not (parent := find(folder, above)):
            return []
        inside = self._evidence.subfolders(parent) + self._packages_in(parent)
        named = (x for x in inside if paths.matches("/" + paths.name_of(x), "/" + pattern))
        return sorted((x for x in named if paths.name_of(x)[0] != "."), key=str.lower)

    def _packages_in(self, folder: str) -> list[str]:
        """Less the numbered files, which hold the data that a `_dir` file lists."""
        found = self._evidence.files(folder, ".vpk")
        listed = {path.lower()[:-8] for path in found if path.lower().endswith("_dir.vpk")}
        return [x for x in found if not (x[-7:-4].isdigit() and x.lower()[:-8] in listed)]

    def _with_packages(self, path: str) -> list[str]:
        """From Left 4 Dead on, a folder brings its `pak01_dir.vpk` along unasked."""
        packages = self._evidence.files(path, "_dir.vpk") if paths.suffix_of(path) != ".vpk" else []
        return [*(x for x in packages if paths.name_of(x).lower().startswith("pak")), path]

    def _mount_later_additions(self) -> None:
        """Those games also put `update`, and each `_dlc` folder of a game, before the rest,
        and `platform` after it."""
        app = self._info.app
        if app is None or self._info.engine != SOURCE:
            return
        mounted = {path.lower() for path in self._found}
        for folder in self._evidence.subfolders(app.folder):
            stem, _, number = folder.lower().rpartition("_dlc")
            if (number.isdigit() and stem in mounted) or paths.name_of(folder) == "update":
                self._found[:0] = self._with_packages(folder)
            elif paths.name_of(folder).lower() == "platform":
                self._found += self._with_packages(folder)

    def _note_other_mounts(self) -> None:
        """Garry's Mod, Strata, Left 4 Dead and older games have further ways, not followed here."""
        info, find = self._info, self._evidence.find
        lists = (find(info.folder, name) for name in ("cfg/mount.cfg", "cfg/mounts.kv"))
        self._gaps += (f"{path} mounts other games" for path in lists if path)
        if info.layers[0][1].block("mount").entries:
            self._gaps.append(f"{info.path} mounts other games")
        depots = find(info.app.folder, "vpks") if info.app else ""
        if depots and self._packages_in(depots):
            self._gaps.append(f"the packages in {depots} are not read")
        addons = find(info.folder, "addons")
        if addons and self._evidence.files(addons, ".vpk", ".gma"):
            self._gaps.append(f"the add-ons in {addons} are not read")


def _has_token(written: str) -> bool:
    return written.startswith("|") and written.count("|") > 1


def _has_wildcard(relative: str) -> bool:
    return "*" in relative or "?" in relative


def _number(text: str) -> str:
    return text.lstrip("0") if text.isascii() and text.isdigit() else ""

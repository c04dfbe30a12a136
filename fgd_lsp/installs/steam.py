"""Steam's libraries, and the games and mods in them."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from fgd_lsp.files import disk, paths
from fgd_lsp.installs import keyvalues, places
from fgd_lsp.installs.evidence import Evidence, is_same


class App(NamedTuple):
    """An installed game. One that Steam does not know has no `id`."""

    id: str
    name: str
    folder: str
    origin: str


def folded(name: str) -> str:
    """So that `half life 2` is `Half-Life® 2`."""
    return "".join(filter(str.isalnum, name.lower()))


class Steam:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence

    @cached_property
    def libraries(self) -> list[str]:
        """Each `steamapps` folder, once."""
        found: list[str] = []
        for root in places.steam_roots():
            found.append(self._evidence.find(root, "steamapps"))
            for name in "steamapps/libraryfolders.vdf", "config/libraryfolders.vdf":
                if path := self._evidence.find(root, name):
                    found += self._listed_in(path)
        distinct: dict[str, str] = {}
        for library in filter(None, found):
            distinct.setdefault(disk.identity(library), library)
        return list(distinct.values())

    def _listed_in(self, path: str) -> Iterator[str]:
        for key, value in self._evidence.keyvalues(path, has_escapes=True).entries:
            # Older files give the path in place of a block.
            written = value if isinstance(value, str) else value.text("path")
            if key.isdigit() and (folder := _local(written, path)):
                yield paths.root_of(folder) and self._evidence.find(folder, "steamapps")

    def app(self, app_id: str) -> App | None:
        name = f"appmanifest_{app_id}.acf"
        manifests = (self._evidence.find_inside(library, name) for library in self.libraries)
        apps = (self._app(path, self._evidence.text(path)) for path in manifests if path)
        return next(filter(None, apps), None)

    def named(self, name: str) -> App | None:
        """By its id, its title or its folder's name."""
        if name.isdigit() and (app := self.app(name)):
            return app
        wanted = folded(name)
        word = max(name.replace("-", " ").replace(":", " ").split() or [""], key=len)
        for hint in name, folded(word)[:4]:
            apps = self.mentioning(hint)
            by_folder = (app for app in apps if folded(paths.name_of(app.folder)) == wanted)
            if app := next((x for x in apps if folded(x.name) == wanted), next(by_folder, None)):
                return app
        return None

    def installed_in(self, folder: str) -> App | None:
        """Half-Life shares its folder with its expansions, and is named after it."""
        name = paths.name_of(folder)
        apps = [app for app in self.mentioning(name) if is_same(app.folder, folder)]
        return min(apps, key=lambda x: (folded(x.name) != folded(name), len(x.id)), default=None)

    @cached_property
    def game_folders(self) -> list[str]:
        """Also those that a removed game has left behind."""
        return self._inside_each("common")

    @cached_property
    def mod_folders(self) -> list[str]:
        found = self._inside_each("sourcemods")
        for folder in places.further_sourcemods():
            found += self._evidence.subfolders(folder)
        return list({disk.key_of(folder): folder for folder in found}.values())

    def locate(self, written: str, origin: str, program_folder: str = "") -> str:
        """Finds a path from an editor's settings, which may be those of another computer, of a
        library that has moved, or of a program that runs under Wine."""
        path = _local(written, origin)
        if not path:
            return ""
        if found := self._evidence.find(program_folder or paths.parent(origin), path):
            return found
        _, is_steams, rest = path.lower().rpartition("/steamapps/")
        if is_steams and (found := self._evidence.first(self.libraries, path[-len(rest) :])):
            return found
        # Settings that travel with a game name that game's folder.
        for folder in paths.ancestors(origin)[:4]:
            _, is_named, rest = (path.lower() + "/").rpartition(
                f"/{paths.name_of(folder).lower()}/"
            )
            inner = path[len(path) + 1 - len(rest) :]
            if is_named and paths.name_of(folder).lower() != "bin":
                return self._evidence.find(folder, inner)
        return ""

    def _inside_each(self, name: str) -> list[str]:
        folders = filter(None, (self._evidence.find(library, name) for library in self.libraries))
        return [inner for folder in folders for inner in self._evidence.subfolders(folder)]

    def mentioning(self, words: str) -> list[App]:
        """Parsing hundreds of manifests would take longer than the check that waits for them."""
        words = words.lower()
        apps = (self._app(path, text) for path, text in self._manifests if words in text.lower())
        return list(filter(None, apps))

    @cached_property
    def _manifests(self) -> list[tuple[str, str]]:
        found = (path for each in self.libraries for path in self._evidence.files(each, ".acf"))
        return [(path, self._evidence.unwatched_text(path)) for path in found]

    def _app(self, manifest: str, text: str) -> App | None:
        whole = keyvalues.parse(text, has_escapes=True)
        if whole.is_damaged:
            self._evidence.damaged(manifest)
        state = whole.block()
        common = self._evidence.find(paths.parent(manifest), "common")
        folder = common and self._evidence.find_inside(common, state.text("installdir"))
        app_id = state.text("appid") or "".join(filter(str.isdigit, paths.name_of(manifest)))
        name = state.text("name") or paths.name_of(folder)
        return App(app_id, name, folder, manifest) if folder else None


def _local(written: str, origin: str) -> str:
    """Wine shows the whole system as `Z:`, and keeps `C:` in a folder `drive_c`."""
    path = written.strip().replace("\\", "/")
    if disk.is_windows():
        return path and paths.normalize(path)
    drive = path[:3].lower()
    if drive == "z:/":
        path = path[2:]
    elif drive == "c:/" and "/drive_c/" in origin:
        path = origin.partition("/drive_c/")[0] + "/drive_c" + path[2:]
    return path and paths.normalize("/" + path.lstrip("/") if path[0] == "/" else path)

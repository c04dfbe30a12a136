"""GoldSrc's `liblist.gam`."""

import re
from collections.abc import Iterator

from fgd_lsp.files import paths
from fgd_lsp.installs.evidence import Evidence
from fgd_lsp.installs.search_path import GOLDSRC, Mount, SearchPath
from fgd_lsp.installs.setup import Fact, Game, distinct
from fgd_lsp.installs.steam import App, Steam, folded

BASE_FOLDER, LIBLIST = "valve", "liblist.gam"
_HALF_LIFE = "70"
_COMPANIONS = ("_addon", "_hd", "", "_downloads")  # In the order in which they are searched.


def game_at(evidence: Evidence, steam: Steam, folder: str, chosen: App | bool = True) -> Game:
    """`chosen` is the game to run the mod on, or whether to look for Half-Life."""
    app = chosen if isinstance(chosen, App) else _half_life(evidence, steam, folder, chosen)
    origin = evidence.find(folder, LIBLIST) or (app.origin if app else folder)
    title = _value(evidence, folder, "game") or paths.name_of(folder)
    chain = list(_fallbacks(evidence, Fact(folder, origin), app))

    def mount() -> SearchPath:
        gaps = [f"the folder {name} was not found" for name, found in chain if not found.value]
        lists = (evidence.find(x.value, LIBLIST) for name, x in chain if name != BASE_FOLDER)
        gaps += (f"{x} was not read whole" for x in lists if x and _is_cut_short(evidence, x))
        mounts = (each for _, found in chain if found.value for each in _mounts(evidence, found))
        return SearchPath(title, GOLDSRC, tuple(mounts), tuple(gaps))

    folders = distinct(found for _, found in chain)
    with_fgds = tuple(each for each in folders if evidence.folders.fgds_in(each.value))
    return Game(title, GOLDSRC, origin, folder, app, mount, with_fgds)


def is_for_xash(gameinfo: str) -> bool:
    """That engine runs GoldSrc mods, and has a `gameinfo.txt` of another format, with no blocks."""
    return "{" not in gameinfo and "gamedir" in gameinfo.lower()


def main_folder(evidence: Evidence, app: App) -> str:
    """Counter-Strike and the other games that share Half-Life's folder each have one in it."""
    base = evidence.find(app.folder, BASE_FOLDER)
    mods = [x for x in evidence.subfolders(app.folder) if evidence.find(x, LIBLIST)]
    titles = {folded(_value(evidence, mod, "game")): mod for mod in reversed(mods)}
    if base and folded(app.name) == folded(paths.name_of(app.folder)):
        return base
    titled = titles.get(folded(app.name)) or titles.get(folded(app.name.partition(":")[2]) or "-")
    return titled or base or "".join(mods[:1])


def _half_life(evidence: Evidence, steam: Steam, mod: str, may_look: bool) -> App | None:
    around = paths.parent(mod)
    if not may_look:
        return None
    if evidence.find(around, BASE_FOLDER) or paths.parent(around).lower().endswith("apps/common"):
        return steam.installed_in(around) or App("", paths.name_of(around), around, around)
    shared = (x for x in steam.game_folders if paths.name_of(x).lower() == "half-life")
    return steam.app(_HALF_LIFE) or next(filter(None, map(steam.installed_in, shared)), None)


def _fallbacks(evidence: Evidence, mod: Fact, app: App | None) -> Iterator[tuple[str, Fact]]:
    """Each folder's name, with where it is: the mod, those it falls back on, and `valve`."""
    bases = [paths.parent(mod.value), *([app.folder] if app else [])]
    name = paths.name_of(mod.value)
    seen = {name.lower()}
    yield name, mod
    while name.lower() != BASE_FOLDER:
        name = _value(evidence, mod.value, "fallback_dir")
        origin = evidence.find(mod.value, LIBLIST)
        if not name or name.lower() in seen:
            name, origin = BASE_FOLDER, app.origin if app else ""
        seen.add(name.lower())
        mod = Fact(next(filter(None, (evidence.find_inside(x, name) for x in bases)), ""), origin)
        yield name, mod


def _mounts(evidence: Evidence, folder: Fact) -> Iterator[Mount]:
    parent, name = paths.parent(folder.value), paths.name_of(folder.value)
    for found in filter(None, (evidence.find(parent, name + suffix) for suffix in _COMPANIONS)):
        yield Mount(found, False, folder.origin)
        yield from (Mount(x, True, folder.origin) for x in reversed(evidence.files(found, ".pak")))


def _is_cut_short(evidence: Evidence, liblist: str) -> bool:
    """Then its `fallback_dir` may be lost. Each line of a whole one is a key and a value."""
    lines = map(str.strip, evidence.text(liblist).splitlines())
    last = "".join([line for line in lines if line and not line.startswith("//")][-1:])
    return not re.fullmatch(r'"?\w+\b"?\s*(?:"[^"]*".*|[^"\s].*)', last)


def _value(evidence: Evidence, folder: str, key: str) -> str:
    path = evidence.find(folder, LIBLIST)
    text = evidence.text(path).replace("\r", "\n") if path else ""
    match = re.search(rf'(?im)^[ \t]*"?{key}\b"?[ \t]*(?:"([^"\n]*)|([^\s/]+))', text)
    return (match[1] or match[2] or "").strip() if match else ""

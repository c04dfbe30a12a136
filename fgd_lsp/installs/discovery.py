"""Decides which game a file is for. It never picks one of several that fit equally well."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from fgd_lsp.files import disk, paths
from fgd_lsp.files.limits import MAX_FOREIGN_FILE_BYTES
from fgd_lsp.files.source import CONFIGURATION_NAME
from fgd_lsp.installs.evidence import is_same, is_within
from fgd_lsp.installs.machine import Machine
from fgd_lsp.installs.search_path import GOLDSRC, SOURCE, SOURCE2, Mount
from fgd_lsp.installs.setup import Fact, Game, Profile, Setup
from fgd_lsp.installs.steam import App, folded
from fgd_lsp.installs.trenchbroom import CONFIG_NAME, Config, profiles_of

_ASSET_FOLDERS = {"models", "materials", "sound", "sprites", "progs"}
_FOLDERS_UP_TO_ASSETS = 3
_PROJECT_SIGNS = (".git", CONFIGURATION_NAME)
_PROJECT_DEPTH, _PROJECT_FOLDERS = 3, 300


class Clues(NamedTuple):
    """What the project's own files say."""

    path: str
    marker: str = ""  # The nearest `gameinfo.txt` or the like, at or above the file.
    named: str = ""  # `game = ...`
    named_in: str = ""
    missing: tuple[str, ...] = ()  # The includes that were not found.
    map_game: str = ""  # A map's `// Game:`
    map_mods: tuple[str, ...] = ()  # Its `_tb_mod`
    map_definition: str = ""  # Its `_tb_def`


class _Choice(NamedTuple):
    game: Game | None
    reason: Fact
    profiles: tuple[Profile, ...] = ()  # Beyond those that the game's own editors have.
    choices: tuple[App, ...] = ()


def decide(machine: Machine, clues: Clues) -> Setup:
    game, reason, known, choices = _choose(machine, clues)
    if game is None:
        return Setup(None, reason, known, _folders_of(known), choices)
    listed = dict.fromkeys((*known, *machine.profiles_for(game)))
    profiles = _pointing_at(clues, listed, game) + list(game.profiles)
    folders = [*game.include_folders, *_folders_of(profiles)]
    defaults = _of_trenchbroom(machine, clues, game)
    return Setup(
        game,
        reason,
        profiles,
        folders,
        choices,
        lambda: machine.defaults_for(game) if defaults is None else defaults,
        lambda: list(_own_mounts(machine, clues, game)),
        lambda: [] if _knows_mod(machine, clues, game, profiles) else machine.mods_of(game),
    )


def _choose(machine: Machine, clues: Clues) -> _Choice:
    """In order: the settings, the mod around the file, an editor's list, the only that fits."""
    config = _marked_config(machine, clues)
    folder = paths.parent(clues.marker) if clues.marker and not config else ""
    own = tuple(profiles_of(config)) if config else ()
    if clues.named:
        return _as_named(machine, clues, folder)._replace(profiles=own)
    mod = machine.mod_in(folder)
    if mod and mod.app:
        asks = mod.wanted and mod.wanted == mod.app.id
        why = "the mod's `SteamAppId` names it" if asks else "the mod runs on it"
        return _Choice(mod, Fact(why, mod.origin))
    if config and not mod:
        why = "the map names it" if clues.map_game else "the file lies beside its configuration"
        game = machine.trenchbroom.game(config, clues.map_mods, clues.path)
        return _Choice(game, Fact(why, clues.path if clues.map_game else config.path), own)
    choice = _as_listed(machine, clues, mod) or _as_placed(machine, clues)
    choice = choice or (None if mod else _as_accompanied(machine, clues))
    choice = choice or _as_supplied(machine, clues, mod)
    if mod is None:
        return choice
    base = choice.game and choice.game.engine == mod.engine and choice.game.app
    return choice._replace(game=machine.mod_in(folder, base) if base else mod)


def _marked_config(machine: Machine, clues: Clues) -> Config | None:
    is_marked = paths.name_of(clues.marker).lower() == CONFIG_NAME.lower()
    beside = machine.trenchbroom.read(clues.marker) if is_marked else None
    if not clues.map_game or (beside and folded(beside.name) == folded(clues.map_game)):
        return beside
    # A mod's own file says more of its search path than TrenchBroom's idea of the game does.
    return machine.trenchbroom.named(clues.map_game) if is_marked or not clues.marker else None


def _as_named(machine: Machine, clues: Clues, mod_folder: str) -> _Choice:
    game, origin = machine.named(clues.named), clues.named_in
    if game is None:
        reason = Fact(f"the settings name the game `{clues.named}`, which is not installed", origin)
        return _Choice(machine.mod_in(mod_folder, False), reason)
    if not mod_folder and game.app and game.title == game.app.name:
        # Naming the game must not lose the mod that its editor has for the file.
        listing = (x for x in machine.profiles_for(game) if _distance(clues, x, None) == 1)
        folders = (x.mod_folder for x in listing if not is_same(x.mod_folder, game.mod_folder))
        mod_folder = next(folders, "")
    mod = machine.mod_in(mod_folder, game.app or False)
    if mod and mod.engine == game.engine:
        game = mod._replace(include_folders=(*mod.include_folders, *game.include_folders))
    elif game.engine not in (SOURCE, SOURCE2) and (clues.map_mods or not game.mod_folder):
        config = machine.trenchbroom.named(game.title)
        if config:
            game = machine.trenchbroom.game(config, clues.map_mods, clues.path, game.app)
    return _Choice(game, Fact("the settings name it", origin))


def _as_listed(machine: Machine, clues: Clues, mod: Game | None) -> _Choice | None:
    profiles = _pointing_at(clues, machine.every_profile, mod)
    if not profiles:
        return None
    best = [x for x in profiles if _distance(clues, x, mod) == _distance(clues, profiles[0], mod)]
    games = list(filter(None, map(machine.game_for, best)))
    apps = {game.app.folder: game.app for game in games if game.app}
    if len(apps) > 1:
        reason = Fact("the editors of several games list it", best[0].origin)
        return _Choice(None, reason, choices=tuple(apps.values()))
    reason = Fact(f"the editor's game `{best[0].title}` points to it", best[0].origin)
    return _Choice(games[0] if games else None, reason, tuple(best))


def _as_placed(machine: Machine, clues: Clues) -> _Choice | None:
    app = machine.app_around(clues.path)
    if app and (game := machine.game_of(app)):
        return _Choice(game, Fact("the file lies in its folder", app.origin))
    if config := machine.trenchbroom.around(clues.path):
        reason = Fact("the file lies in its folder", machine.trenchbroom.game_path(config).origin)
        return _Choice(machine.trenchbroom.game(config, clues.map_mods, clues.path), reason)
    if app and (config := machine.trenchbroom.built_in_at(app.folder)):
        game = machine.trenchbroom.game(config, clues.map_mods, clues.path, app)
        return _Choice(game, Fact("the file lies in its folder", app.origin))
    return None


def _as_accompanied(machine: Machine, clues: Clues) -> _Choice | None:
    """A repository often keeps `fgd` beside `game/my_mod`. Its mods decide if they agree."""
    around = paths.ancestors(clues.path)[:_PROJECT_DEPTH] if clues.missing else []
    top = next((x for x in around if any(disk.exists(f"{x}/{y}") for y in _PROJECT_SIGNS)), "")
    if not top:
        return None
    evidence, depth = machine.evidence, top.count("/") + _PROJECT_DEPTH
    below = islice(evidence.folders.below(top, lambda x: x.count("/") > depth), _PROJECT_FOLDERS)
    marked = (x for x, listing in below if "gameinfo.txt" in map(str.lower, listing.files))
    mods = [mod for mod in map(machine.mod_in, marked) if mod]
    app = mods[0].app if len({mod.app for mod in mods}) == 1 else None
    game = app and (mods[0] if len(mods) == 1 else machine.game_of(app))
    folders = [folder.value for folder in game.include_folders] if game else []
    if game and any(evidence.first(folders, name) for name in clues.missing):
        return _Choice(game, Fact("a mod in the same project runs on it", mods[0].origin))
    return None


def _as_supplied(machine: Machine, clues: Clues, mod: Game | None) -> _Choice:
    wanted = tuple(
        name
        for name in clues.missing
        if not mod or not machine.evidence.first((x.value for x in mod.include_folders), name)
    )
    apps = tuple(machine.suppliers(wanted)) if wanted else ()
    if mod and mod.wanted:
        reason = f"the mod is for the Steam app {mod.wanted}, which is not installed"
        return _Choice(None, Fact(reason, mod.origin), choices=apps)
    if len(apps) > 1:
        return _Choice(None, Fact("several installed games fit", ""), choices=apps)
    if not apps:
        reason = "the game that the mod runs on was not found" if mod else "nothing points to one"
        return _Choice(None, Fact(reason, mod.origin if mod else ""))
    reason = f"no other installed game has {' and '.join(wanted)}"
    return _Choice(machine.game_of(apps[0]), Fact(reason, apps[0].origin))


def _pointing_at(clues: Clues, profiles: Iterable[Profile], game: Game | None) -> list[Profile]:
    distances = {x: distance for x in profiles if (distance := _distance(clues, x, game))}
    return sorted(distances, key=distances.__getitem__)


def _distance(clues: Clues, profile: Profile, game: Game | None) -> int:
    """How directly a profile points to the file, from 1. If it does not, 0."""
    path = clues.path
    is_fgd = paths.suffix_of(path) == ".fgd"
    name = paths.name_of(path).lower()
    if any(paths.name_of(x).lower() == name and is_same(x, path) for x in profile.fgds):
        return 1
    if not is_fgd and is_within(path, profile.map_folder):
        return 1
    if is_within(path, profile.mod_folder):
        return 2
    if is_fgd and any(_may_include(fgd, path) for fgd in profile.fgds):
        return 3
    return 4 if game and is_same(game.mod_folder, profile.mod_folder) else 0


def _may_include(listed: str, path: str) -> bool:
    """From the folder above, it must name the file's: `Documents` holds unrelated projects."""
    own, theirs = (paths.parent(disk.key_of(x)) for x in (path, listed))
    if theirs == own or theirs != paths.parent(own):
        return theirs == own
    text = disk.read_start(listed, MAX_FOREIGN_FILE_BYTES).replace(b"\0", b"").replace(b"\\", b"/")
    return f"{paths.name_of(own)}/".encode("utf-8", "replace").lower() in text.lower()


def _folders_of(profiles: Iterable[Profile]) -> Iterator[Fact]:
    """Hammer looks for an include in its own folder. TrenchBroom looks in no other."""
    for profile in profiles:
        if profile.editor not in ("", "trenchbroom", "source2"):
            own = [profile.program_folder] * (profile.editor != "jack")
            yield from (Fact(x, profile.origin) for x in (*own, *map(paths.parent, profile.fgds)))


def _of_trenchbroom(machine: Machine, clues: Clues, game: Game) -> list[Profile] | None:
    """The FGD that TrenchBroom would load for a map of one of its games."""
    if game.engine in (SOURCE, SOURCE2, GOLDSRC) and not clues.map_game:
        return None
    name = clues.map_game or game.title
    config = _marked_config(machine, clues) or machine.trenchbroom.named(name)
    if config is None:
        return None
    origin, _, written = clues.map_definition.replace("\\", "/").partition(":")
    if origin == "external":
        return []
    wanted = paths.name_of(
        written if origin == "builtin" else "".join(config.definitions[:1])
    ).lower()
    return [x for x in profiles_of(config) if paths.name_of(x.fgds[0]).lower() == wanted]


def _knows_mod(machine: Machine, clues: Clues, game: Game, profiles: list[Profile]) -> bool:
    """Whether anything says which mod the file is for, or that it is for none."""
    if clues.map_game or game.app is None or game.title != game.app.name:
        return True
    if is_within(clues.path, game.mod_folder):
        # Any folder in Quake's may be a mod, or may only hold a mapper's FGDs.
        has_packages = machine.evidence.files(game.mod_folder, ".pak", ".pk3", "progs.dat")
        return bool(clues.marker or has_packages) or _has_assets(machine, game.mod_folder)
    return any(x.mod_folder and _distance(clues, x, None) in (1, 2) for x in profiles)


def _has_assets(machine: Machine, folder: str) -> bool:
    names = machine.evidence.folders.listing(folder).folders
    return not _ASSET_FOLDERS.isdisjoint(map(str.lower, names))


def _own_mounts(machine: Machine, clues: Clues, game: Game) -> Iterator[Mount]:
    """A project that is not laid out as a mod may still bring models and sounds of its own."""
    if not is_within(clues.path, game.mod_folder):
        for folder in paths.ancestors(clues.path)[:_FOLDERS_UP_TO_ASSETS]:
            if _has_assets(machine, folder):
                yield Mount(folder, False, clues.path)

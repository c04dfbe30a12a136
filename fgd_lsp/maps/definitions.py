"""Decides which FGDs a map was made for."""

import re
from collections.abc import Iterable
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from fgd_lsp.files import disk, paths
from fgd_lsp.files.limits import MAX_FILES_PER_LOAD
from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.maps.document import MapDocument, Pair
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.settings import Game
from fgd_lsp.model.workspace import Workspace

if TYPE_CHECKING:
    from fgd_lsp.installs.setup import Profile, Setup

_FOLDERS_UP = 4
_MAX_PROFILES = 4
_GAME_LINE = re.compile(r"\s*// ?Game: *([^\r\n]*)")


class Definitions(NamedTuple):
    scope: Scope | None
    is_ambiguous: bool = False
    """There is no scope because several games could be meant."""
    setup: "Setup | None" = None
    reason: str = ""
    """Why these FGDs, as a clause."""
    origin: str = ""
    """The file that said so."""
    profile: "Profile | None" = None


def definitions_for(
    workspace: Workspace, file: SourceFile, document: MapDocument
) -> Sliced[Definitions]:
    """In order: `--fgd`, the game that lists the map, `_tb_def`, an editor's list that points to
    the map, the only FGD around, the installed game's own."""
    setup = _setup_of(workspace, file, document, is_needed=False)
    found = yield from _as_named(workspace, file, document)
    if found is None:
        found = yield from _as_found(workspace, file, document, setup)
    setup = found.setup or setup
    if found.scope and not (setup and setup.game):
        setup = workspace.setup_of(found.scope.plan.roots[-1]) or setup
    return found._replace(setup=setup)


def _as_named(
    workspace: Workspace, file: SourceFile, document: MapDocument
) -> Sliced[Definitions | None]:
    if named := _game_on_command_line(workspace):
        return Definitions((yield from _load(workspace, file, named)), reason="`--fgd` names it")
    games = workspace.settings_for(file.path).games
    configuration = workspace.configuration_for(file.path)
    origin = configuration.file.path if configuration and configuration.settings.games else ""
    for game in games:
        if any(paths.matches(file.path, glob) for glob in game.maps):
            scope = yield from _load(workspace, file, game)
            return Definitions(scope, reason="its game lists the map", origin=origin)
    if fgd := _fgd_named_in(workspace, file, document):
        yield from _parse_with_includes(workspace, [fgd])
        return Definitions(workspace.scope_of(fgd), reason="`_tb_def` names it", origin=file.path)
    if len(games) == 1:
        scope = yield from _load(workspace, file, games[0])
        scope = scope if not games[0].maps or _suits(scope, document) else None
        return Definitions(scope, reason="the settings have no other game", origin=origin)
    return Definitions(None, is_ambiguous=bool(games)) if games or workspace.isolated else None


def _as_found(
    workspace: Workspace, file: SourceFile, document: MapDocument, setup: "Setup | None"
) -> Sliced[Definitions]:
    if setup and (listed := (yield from _as_listed(workspace, file, document, setup))):
        return listed
    mod = setup.game.mod_folder if setup and setup.game else ""
    scopes = yield from _games_around(workspace, file, mod)
    offers = [
        Definitions(x, reason="it is the only FGD around") for x in scopes if len(scopes) == 1
    ]
    if setup is None and not (offers and _suits(scopes[0], document)):
        setup = _setup_of(workspace, file, document, is_needed=True)
        if setup and (listed := (yield from _as_listed(workspace, file, document, setup))):
            return listed
    # What the game has by itself is not what a map of one of several mods is for.
    if setup and not (offers and _known(scopes[0], document) == len(_classes_of(document))):
        profiles = (*setup.profiles, *(setup.defaults if len(scopes) < 2 else ()))
        offers += yield from _offers(workspace, file, setup, profiles)
    return _best(offers, document) or Definitions(None, len(scopes) > 1, setup)


def _as_listed(
    workspace: Workspace, file: SourceFile, document: MapDocument, setup: "Setup"
) -> Sliced[Definitions | None]:
    """A list of only the game's own FGDs may be a default that nobody has changed, and waits."""
    origin, written = _definition_in(document)
    if origin == "builtin":
        return _best((yield from _offers(workspace, file, setup, setup.defaults)), document)
    game = setup.game
    if origin == "external" and game and game.app:
        located = workspace.games.machine.steam.locate(written, file.path, game.app.folder)
        fgd = workspace.file(located) if paths.suffix_of(located) == ".fgd" else None
        if fgd and not fgd.read_error:
            yield from _parse_with_includes(workspace, [fgd])
            found = Definitions(workspace.scope_of(fgd), setup=setup)
            return found._replace(reason="`_tb_def` names it", origin=file.path)
    offers = yield from _offers(workspace, file, setup, setup.profiles)
    is_of_game = workspace.is_of_game
    own = [x for x in offers if x.scope and not all(is_of_game(f.path) for f in x.scope.plan.roots)]
    return _best(own, document)


def _offers(
    workspace: Workspace, file: SourceFile, setup: "Setup", profiles: Iterable["Profile"]
) -> Sliced[list[Definitions]]:
    offers = []
    for profile in islice(dict.fromkeys(profiles), _MAX_PROFILES):
        plan = workspace.planner.discovered.plan_for(file, setup, profile)
        if plan.roots:
            yield from _parse_with_includes(workspace, plan.roots)
            offers.append(Definitions(workspace.scope_for(plan), setup=setup, profile=profile))
    return offers


def _best(offers: list[Definitions], document: MapDocument) -> Definitions | None:
    suitable = (offer for offer in offers if _suits(offer.scope, document))
    return max(suitable, key=lambda offer: _known(offer.scope, document), default=None)


def _setup_of(
    workspace: Workspace, file: SourceFile, document: MapDocument, is_needed: bool
) -> "Setup | None":
    line = _GAME_LINE.match(file.text, 0, 200)
    mods = document.worlds[0].get("_tb_mod").split(";") if document.worlds else []
    pair = trenchbroom_definition(document)
    return workspace.games.setup_for(
        file,
        is_needed,
        map_game=line[1].strip() if line else "",
        map_mods=tuple(filter(None, map(str.strip, mods))),
        map_definition=pair.value if pair else "",
    )


def _definition_in(document: MapDocument) -> tuple[str, str]:
    """`external` or `builtin`, and the path."""
    pair = trenchbroom_definition(document)
    origin, _, written = pair.value.partition(":") if pair else ("", "", "")
    return (origin, written) if origin in ("external", "builtin") else ("", "")


def trenchbroom_definition(document: MapDocument) -> Pair | None:
    """The key in which TrenchBroom notes the map's FGD."""
    return document.worlds[0].find("_tb_def") if document.worlds else None


def find_near(
    workspace: Workspace, file: SourceFile, folder: str, written: str
) -> SourceFile | None:
    """A file that a map names. Looking at a share would send it the user's credentials."""
    path = paths.join(folder, written)
    if paths.is_network(path) and paths.root_of(path).lower() != paths.root_of(file.path).lower():
        return None
    return workspace.find_file(path, paths.parent(file.path))


def _game_on_command_line(workspace: Workspace) -> Game | None:
    """A folder alone is one namespace. Among files, it stands for the FGDs directly in it."""
    fgds: list[str] = []
    for path in workspace.map_fgds:
        stamp = disk.stamp(path)
        is_folder = stamp is not None and stamp.is_folder
        if is_folder and len(workspace.map_fgds) == 1:
            return Game("", (), path, (), ())
        fgds += workspace.folders.fgds_in(path) if is_folder else [path]
    return Game("", tuple(fgds), None, (), ()) if fgds else None


def _load(workspace: Workspace, file: SourceFile, game: Game) -> Sliced[Scope | None]:
    settings = workspace.settings_for(file.path)
    for batch in workspace.folders.walk(game.folder, settings.excludes) if game.folder else ():
        for path in batch:
            if paths.suffix_of(path) == ".fgd":
                workspace.file(path)
                yield
    plan = workspace.plan_for_game(game, settings)
    yield from _parse_with_includes(workspace, plan.roots)
    is_readable = any(root.read_error is None for root in plan.roots)
    return workspace.scope_for(plan) if is_readable else None


def _parse_with_includes(workspace: Workspace, roots: Iterable[SourceFile]) -> Sliced[None]:
    """Making a scope would parse them too, but in one go."""
    files = list(roots)
    seen = set(files)
    for file in islice(files, MAX_FILES_PER_LOAD):
        yield from file.parse_in_slices()
        for written, _ in file.includes:
            include_paths = workspace.settings_for(file.path).include_paths
            included = workspace.resolve_include(include_paths, file, written)[0]
            if included and included not in seen:
                seen.add(included)
                files.append(included)
        yield


def _fgd_named_in(
    workspace: Workspace, file: SourceFile, document: MapDocument
) -> SourceFile | None:
    origin, written = _definition_in(document)
    if not written.lower().endswith(".fgd"):
        return None
    # The game's folder is tried after the map's, and is nearly always one of those around it.
    for folder in paths.ancestors(file.path)[:_FOLDERS_UP] if origin == "external" else ():
        if (found := find_near(workspace, file, folder, written)) and not found.read_error:
            return found
    # The path is often one on its author's computer, or in TrenchBroom's own folder.
    name = paths.name_of(written.replace("\\", "/")).lower()
    namesakes = [
        path for path in _fgd_paths(workspace, file) if paths.name_of(path).lower() == name
    ]
    nearest = _nearest(file, namesakes)
    return workspace.file(nearest[0]) if len(nearest) == 1 else None


def _fgd_paths(workspace: Workspace, file: SourceFile, mod: str = "") -> list[str]:
    if workspace.isolated or not paths.root_of(file.path):
        return []
    beside = workspace.folders.fgds_in(paths.parent(file.path))
    in_mod = workspace.folders.fgds_in(mod) if mod and paths.is_inside(file.path, mod) else []
    found = filter(paths.root_of, dict.fromkeys(beside + in_mod + workspace.source_paths(FGD)))
    return [x for x in found if not workspace.is_excluded(x) and not workspace.is_of_game(x)]


def _nearest(file: SourceFile, candidates: list[str]) -> list[str]:
    """Those in the smallest folder around the map that holds any."""
    for folder in paths.ancestors(file.path):
        if inside := [path for path in candidates if paths.is_inside(path, folder)]:
            return inside
    return candidates


def _games_around(workspace: Workspace, file: SourceFile, mod: str) -> Sliced[list[Scope]]:
    """Where some loads have a world, only those are games."""
    nearest = _nearest(file, _fgd_paths(workspace, file, mod))
    # An FGD in a folder around the map is not rivalled by the backups and samples below it.
    around = [path for path in nearest if paths.is_inside(file.path, paths.parent(path))]
    scopes: list[Scope] = []
    for candidates in around, nearest:
        scopes = yield from _whole_loads(workspace, candidates)
        if games := [scope for scope in scopes if scope.find_class("worldspawn")]:
            return games
    return scopes


def _whole_loads(workspace: Workspace, fgd_paths: list[str]) -> Sliced[list[Scope]]:
    """The scopes of these files that are no part of another."""
    scopes: list[Scope] = []
    for fgd in map(workspace.file, fgd_paths):
        if any(fgd in scope.versions for scope in scopes):
            continue
        yield from _parse_with_includes(workspace, [fgd])
        scope = workspace.scope_of(fgd)
        scopes = [each for each in scopes if not each.versions.keys() <= scope.versions.keys()]
        scopes.append(scope)
        worlds = (each.find_class("worldspawn") for each in scopes)
        if len({world.file for world in worlds if world}) > 2:
            break  # Plainly a collection of games, which need not all be read.
        yield
    return scopes


def _suits(scope: Scope | None, document: MapDocument) -> bool:
    """A guess that knows few of the map's classes is another game's FGD, or only a part of one."""
    count = len(_classes_of(document))
    return count < 4 or 2 * _known(scope, document) >= count


def _known(scope: Scope | None, document: MapDocument) -> int:
    return sum(scope.find_class(name) is not None for name in _classes_of(document)) if scope else 0


def _classes_of(document: MapDocument) -> set[str]:
    return document.by_class.keys() - {"worldspawn", "func_group", ""}

"""Where the code for an FGD is looked for. Until some is found, this loads nothing heavy."""

from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from fgd_lsp.files import disk, paths
from fgd_lsp.files.limits import MAX_CODE_ENTRIES, MAX_LOOSE_CODE_ENTRIES
from fgd_lsp.files.slicing import Sliced
from fgd_lsp.gamecode.file_kinds import COMPILED, SUFFIXES
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.settings import Game, Settings
from fgd_lsp.model.workspace import Workspace

if TYPE_CHECKING:
    from fgd_lsp.gamecode.library import Library

_FOLDERS_UP_TO_REPOSITORY = 5


class Search(NamedTuple):
    roots: tuple[str, ...]
    is_named: bool
    exclude: tuple[str, ...] = ()
    budget: int = MAX_CODE_ENTRIES


class Found(NamedTuple):
    search: Search
    library: "Library"
    was_cut_short: bool


def search_for(workspace: Workspace, scope: Scope) -> Search | None:
    if workspace.code:
        return Search(workspace.code, True)
    path = scope.plan.roots[-1].path if scope.plan.roots else ""
    if workspace.isolated or not paths.root_of(path):
        return None
    settings = workspace.settings_for(path)
    for game in settings.games:
        if game.code and _is_of(game, path):
            return Search(game.code, True)
    around = paths.ancestors(path)
    projects = [root for root in workspace.roots if paths.is_inside(path, root)]
    if configuration := workspace.configuration_for(path):
        projects.append(paths.parent(configuration.file.path))
    for folder in around[:_FOLDERS_UP_TO_REPOSITORY]:
        if disk.stamp(paths.child(folder, ".git")):
            projects.append(folder)
            break
    if not projects:  # It may be a desktop or a drive.
        return Search((around[0],), False, settings.exclude, MAX_LOOSE_CODE_ENTRIES)
    home = min(projects, key=len)
    # An editor may have the assets and the code open as two folders.
    others = [root for root in workspace.roots if not paths.is_inside(root, home)]
    return Search((home, *others), False, settings.exclude)


def _is_of(game: Game, fgd: str) -> bool:
    if game.folder:
        return paths.is_inside(fgd, game.folder)
    return fgd.lower() in map(str.lower, game.fgds)


def code_for(workspace: Workspace, scope: Scope) -> Found | None:
    search = search_for(workspace, scope)
    return search and latest(workspace, search)


def spawns_anything(workspace: Workspace, roots: tuple[str, ...]) -> bool:
    found = latest(workspace, Search(roots, True))
    return bool(found and found.library.programs)


def latest(workspace: Workspace, search: Search) -> Found | None:
    """None if there is no file of code, and in the server until the first reading has ended."""
    return workspace.background.latest(search, partial(_read, workspace, search))


def current(workspace: Workspace, search: Search) -> Sliced[Found | None]:
    return workspace.background.current(search, partial(_read, workspace, search))


def _read(workspace: Workspace, search: Search, previous: Found | None) -> Sliced[Found | None]:
    found, was_cut_short = yield from _list(workspace, search)
    if not any(path.lower().endswith(COMPILED) for path in found):
        return None
    stamps = {}
    for path in found:
        stamps[path] = disk.stamp(path)
        workspace.watch(path, stamps[path])
        yield
    if previous and previous.library.stamps == stamps:
        return previous
    from fgd_lsp.gamecode.library import Library

    library = Library(stamps)
    yield from library.read(previous.library if previous else None)
    return Found(search, library, was_cut_short)


def _list(workspace: Workspace, search: Search) -> Sliced[tuple[list[str], bool]]:
    excludes, budget = Settings(exclude=search.exclude).excludes, search.budget
    found = [root for root in search.roots if root.lower().endswith(SUFFIXES)]
    for root in search.roots:
        for folder, listing in workspace.folders.below(root, excludes):
            budget -= len(listing.files) + len(listing.folders)
            if budget < 0:
                return found, True
            names = (name for name in listing.files if name.lower().endswith(SUFFIXES))
            found += (x for name in names if not excludes(x := paths.child(folder, name)))
            yield
    return found, False

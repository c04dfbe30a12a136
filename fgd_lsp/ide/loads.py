"""Finds every way in which a file is loaded, by any game in the workspace.

The generators yield every few milliseconds. Start them again if the workspace changes.
"""

from collections.abc import Generator, Iterator

from fgd_lsp.files import paths
from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.model.scope import Plan, Scope
from fgd_lsp.model.workspace import Workspace

# As far as the model looks for an includer, and for the top of a database.
_FOLDERS_UP_TO_INCLUDER, _FOLDERS_UP_TO_DATABASE = 3, 4


def fgd_files(workspace: Workspace) -> Generator[None, None, list[SourceFile]]:
    """The FGDs that are open or below the roots, and what they include from elsewhere."""
    found = dict.fromkeys(file for file in workspace.open_files if file.kind == FGD)
    for batch in workspace.walk():
        for path in batch:
            if paths.suffix_of(path) == ".fgd":
                found[workspace.file(path)] = None
                yield
        yield
    files = list(found)
    for file in files:
        for target in _included_by(workspace, file):
            if target not in found:
                found[target] = None
                files.append(target)
        yield
    return files


def files_around(workspace: Workspace, path: str) -> list[SourceFile]:
    """For a path outside the roots: the files that its includers and neighbours would be among."""
    if is_below_roots(workspace, path) or not paths.root_of(path):
        return []
    folders = paths.ancestors(path)[:_FOLDERS_UP_TO_INCLUDER]
    found = (path for folder in folders for path in workspace.folders.fgds_in(folder))
    return [workspace.file(path) for path in found if not workspace.is_excluded(path)]


def is_below_roots(workspace: Workspace, path: str) -> bool:
    return any(paths.is_inside(path, root) for root in workspace.roots)


def related_scopes(workspace: Workspace, file: SourceFile) -> Generator[None, None, list[Scope]]:
    """The scope of this file, then all that may share a file with it or with each other."""
    files = yield from fgd_files(workspace)
    files = list(dict.fromkeys((file, *files, *files_around(workspace, file.path))))
    games = dict.fromkeys(
        workspace.plan_for_game(game, settings)
        for settings in dict.fromkeys(workspace.settings_for(each.path) for each in files)
        for game in settings.games
    )
    yield
    # A level editor's list may join files that nothing else does.
    setup = workspace.games.setup_for(file, is_needed=True)
    listed = [[*workspace.games.fgds_of(x)] for x in (setup.profiles if setup else ()) if x.editor]
    related = _connected(file, [*_groups(workspace, files, list(games)), *listed])
    for each in related:
        yield from each.parse_in_slices()
    scopes: dict[Scope, None] = {}
    in_database: set[SourceFile] = set()
    for each in related:
        if each not in in_database:
            scope = workspace.scope_of(each)
            scopes[scope] = None
            in_database.update(scope.files if scope.plan.is_unordered else ())
            yield
    for plan in games:
        if any(root in related for root in plan.roots):
            scopes[workspace.scope_for(plan)] = None
            yield
    return list(scopes)


def _included_by(workspace: Workspace, file: SourceFile) -> Iterator[SourceFile]:
    for written, _ in file.includes:
        include_paths = workspace.settings_for(file.path).include_paths
        target, _ = workspace.resolve_include(include_paths, file, written)
        if target is not None and not target.read_error:
            yield target


def _groups(
    workspace: Workspace, files: list[SourceFile], games: list[Plan]
) -> Iterator[list[SourceFile]]:
    """Files that may be loaded together, as far as can be told without parsing them."""
    yield from (list(plan.roots) for plan in games)
    folders: dict[str, list[SourceFile]] = {}
    for file in files:
        folders.setdefault(paths.parent(file.path), []).append(file)
        if file.includes:
            yield [file, *_included_by(workspace, file)]
    yield from folders.values()
    # A tree of folders can be a database only if nothing in it has an include.
    trees: dict[str, list[SourceFile]] = {}
    for folder, inside in folders.items():
        for top in (folder, *paths.ancestors(folder))[:_FOLDERS_UP_TO_DATABASE]:
            trees.setdefault(top, []).extend(inside)
    yield from (tree for tree in trees.values() if not any(file.includes for file in tree))


def _connected(start: SourceFile, groups: list[list[SourceFile]]) -> dict[SourceFile, None]:
    groups_of: dict[SourceFile, list[int]] = {}
    for index, group in enumerate(groups):
        for file in group:
            groups_of.setdefault(file, []).append(index)
    reached = [start]
    visited: set[int] = set()
    for file in reached:
        for index in groups_of.pop(file, ()):
            if index not in visited:
                visited.add(index)
                reached += groups[index]
    return dict.fromkeys(reached)

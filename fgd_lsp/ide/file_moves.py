"""The edits that keep `@include`s and `fgd-lsp.toml` true when files or folders are moved."""

import re
from collections.abc import Generator, Iterator

from fgd_lsp.files import disk, paths
from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.loads import fgd_files, files_around
from fgd_lsp.model.configuration import Configuration
from fgd_lsp.model.including import find_include
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.nodes import Edit, Include

_TOML_STRING = re.compile(r"""#.*|"([^"\\\r\n]*)"|'([^'\r\n]*)'""")


def edits_for_moves(
    workspace: Workspace, moves: dict[str, str]
) -> Generator[None, None, dict[SourceFile, list[Edit]]]:
    """`moves` leads from old paths to new ones, and has not happened yet."""
    files = dict.fromkeys((yield from fgd_files(workspace)))
    for old in moves:
        files |= dict.fromkeys(files_around(workspace, old))
    moves = {disk.key_of(old): new for old, new in moves.items()}
    edits: dict[SourceFile, list[Edit]] = {}
    for file in files:
        if file.includes and not workspace.is_of_game(file.path):
            yield from file.parse_in_slices()
            edits[file] = list(_in_includes(workspace, file, moves))
        configuration = workspace.configuration_for(file.path)
        if configuration and configuration.file not in edits:
            edits[configuration.file] = list(_in_configuration(configuration, moves))
    return {file: listed for file, listed in edits.items() if listed}


def _after(path: str, moves: dict[str, str]) -> str:
    for moved in (path, *paths.ancestors(path)):
        if new := moves.get(disk.key_of(moved)):
            return new + path[len(moved) :]
    return path


def _in_includes(workspace: Workspace, file: SourceFile, moves: dict[str, str]) -> Iterator[Edit]:
    include_paths = workspace.settings_for(file.path).include_paths
    setup = workspace.games.setup_for(file)
    folders = [*include_paths, *(x.value for x in (setup.include_folders if setup else ()))]
    for node in file.document.declarations:
        if not isinstance(node, Include):
            continue
        target, _ = workspace.resolve_include(include_paths, file, node.path.text)
        if target is None:
            continue
        old_folder, new_folder = paths.parent(file.path), paths.parent(_after(file.path, moves))
        if find_include(workspace.files, (), file, node.path.text)[0] is not target:
            # It is found through an include path, which goes on to serve while it holds the file.
            old_folder = next((x for x in folders if paths.is_inside(target.path, x)), "")
            if old_folder and paths.is_inside(_after(target.path, moves), old_folder):
                new_folder = old_folder
        new = _respelt(
            node.path.text, target.path, old_folder, _after(target.path, moves), new_folder
        )
        if new is not None:
            is_quoted = node.text[node.path.span[0] - 1] == '"'
            yield Edit(node.locate(node.path.span), new if is_quoted else f'"{new}"')


def _in_configuration(configuration: Configuration, moves: dict[str, str]) -> Iterator[Edit]:
    settings, file = configuration.settings, configuration.file
    named = {path for game in settings.games for path in (*game.fgds, game.folder)}
    folder, new_folder = paths.parent(file.path), paths.parent(_after(file.path, moves))
    for match in _TOML_STRING.finditer(file.text):
        group = match.lastindex or 0
        if group and (path := paths.join(folder, match[group])) in named:
            new = _respelt(match[group], path, folder, _after(path, moves), new_folder)
            if new is not None and match[0][0] not in new:
                yield Edit(match.span(group), new)


def _respelt(written: str, old: str, old_folder: str, new: str, new_folder: str) -> str | None:
    """A path in the author's manner, or None if what is written stays true."""
    if not paths.root_of(written.replace("\\", "/")):
        old, new = paths.relative(old, old_folder), paths.relative(new, new_folder)
    if old == new or '"' in new:
        return None
    if paths.suffix_of(old) == ".fgd" and paths.suffix_of(written) != ".fgd":
        new = new.removesuffix(".fgd")
    return new.replace("/", "\\") if "\\" in written else new

"""`fgd-lsp init`"""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from fgd_lsp.cli import inputs
from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.cli.info import main_file
from fgd_lsp.cli.terminal import harmless
from fgd_lsp.files import disk, paths
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.files.source import CONFIGURATION_NAME, MAP, SourceFile
from fgd_lsp.ide.choosing_games import game_line, toml_text
from fgd_lsp.ide.explanation import Decided, decided_for
from fgd_lsp.installs.setup import Setup
from fgd_lsp.language.editors import EDITORS
from fgd_lsp.model.workspace import Workspace

_MAPS_ASKED = 5
_HEADING = """\
# Settings for fgd-lsp, in the text editor and on the command line. Paths start at this file.
# It names no folder of one computer, so it can be shared. `fgd-lsp info FILE` shows its effect.
"""
_REST = """\
# Files and folders to leave out.
# exclude = ["old", "*.bak.fgd"]

# For each rule: "error", "warning", "info", "hint" or "off". `fgd-lsp explain` lists the rules.
# [rules]
# unused-base = "off"
"""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "folder", nargs="?", default=os.curdir, metavar="DIR", help="the current one by default"
    )


def run(options: Namespace) -> int:
    folder = inputs.existing(options.folder)
    path = paths.child(folder, CONFIGURATION_NAME)
    if not inputs.is_folder(folder):
        raise CannotRunError(f"{options.folder} is not a folder")
    if disk.stamp(path):
        raise CannotRunError(f"{inputs.shown(path)} exists already, and is left as it is")
    workspace = Workspace(roots=(folder,))
    # A file of no name stands for the folder, so that a mod with no FGD yet still finds its game.
    file = main_file(workspace, folder) or SourceFile(paths.child(folder, ".fgd"))
    decided = run_to_end(decided_for(workspace, file))
    if listed := decided.unused_list:
        decided = decided._replace(scope=listed.scope, profile=listed.profile)
    if not (decided.setup and (decided.setup.game or decided.setup.choices)):
        decided = decided._replace(setup=_setup_of_maps(workspace, folder) or decided.setup)
    parts = _HEADING, _game(decided.setup), _editors(decided), _REST, *_load(workspace, decided)
    try:
        disk.write_atomically(path, "\n".join(parts).encode("utf-8", "replace"))
    except OSError as error:
        raise CannotRunError(f"cannot write {inputs.shown(path)}: {error.strerror}") from error
    print(harmless(f"Wrote {inputs.shown(path)}."))
    if decided.setup and decided.setup.choices:
        print("It lists the installed games that fit. Remove the `#` before the right one.")
    if above := workspace.configuration_for(path):
        print(harmless(f"For this folder it replaces {inputs.shown(above.file.path)}."))
    return 0


def _setup_of_maps(workspace: Workspace, folder: str) -> Setup | None:
    """An FGD for TrenchBroom does not name its game, but the maps that are made with it do."""
    maps = map(workspace.file, inputs.files_under(workspace, [folder], (MAP,))[:_MAPS_ASKED])
    setups = (run_to_end(decided_for(workspace, file)).setup for file in maps)
    by_app = {x.game.app: x for x in setups if x and x.game and x.game.app}
    return by_app.popitem()[1] if len(by_app) == 1 else None


def _game(setup: Setup | None) -> str:
    text = "# The game that has the FGDs and assets to build on: its name, or its Steam app id.\n"
    game = setup.game if setup else None
    if game and game.app:
        # A game outside Steam is known to others only by its title in an editor.
        is_portable = game.app.id or game.app.name == game.title
        return text + "# " * (not is_portable) + game_line(game.app.name) + "\n"
    if game and game.wanted:
        return f"{text}game = {game.wanted}\n"
    names = [app.name for app in setup.choices] if setup else []
    return text + "".join(f"# {game_line(name)}\n" for name in names or ["Team Fortress 2"])


def _editors(decided: Decided) -> str:
    """One that is only detected is left as a comment, since naming it makes the checks stricter."""
    scope = decided.scope
    names = [editor.name for editor in scope.editors] if scope and scope.symbols else ["hammer"]
    prefix = "" if scope and not scope.is_detected else "# "
    return (
        "# The level editors that the files must load in. With none, one is detected.\n"
        f"# Choose from {', '.join(EDITORS)}.\n"
        f"{prefix}editors = {_list(names)}\n"
    )


def _load(workspace: Workspace, decided: Decided) -> Iterator[str]:
    """The editor's list is on this computer only, so a list of several is written down."""
    scope, folder = decided.scope, workspace.roots[0]
    roots = scope.plan.roots if scope and not scope.plan.is_unordered else ()
    game = decided.setup.game if decided.setup else None
    of_game = [x.value for x in game.include_folders] if game and game.app and game.app.id else []
    names = [
        paths.relative(root.path, folder) if paths.is_inside(root.path, folder) else root.name
        for root in roots
        if paths.is_inside(root.path, folder) or paths.parent(root.path) in of_game
    ]
    prefix = "" if decided.profile and decided.profile.editor and len(names) > 1 else "# "
    yield (
        "# FGDs that are loaded together, in order, and the maps that are made with them.\n"
        "# A name that is not in this folder is looked for in the game.\n"
        f"{prefix}[[games]]\n"
        f"{prefix}fgds = {_list([name for name in names if name != '.fgd'] or ['my_mod.fgd'])}\n"
        '# maps = ["mapsrc"]\n'
    )


def _list(names: list[str]) -> str:
    return f"[{', '.join(map(toml_text, names))}]"

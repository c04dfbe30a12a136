"""From the paths on the command line to a workspace and its files."""

import os
import sys
from argparse import Namespace

from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.cli.terminal import harmless
from fgd_lsp.files import disk, paths
from fgd_lsp.files.source import FGD, SourceFile, kind_of
from fgd_lsp.model.settings import Settings
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.model.workspace import Workspace


def existing(argument: str) -> str:
    path = disk.absolute(argument)
    if not argument or disk.stamp(path) is None:
        raise CannotRunError(f"no such file or folder: {argument}")
    return path


def expand(arguments: list[str]) -> list[str]:
    """Absolute paths. Windows shells leave `*.fgd` to the program."""
    found: list[str] = []
    for argument in arguments:
        matches = []
        if ("*" in argument or "?" in argument) and disk.stamp(disk.absolute(argument)) is None:
            import glob

            matches = sorted(glob.glob(argument.replace("[", "[[]"), recursive=True))
        found += map(existing, matches or [argument])
    return found


def named_paths(options: Namespace) -> tuple[list[str], bool]:
    """The absolute paths, and whether standard input stands for the only one."""
    if "-" not in options.paths and options.stdin_filename is None:
        return expand(options.paths or [os.curdir]), False
    if set(options.paths) - {"-"}:
        raise CannotRunError("give either paths or standard input (-), not both")
    path = disk.absolute(options.stdin_filename or "-")
    if is_folder(path):
        raise CannotRunError(f"--stdin-filename names a folder: {shown(path)}")
    return [path], True


def is_folder(path: str) -> bool:
    stamp = disk.stamp(path)
    return stamp is not None and stamp.is_folder


def files_under(workspace: Workspace, named: list[str], kinds: tuple[str, ...]) -> list[str]:
    """A file that is named is taken whatever it is called. `exclude` applies inside folders."""
    found: list[str] = []
    for path in named:
        if is_folder(path):
            batches = workspace.folders.walk(path, workspace.is_excluded)
            found += (x for batch in batches for x in batch if kind_of(x) in kinds)
            if workspace.folders.was_cut_short:
                raise CannotRunError(f"{shown(path)} holds too many files; name a folder inside it")
        else:
            found.append(path)
    return list({disk.key_of(path): path for path in found}.values())


def own_files(workspace: Workspace, found: list[str]) -> list[str]:
    """Less those that came with an installed game, of which the user is told."""
    workspace.games.named.update(map(disk.key_of, found))
    skipped = [path for path in found if workspace.is_of_game(path)]
    if skipped:
        others = f" and {len(skipped) - 1} more" * (len(skipped) > 1)
        advice = "if it is yours, set `discover = false` in fgd-lsp.toml"
        note = f"skipped {shown(skipped[0])}{others}, which came with the game; {advice}"
        print(f"fgd-lsp: note: {harmless(note)}", file=sys.stderr)
    return [path for path in found if path not in skipped]


def readable(workspace: Workspace, path: str) -> SourceFile:
    file = workspace.file(path)
    if file.read_error:
        raise CannotRunError(f"cannot read {shown(path)}: {file.read_error}")
    return file


def load_root(argument: str, editor: str | None) -> tuple[Workspace, SourceFile]:
    """For the commands that take one FGD."""
    workspace = Workspace(overrides=Settings(editors=(editor,) if editor else ()))
    file = readable(workspace, existing(argument))
    if file.kind != FGD:
        raise CannotRunError(f"{argument} is not an FGD")
    require_valid_configuration(workspace, [file.path])
    return workspace, file


def classes_of(workspace: Workspace, file: SourceFile) -> list[ClassSymbol]:
    """Files that are loaded alongside lend their bases, but their classes are not this file's."""
    scope = workspace.scope_of(file)
    alone = scope.plan._replace(roots=(file,), neighbours=0, is_unordered=False)
    loaded = workspace.scope_for(alone).versions
    if scope.versions.keys() == loaded.keys():
        return scope.classes
    return list({x.name: x for x in scope.symbols if x.file in loaded and x.name}.values())


def require_valid_configuration(workspace: Workspace, files: list[str]) -> None:
    """Going on without the user's encoding or exclusions could do harm."""
    for path in files:
        configuration = workspace.configuration_for(path)
        if configuration and configuration.mistakes:
            span, message = configuration.mistakes[0]
            line = configuration.file.lines.line_of(span[0]) + 1
            raise CannotRunError(f"{shown(configuration.file.path)}:{line}: {message}")


def shown(path: str) -> str:
    """Relative to the current folder if it lies there, with forward slashes."""
    folder = disk.absolute(os.curdir)
    return paths.relative(path, folder) if paths.is_inside(path, folder) else path

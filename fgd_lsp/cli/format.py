"""`fgd-lsp format`"""

import sys
from argparse import ArgumentParser, Namespace

from fgd_lsp.cli import inputs
from fgd_lsp.cli.arguments import add_paths
from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.cli.standard_input import StandardInput
from fgd_lsp.cli.terminal import counted, harmless
from fgd_lsp.cli.unified_diff import print_diff
from fgd_lsp.files import disk, paths
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.files.source import CONFIGURATION_NAME, FGD, SourceFile, apply_edits, kind_of
from fgd_lsp.ide.formatting.edits import errors_in, formatting_edits
from fgd_lsp.model.workspace import Workspace


def add_arguments(parser: ArgumentParser) -> None:
    add_paths(parser)
    parser.add_argument(
        "--check", action="store_true", help="write nothing; exit with 1 if a file would change"
    )
    parser.add_argument("--diff", action="store_true", help="write nothing; show what would change")


def run(options: Namespace) -> int:
    named, is_piped = inputs.named_paths(options)
    workspace = Workspace(roots=tuple(filter(inputs.is_folder, named)))
    found = inputs.files_under(workspace, named, (FGD,))
    # A folder's own configuration counts even if its `exclude` has left no file.
    in_roots = [paths.child(root, CONFIGURATION_NAME) for root in workspace.roots]
    inputs.require_valid_configuration(workspace, found + in_roots)
    if is_piped:
        return _filter(workspace, StandardInput(workspace, found[0]), options)
    if not found:
        _say("warning", "found no .fgd file to format")
    found = inputs.own_files(workspace, found)
    # A file that is reached by two links is written once.
    distinct = {disk.identity(path): path for path in reversed(found)}
    changed = failed = 0
    for path in reversed(distinct.values()):
        try:
            changed += _format(workspace, path, options)
        except CannotRunError as error:
            _say("error", str(error))
            failed += 1
    is_trial = options.check or options.diff
    verb = "would be formatted" if is_trial else "formatted"
    summary = f"{counted(changed, 'file')} {verb}, {len(distinct) - changed - failed} unchanged"
    # With --diff, standard output holds the patch alone.
    print(summary + f", {failed} failed" * bool(failed), file=sys.stderr if options.diff else None)
    return 2 if failed else int(is_trial and changed > 0)


def _filter(workspace: Workspace, piped: StandardInput, options: Namespace) -> int:
    """Prints no summary, which a text editor would take for a part of the file."""
    own = inputs.own_files(workspace, [piped.file.path])
    is_changed = any(_format(workspace, path, options, piped) for path in own)
    if options.check or options.diff:
        return int(is_changed)
    piped.print()
    return 0


def _format(
    workspace: Workspace, path: str, options: Namespace, piped: StandardInput | None = None
) -> bool:
    """Whether the file was, or would be, changed."""
    name = inputs.shown(path)
    if kind_of(path) != FGD:
        raise CannotRunError(f"{name} is not an FGD")
    file = inputs.readable(workspace, path)
    _warn_of_errors(file, name)
    edits = run_to_end(formatting_edits(file))
    if not edits:
        return False
    if options.diff:
        print_diff(file, edits, name)
    elif options.check:
        print(f"Would format {harmless(name)}")
    else:
        try:
            (piped or file).save(apply_edits(file.text, edits))
        except OSError as error:
            raise CannotRunError(f"cannot write {name}: {error.strerror}") from error
        if not piped:
            print(f"Formatted {harmless(name)}")
    return True


def _warn_of_errors(file: SourceFile, name: str) -> None:
    if errors := errors_in(file.document.declarations):
        line = file.lines.line_of(errors[0]) + 1
        skipped = counted(len(errors), "declaration")
        _say("warning", f"{name}:{line}: skipped {skipped} with a syntax error")


def _say(level: str, message: str) -> None:
    print(f"fgd-lsp: {level}: {harmless(message)}", file=sys.stderr)

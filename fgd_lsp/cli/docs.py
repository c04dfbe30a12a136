"""`fgd-lsp docs`"""

import sys
from argparse import ArgumentParser, Namespace

from fgd_lsp.cli.arguments import add_editor
from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.cli.inputs import classes_of, is_folder, load_root, shown
from fgd_lsp.cli.output_folder import OutputFolder
from fgd_lsp.cli.terminal import counted, harmless
from fgd_lsp.files import disk, paths
from fgd_lsp.ide.entity_site.site import CLASS_FOLDER, FRONT_PAGE, Site, TooLargeError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--output", required=True, metavar="DIR")
    add_editor(parser)


def run(options: Namespace) -> int:
    workspace, file = load_root(options.file, options.editor)
    title = file.name[:-4] if paths.suffix_of(file.name) == ".fgd" else file.name
    try:
        site = Site(workspace.scope_of(file), classes_of(workspace, file), title)
    except TooLargeError as error:
        raise CannotRunError(str(error)) from error
    if not site.classes:
        raise CannotRunError(f"{shown(file.path)} declares no class")
    folder = _usable_folder(options.output, site)
    path = folder.path
    try:
        for name, text in site.files():
            path = paths.child(folder.path, name)
            folder.write(name, text)
        path = paths.child(folder.path, CLASS_FOLDER)
        folder.remove_stale(CLASS_FOLDER, site.paths)
    except OSError as error:
        raise CannotRunError(f"cannot write {shown(path)}: {error.strerror}") from error
    if incomplete := sum(not symbol.is_complete for symbol in site.classes):
        warning = f"rows may be missing from {counted(incomplete, 'class')}"
        advice = f"`fgd-lsp check {harmless(shown(file.path))}` says why"
        print(f"fgd-lsp: warning: {warning}; {advice}", file=sys.stderr)
    front_page = harmless(shown(paths.child(folder.path, FRONT_PAGE)))
    print(f"Wrote {counted(len(site.classes), 'class')}. Open {front_page} in a browser.")
    return 0


def _usable_folder(argument: str, site: Site) -> OutputFolder:
    """Looks before anything is written, so that a refusal leaves the folder as it was."""
    if not argument:
        raise CannotRunError("--output needs the name of a folder")
    folder = OutputFolder(disk.absolute(argument))
    for path in folder.path, paths.child(folder.path, CLASS_FOLDER):
        if disk.stamp(path) and not is_folder(path):
            raise CannotRunError(f"{shown(path)} is not a folder")
    if foreign := folder.foreign(site.paths):
        first = shown(paths.child(folder.path, foreign[0]))
        others = f" and {counted(len(foreign) - 1, 'other file')}" if foreign[1:] else ""
        raise CannotRunError(
            f"will not overwrite {first}{others}, which fgd-lsp did not write or someone has "
            "edited; move that away, or choose another --output"
        )
    return folder

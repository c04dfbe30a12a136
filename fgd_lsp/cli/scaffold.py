"""`fgd-lsp scaffold`"""

import sys
from argparse import ArgumentParser, Namespace

from fgd_lsp.cli import inputs
from fgd_lsp.cli.arguments import add_editor
from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.cli.terminal import harmless, use_utf8
from fgd_lsp.gamecode.pairing import pair
from fgd_lsp.gamecode.scaffold import additions, first_fgd
from fgd_lsp.gamecode.search import Search, latest
from fgd_lsp.model.workspace import Workspace


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--code",
        action="append",
        required=True,
        metavar="PATH",
        help="the folder of the game's source code; may be repeated",
    )
    parser.add_argument("--fgd", metavar="FILE", help="print only what this FGD lacks")
    add_editor(parser, "write for this editor")


def run(options: Namespace) -> int:
    roots = tuple(map(inputs.existing, options.code))
    workspace, file = Workspace(), None
    if options.fgd is not None:
        workspace, file = inputs.load_root(options.fgd, options.editor)
    found = latest(workspace, Search(roots, True))
    programs = found.library.programs if found else []
    if not programs:
        raise CannotRunError(f"found no code that spawns entities in {', '.join(options.code)}")
    if pairing := file and pair(workspace.scope_of(file), found):
        program, text = pairing.program, additions(pairing)
    else:
        program = max(programs, key=lambda program: len(program.spawns))
        text = first_fgd(program, options.editor or program.engine.editor)
    if len(programs) > 1:
        _note(f"found {len(programs)} games, and took the one in {inputs.shown(program.folder)}")
    if not text:
        _note("the FGD lacks nothing")
    use_utf8()
    sys.stdout.write(text)
    return 0


def _note(message: str) -> None:
    print(f"fgd-lsp: {harmless(message)}", file=sys.stderr)

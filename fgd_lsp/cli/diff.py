"""`fgd-lsp diff`"""

import sys
import tempfile
from argparse import ArgumentParser, Namespace

from fgd_lsp.cli import inputs
from fgd_lsp.cli.arguments import add_editor
from fgd_lsp.cli.diff_reports import DiffReport, Row, print_report
from fgd_lsp.cli.diff_sides import Loaded, load_side
from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.cli.terminal import harmless
from fgd_lsp.compare.changes import BREAKING
from fgd_lsp.compare.classes import compare
from fgd_lsp.compare.uses import find_uses
from fgd_lsp.files import disk
from fgd_lsp.files.source import MAP, kind_of
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.wording import quoted


def add_arguments(parser: ArgumentParser) -> None:
    side = "a file, a folder, or either in a git revision, as in v1.0:mod.fgd"
    parser.add_argument("old", metavar="OLD", help=side)
    parser.add_argument("new", metavar="NEW", help="the same")
    add_editor(parser, "read both sides as this editor does")
    add_editor(parser, "read OLD as this editor does instead", flag="--from", dest="old_editor")
    parser.add_argument(
        "--maps",
        action="append",
        default=[],
        metavar="PATH",
        help="list what each breaking change hits in this map or folder; may be repeated",
    )
    parser.add_argument("--format", choices=("text", "json", "markdown", "github"), default="text")


def run(options: Namespace) -> int:
    with tempfile.TemporaryDirectory(prefix="fgd-lsp-") as scratch:
        folder = disk.absolute(scratch)
        old = load_side(options.old, options.old_editor or options.editor, f"{folder}/old")
        new = load_side(options.new, options.editor, f"{folder}/new")
    workspace = Workspace()
    maps = _maps_in(workspace, options.maps)
    changes = compare(old.side, new.side)
    breaks = any(change.difference.impact == BREAKING for change in changes)
    if breaks:
        _require_includes(old, new)
    for doubt in dict.fromkeys((*old.doubts(), *new.doubts())):
        print(f"fgd-lsp: warning: {harmless(doubt)}", file=sys.stderr)
    uses = find_uses(workspace, maps if breaks else [], old.side, new.side, changes)
    print_report(DiffReport(old, new, list(map(Row, changes, uses)), len(maps)), options.format)
    return int(breaks)


def _maps_in(workspace: Workspace, arguments: list[str]) -> list[str]:
    """A map that is passed over would make a change look harmless."""
    maps = inputs.files_under(workspace, inputs.expand(arguments), (MAP,))
    if arguments and not maps:
        raise CannotRunError(f"found no .vmf or .map file in {', '.join(arguments)}")
    for path in maps:
        if kind_of(path) != MAP:
            raise CannotRunError(f"{inputs.shown(path)} is not a .vmf or .map file")
        inputs.readable(workspace, path)
    return maps


def _require_includes(old: Loaded, new: Loaded) -> None:
    for name, link in new.unread_includes.items():
        if name not in old.unread_includes:
            raise CannotRunError(
                f"{new.where_included(link)}: cannot read {quoted(link.node.path.text)}, which may "
                "hold what seems to be gone; name its folder in `include-paths`"
            )

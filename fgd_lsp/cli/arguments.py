"""The arguments that several commands share."""

from argparse import ArgumentParser

from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.language.editor_names import editor_named
from fgd_lsp.language.editors import EDITORS
from fgd_lsp.model.settings import unknown_name


def add_paths(parser: ArgumentParser) -> None:
    """For `inputs.named_paths`."""
    parser.add_argument(
        "paths",
        nargs="*",
        metavar="PATH",
        help="a file, a folder, or - for standard input; the default is the current folder",
    )
    parser.add_argument(
        "--stdin-filename",
        metavar="FILE",
        help="the file that standard input stands for, which decides its kind and its settings",
    )


def add_editor(
    parser: ArgumentParser,
    purpose: str = "read the file as this editor does",
    *,
    flag: str = "--editor",
    dest: str = "editor",
    is_repeated: bool = False,
    is_required: bool = False,
) -> None:
    """The value is a key of `EDITORS` or None; if repeated, a list of keys."""
    parser.add_argument(
        flag,
        dest=dest,
        action="append" if is_repeated else "store",
        default=[] if is_repeated else None,
        required=is_required,
        type=_editor,
        metavar="NAME",
        help=f"{purpose}; {'may be repeated; ' * is_repeated}one of {', '.join(EDITORS)}",
    )


def _editor(spelling: str) -> str:
    if name := editor_named(spelling):
        return name
    raise CannotRunError(unknown_name("editor", spelling, EDITORS))

"""`fgd-lsp info`"""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from itertools import groupby

from fgd_lsp.cli import inputs
from fgd_lsp.cli.arguments import add_editor
from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.cli.terminal import harmless
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.files.source import CONFIGURATION, FGD, MAP, SourceFile, kind_of
from fgd_lsp.ide.explanation import Explanation, explain
from fgd_lsp.model.settings import Settings
from fgd_lsp.model.workspace import Workspace


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "path", nargs="?", default=".", metavar="PATH", help="an FGD, a map, or a folder of them"
    )
    add_editor(parser, "as for `check`", is_repeated=True)
    parser.add_argument(
        "--code", action="append", default=[], metavar="PATH", help="as for `check`"
    )
    parser.add_argument("--isolated", action="store_true", help="as for `check`")
    parser.add_argument("--format", choices=("text", "json"), default="text", type=str.lower)


def run(options: Namespace) -> int:
    path = inputs.existing(options.path)
    workspace = Workspace(
        roots=(path,) if inputs.is_folder(path) else (),
        overrides=Settings(editors=tuple(dict.fromkeys(options.editor))),
        isolated=options.isolated,
        code=tuple(map(inputs.existing, options.code)),
    )
    file = main_file(workspace, path) if workspace.roots else inputs.readable(workspace, path)
    if file is None or file.kind == CONFIGURATION:
        raise CannotRunError(f"{options.path} is no FGD or map, and holds none")
    explanation = run_to_end(explain(workspace, file))
    if options.format == "json":
        print(json.dumps(explanation.as_json(), indent=2))
    else:
        print("\n".join(map(harmless, _lines(explanation))))
    return 0


def main_file(workspace: Workspace, folder: str) -> SourceFile | None:
    """The user's largest FGD nearest to the top that no other includes, or else the first map."""
    found = inputs.files_under(workspace, [folder], (FGD, MAP))
    fgds = [workspace.file(path) for path in found if kind_of(path) == FGD]
    fgds.sort(key=lambda x: (workspace.is_of_game(x.path), x.path.count("/"), -len(x.text)))
    roots = (file for file in fgds if not file.read_error and not workspace.includers_of(file))
    return next(roots, None) or next(map(workspace.file, found), None)


def _lines(explanation: Explanation) -> Iterator[str]:
    yield inputs.shown(explanation.path)
    for key, title, entries in explanation.sections:
        if entries or key in ("game", "fgds"):
            yield from ("", f"{title}:" if entries else f"{title}: none")
        # One reason often serves a dozen folders.
        for (reason, source), alike in groupby(entries, key=lambda entry: entry[1:]):
            yield from (f"  {inputs.shown(entry.value)}" for entry in alike)
            yield f"      why:  {reason}"
            if source:
                yield f"      from: {inputs.shown(source)}"
    if explanation.notes:
        yield from ("", *explanation.notes)

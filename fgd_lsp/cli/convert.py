"""`fgd-lsp convert`"""

import os
import sys
from argparse import ArgumentParser, Namespace

from fgd_lsp.cli import inputs
from fgd_lsp.cli.arguments import add_editor
from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.cli.report import Report
from fgd_lsp.cli.terminal import counted, harmless
from fgd_lsp.cli.text_report import render_findings
from fgd_lsp.convert.conversion import CannotConvertError, Conversion, RefusalError, convert
from fgd_lsp.convert.losses import tally
from fgd_lsp.convert.output import is_current, write
from fgd_lsp.files import disk, paths
from fgd_lsp.files.source import CONFIGURATION_NAME, FGD
from fgd_lsp.language.editors import EDITORS
from fgd_lsp.model.exports import Export
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.wording import quoted


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file",
        nargs="?",
        metavar="FILE",
        help=f"an FGD, or a folder of them; with none, the [[exports]] of {CONFIGURATION_NAME}",
    )
    add_editor(parser, "the editor to write for")
    add_editor(parser, "the editor that FILE is for", flag="--from", dest="source_editor")
    parser.add_argument("--output", metavar="FILE", help="write here, not to standard output")
    parser.add_argument(
        "--tag",
        action="append",
        default=[],
        metavar="TAG",
        help="select by this srctools tag, such as TF2; may be repeated",
    )
    parser.add_argument("--flatten", action="store_true", help="write one file, with no @include")
    parser.add_argument("--places", action="store_true", help="list where each loss is")
    parser.add_argument(
        "--strict",
        action="store_true",
        help="write nothing and exit with 1 if anything would be lost",
    )
    parser.add_argument(
        "--check", action="store_true", help="write nothing; exit with 1 if the output is stale"
    )


def run(options: Namespace) -> int:
    workspace = Workspace()
    exports = [_named(options)] if options.file else _configured(workspace, options)
    sources = {disk.identity(export.source) for export in exports}
    status = 0
    for export in exports:
        try:
            if export.output and disk.identity(export.output) in sources:
                raise CannotRunError(
                    f"will not write over the source {inputs.shown(export.output)}"
                )
            status = max(status, _export(workspace, export, options))
        except CannotRunError as error:
            _say(f"error: {error}")
            status = 2
    return status


def _named(options: Namespace) -> Export:
    if not options.editor:
        raise CannotRunError(f"name the editor to write for with --editor: {', '.join(EDITORS)}")
    if options.check and options.output in (None, "-"):
        raise CannotRunError("--check needs --output, the file to compare with")
    return Export(
        inputs.existing(options.file),
        options.editor,
        disk.absolute(options.output) if options.output not in (None, "-") else None,
        options.source_editor,
        tuple(tag for tags in options.tag for tag in tags.replace(",", " ").split()),
        options.flatten,
    )


def _configured(workspace: Workspace, options: Namespace) -> list[Export]:
    if options.output or options.source_editor or options.tag or options.flatten:
        raise CannotRunError("--output, --from, --tag and --flatten need a FILE to convert")
    here = paths.child(disk.absolute(os.curdir), CONFIGURATION_NAME)
    inputs.require_valid_configuration(workspace, [here])
    exports = workspace.settings_for(here).exports
    if not exports:
        raise CannotRunError(
            f"name a FILE and an --editor, or add [[exports]] to {CONFIGURATION_NAME}"
        )
    chosen = [export for export in exports if options.editor in (None, export.editor)]
    if not chosen:
        raise CannotRunError(f"none of the [[exports]] is for `{options.editor}`")
    return chosen


def _export(workspace: Workspace, export: Export, options: Namespace) -> int:
    _require_source(workspace, export.source)
    name = inputs.shown(export.source)
    try:
        result = convert(workspace, export)
    except CannotConvertError as error:
        raise CannotRunError(f"cannot convert {name}: {error}") from error
    except RefusalError as refusal:
        sys.stderr.write(render_findings(Report(workspace, [], refusal.errors, 0), False))
        _say(f"error: {name} was not converted: {refusal}")
        return 1
    is_stale = False
    is_too_lossy = options.strict and any(loss.kind.is_loss for loss in result.losses)
    if options.check and export.output:
        is_stale = not is_current(export.output, result.data)
        state = "out of date; convert it again" if is_stale else "up to date"
        print(harmless(f"{inputs.shown(export.output)} is {state}."))
    elif is_too_lossy:
        _say(f"error: {name} was not converted: --strict allows no loss")
    elif export.output is None:
        sys.stdout.buffer.write(result.data)
    else:
        _write(export.output, result.data)
        origin = f"from {name} as {result.source_editor.title} reads it"
        print(harmless(f"Wrote {inputs.shown(export.output)} {origin}."))
    sys.stdout.flush()
    if not options.check or options.strict or options.places:
        _report(export, result, options.places)
    return int(is_stale or is_too_lossy)


def _require_source(workspace: Workspace, path: str) -> None:
    if inputs.is_folder(path):
        inputs.files_under(workspace, [path], (FGD,))  # It refuses a folder that is too large.
        path = paths.child(path, CONFIGURATION_NAME)
    elif inputs.readable(workspace, path).kind != FGD:
        raise CannotRunError(f"{inputs.shown(path)} is not an FGD")
    inputs.require_valid_configuration(workspace, [path])


def _write(path: str, data: bytes) -> None:
    try:
        write(path, data)
    except OSError as error:
        raise CannotRunError(f"cannot write {inputs.shown(path)}: {error.strerror}") from error


def _report(export: Export, result: Conversion, lists_places: bool) -> None:
    title = EDITORS[export.editor].title
    if result.inlined and not export.flatten:
        _say(f"note: the result is one file, with {counted(len(result.inlined), 'include')} in it")
    for is_loss, heading in (False, "note: translated"), (True, "warning: lost"):
        if counts := tally(loss for loss in result.losses if loss.kind.is_loss == is_loss):
            _say(f"{heading} for {title}:")
            print(*(f"  {count}" for count in counts), sep="\n", file=sys.stderr)
    if lists_places:
        for kind, place, subject in result.losses:
            where = f"{inputs.shown(place.file.path)}:{place.line}"
            what = f"lost {kind.describe()}" if kind.is_loss else kind.describe()
            print(harmless(f"{where}: {what}: {quoted(subject)}"), file=sys.stderr)
    elif result.losses:
        _say("note: --places shows where")


def _say(message: str) -> None:
    print(f"fgd-lsp: {harmless(message)}", file=sys.stderr)

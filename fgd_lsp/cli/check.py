"""`fgd-lsp check`"""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import redirect_stdout

from fgd_lsp.cli import inputs
from fgd_lsp.cli.arguments import add_editor, add_paths
from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.cli.report import Report
from fgd_lsp.cli.selection import selection
from fgd_lsp.cli.standard_input import StandardInput
from fgd_lsp.cli.terminal import counted, harmless
from fgd_lsp.cli.text_report import render_text
from fgd_lsp.files import disk
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.files.source import FGD, MAP, kind_of
from fgd_lsp.gamecode.search import spawns_anything
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import (
    causes_elsewhere,
    diagnose,
    diagnose_completely,
    errors_of_included,
    included_files,
)
from fgd_lsp.rules.findings import ERROR, INFO, WARNING, Diagnostic
from fgd_lsp.syntax.decoding import Encoding

_ABOUT_ANOTHER_FILE = ("map-unloadable-fgd", "unreadable-package", "map-unreadable-package")


def add_arguments(parser: ArgumentParser) -> None:
    add_paths(parser)
    add_editor(parser, "predict what this editor does", is_repeated=True)
    parser.add_argument(
        "--fgd",
        action="append",
        default=[],
        metavar="FILE",
        help="check maps against this FGD, or folder of FGDs; may be repeated, in load order",
    )
    parser.add_argument(
        "--code",
        action="append",
        default=[],
        metavar="PATH",
        help="check FGDs against the game's source code in this folder; may be repeated",
    )
    parser.add_argument(
        "--isolated", action="store_true", help="use no configuration and no neighbouring files"
    )
    parser.add_argument("--fix", action="store_true", help="apply the fixes that are safe")
    parser.add_argument(
        "--fail-on-warning", action="store_true", help="exit with 1 on warnings too"
    )
    parser.add_argument(
        "--format", choices=("text", "json", "github", "sarif"), default="text", type=str.lower
    )
    for flag, purpose in ("--select", "run only these rules"), ("--ignore", "skip these rules"):
        parser.add_argument(
            flag, action="append", default=[], metavar="RULES", help=f"{purpose}, with commas"
        )
    parser.add_argument(
        "--statistics", action="store_true", help="count the findings of each rule, and list none"
    )
    parser.add_argument(
        "--show-all", action="store_true", help="list every copy of a slip, not the first three"
    )
    parser.add_argument("--baseline", metavar="FILE", help="hide the findings that FILE records")
    parser.add_argument(
        "--write-baseline", metavar="FILE", help="record all present findings in FILE"
    )


def run(options: Namespace) -> int:
    if options.statistics and options.format not in ("text", "json"):
        raise CannotRunError("--statistics needs --format text or json")
    named, is_piped = inputs.named_paths(options)
    overrides = selection(options.select, options.ignore)
    workspace = Workspace(
        roots=tuple(filter(inputs.is_folder, named)),
        overrides=overrides._replace(editors=tuple(dict.fromkeys(options.editor))),
        isolated=options.isolated,
        map_fgds=tuple(inputs.expand(options.fgd)),
        code=tuple(map(inputs.existing, options.code)),
    )
    if workspace.code and not spawns_anything(workspace, workspace.code):
        print("fgd-lsp: warning: --code holds no code that spawns entities", file=sys.stderr)
    piped = StandardInput(workspace, named[0]) if is_piped else None
    for path in (*workspace.map_fgds, *named):
        if not inputs.is_folder(path):
            inputs.readable(workspace, path)
    # Paths, so that the workspace may forget each map after its check: together they can be huge.
    files = inputs.files_under(workspace, named, (FGD, MAP))
    if not files:
        print("fgd-lsp: warning: found no .fgd, .vmf or .map file to check", file=sys.stderr)
    files = inputs.own_files(workspace, files)
    fixed, failures = _fix(workspace, files, piped) if options.fix else (0, [])
    found, known = _findings(workspace, files, options)
    output = sys.stdout
    if piped and options.fix:
        piped.print()
        output = sys.stderr
    with redirect_stdout(output):
        _print(Report(workspace, files, _said_once(found), fixed, known), options)
    if failures:
        for failure in failures[:-1]:
            print(f"fgd-lsp: error: {harmless(failure)}", file=sys.stderr)
        raise CannotRunError(failures[-1])
    failing = (ERROR, WARNING) if options.fail_on_warning else (ERROR,)
    return int(any(diagnostic.severity in failing for diagnostic in found))


def _print(report: Report, options: Namespace) -> None:
    if options.statistics:
        from fgd_lsp.cli.statistics import render_statistics

        sys.stdout.write(render_statistics(report, options.format))
    elif options.format == "text":
        sys.stdout.write(render_text(report, options.show_all))
    elif options.format == "sarif":
        from fgd_lsp.cli.sarif import render_sarif

        sys.stdout.write(render_sarif(report))
    else:
        from fgd_lsp.cli.annotations import print_annotations
        from fgd_lsp.cli.machine_reports import annotations_of, render_json

        if options.format == "json":
            sys.stdout.write(render_json(report))
        else:
            print_annotations(annotations_of(report))


def _findings(
    workspace: Workspace, files: list[str], options: Namespace
) -> tuple[list[Diagnostic], int]:
    """Those to report, and how many more the baseline hides."""
    if options.baseline is None and options.write_baseline is None:
        find = diagnose_completely if options.show_all else diagnose
        return _diagnose_all(workspace, files, find), 0
    from fgd_lsp.cli.baseline import Baseline

    found = _diagnose_all(workspace, files, diagnose_completely)
    if options.write_baseline is None:
        new = Baseline(disk.absolute(options.baseline)).new_findings(workspace, found)
        return new, len(found) - len(new)
    inputs.require_valid_configuration(workspace, files)
    Baseline(disk.absolute(options.write_baseline)).write(workspace, found)
    recorded = f"Recorded {counted(len(found), 'finding')} in {options.write_baseline}."
    print(harmless(recorded), file=sys.stderr)
    return [], len(found)


def _diagnose_all(
    workspace: Workspace, files: list[str], find: Callable[..., list[Diagnostic]]
) -> list[Diagnostic]:
    configurations = [x.file.path for x in map(workspace.configuration_for, files) if x]
    named = {disk.key_of(path): path for path in (*configurations, *files)}
    found: list[Diagnostic] = []
    for file in map(workspace.file, named.values()):
        own = find(workspace, file)
        if file.kind == FGD:
            scope = workspace.scope_of(file)
            parts = included_files(scope, file)
            causes = causes_elsewhere(workspace, {file, *parts}, scope)
            found += [x for x in causes if disk.key_of(x.path) not in named]
            for included in parts:
                if workspace.isolated:
                    found += find(workspace, included, scope)
                elif disk.key_of(included.path) not in named:
                    found += run_to_end(errors_of_included(workspace, included, scope))
        found += own
    return list({(x.path, x.span, x.code, x.message): x for x in found}.values())


def _said_once(found: list[Diagnostic]) -> list[Diagnostic]:
    """What is wrong with an FGD or a package is not repeated for each of a hundred maps."""
    errors = {(x.path, x.span) for x in found if x.severity == ERROR}
    kept, said = [], set()
    for x in found:
        if x.code in _ABOUT_ANOTHER_FILE or (x.code == "map-without-fgd" and x.severity == INFO):
            if x.message in said or any((note.path, note.span) in errors for note in x.related):
                continue
            said.add(x.message)
        kept.append(x)
    return kept


def _fix(
    workspace: Workspace, files: list[str], piped: StandardInput | None
) -> tuple[int, list[str]]:
    from fgd_lsp.rules.fixing import fix_all

    inputs.require_valid_configuration(workspace, files)
    count, failures = 0, []
    for file in (workspace.file(path) for path in files if kind_of(path) == FGD):
        fixed = fix_all(workspace, file)
        if not fixed.applied:
            continue
        try:
            (piped or file).save(fixed.text, Encoding() if fixed.saves_as_utf8 else None)
            count += fixed.applied
        except OSError as error:
            failures.append(f"cannot fix {inputs.shown(file.path)}: {error.strerror}")
        if not piped:
            workspace.changed_on_disk(file.path)
    return count, failures

"""`fgd-lsp check`"""

import sys
from argparse import ArgumentParser, Namespace

from fgd_lsp.cli import inputs
from fgd_lsp.cli.arguments import add_editor
from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.cli.report import Report
from fgd_lsp.cli.terminal import harmless
from fgd_lsp.cli.text_report import render_text
from fgd_lsp.files import disk
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.files.source import FGD, MAP, kind_of
from fgd_lsp.model.settings import Settings
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose, errors_of_included, included_files
from fgd_lsp.rules.findings import ERROR, INFO, WARNING, Diagnostic
from fgd_lsp.syntax.decoding import Encoding


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a file or a folder")
    add_editor(parser, "predict what this editor does", is_repeated=True)
    parser.add_argument(
        "--fgd",
        action="append",
        default=[],
        metavar="FILE",
        help="check maps against this FGD, or folder of FGDs; may be repeated, in load order",
    )
    parser.add_argument(
        "--isolated", action="store_true", help="use no configuration and no neighbouring files"
    )
    parser.add_argument("--fix", action="store_true", help="apply the fixes that are safe")
    parser.add_argument(
        "--fail-on-warning", action="store_true", help="exit with 1 on warnings too"
    )
    parser.add_argument("--format", choices=("text", "json", "github", "sarif"), default="text")


def run(options: Namespace) -> int:
    named = inputs.expand(options.paths)
    workspace = Workspace(
        roots=tuple(filter(inputs.is_folder, named)),
        overrides=Settings(editors=tuple(dict.fromkeys(options.editor))),
        isolated=options.isolated,
        map_fgds=tuple(map(inputs.existing, options.fgd)),
    )
    for path in (*workspace.map_fgds, *named):
        if not inputs.is_folder(path):
            inputs.readable(workspace, path)
    # Paths, so that the workspace may forget each map after its check: together they can be huge.
    files = inputs.files_under(workspace, named, (FGD, MAP))
    if not files:
        print("fgd-lsp: warning: found no .fgd, .vmf or .map file to check", file=sys.stderr)
    fixed, failures = _fix(workspace, files) if options.fix else (0, [])
    report = Report(workspace, files, _diagnose_all(workspace, files), fixed)
    sys.stdout.write(_render(report, options.format))
    if failures:
        for failure in failures[:-1]:
            print(f"fgd-lsp: error: {harmless(failure)}", file=sys.stderr)
        raise CannotRunError(failures[-1])
    failing = (ERROR, WARNING) if options.fail_on_warning else (ERROR,)
    return int(any(diagnostic.severity in failing for diagnostic in report.diagnostics))


def _render(report: Report, format_: str) -> str:
    if format_ == "text":
        return render_text(report)
    from fgd_lsp.cli.machine_reports import render_github, render_json, render_sarif

    return {"json": render_json, "github": render_github, "sarif": render_sarif}[format_](report)


def _diagnose_all(workspace: Workspace, files: list[str]) -> list[Diagnostic]:
    configurations = [x.file.path for x in map(workspace.configuration_for, files) if x]
    named = {disk.key_of(path): path for path in (*configurations, *files)}
    found: list[Diagnostic] = []
    for file in map(workspace.file, named.values()):
        own = diagnose(workspace, file)
        if file.kind == FGD and (scope := workspace.scope_of(file)).load.links:
            for included in included_files(scope, file):
                if workspace.isolated:
                    found += diagnose(workspace, included, scope)
                elif disk.key_of(included.path) not in named:
                    found += run_to_end(errors_of_included(workspace, included, scope))
        found += own
    # How to name an FGD needs saying once, not for each of a hundred maps.
    advice = {x.message: x for x in reversed(found) if x.code == "map-without-fgd"}
    found = [x for x in found if advice.get(x.message, x) is x or x.severity != INFO]
    return list({(x.path, x.span, x.code, x.message): x for x in found}.values())


def _fix(workspace: Workspace, files: list[str]) -> tuple[int, list[str]]:
    from fgd_lsp.rules.fixing import fix_all

    inputs.require_valid_configuration(workspace, files)
    count, failures = 0, []
    for file in (workspace.file(path) for path in files if kind_of(path) == FGD):
        fixed = fix_all(workspace, file)
        if not fixed.applied:
            continue
        try:
            file.save(fixed.text, Encoding() if fixed.saves_as_utf8 else None)
            count += fixed.applied
        except OSError as error:
            failures.append(f"cannot fix {inputs.shown(file.path)}: {error.strerror}")
        workspace.changed_on_disk(file.path)
    return count, failures

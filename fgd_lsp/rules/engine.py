"""Diagnostics for any file. The command line and the server both get theirs here."""

from collections.abc import Generator, Iterator

from fgd_lsp.files.limits import MAX_DIAGNOSTICS_PER_FILE
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.files.source import CONFIGURATION, MAP, SourceFile
from fgd_lsp.gamecode.search import code_for
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules import registry
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._gaps import withheld_errors
from fgd_lsp.rules.fgd.unreadable_file import unreadable_file
from fgd_lsp.rules.fgd_check import check_fgd
from fgd_lsp.rules.findings import ERROR, HINT, INFO, OFF, WARNING, Diagnostic, Related
from fgd_lsp.rules.running import judge, run_rule, to_diagnostic
from fgd_lsp.rules.suppression import suppressions_in, unsuppressed

_RANK = {ERROR: 0, WARNING: 1, INFO: 2, HINT: 3}


def diagnose(
    workspace: Workspace, file: SourceFile, scope: Scope | None = None
) -> list[Diagnostic]:
    """In the order of the text. `scope` is for checking a file as part of another's load."""
    return run_to_end(diagnose_in_slices(workspace, file, scope))


def diagnose_completely(
    workspace: Workspace, file: SourceFile, scope: Scope | None = None
) -> list[Diagnostic]:
    """With no limit, and with no repeats merged, so that each can be told from a new one."""
    severities = dict(workspace.settings_for(file.path).rules)
    return run_to_end(_diagnose(workspace, file, scope, severities, is_complete=True))


def diagnose_in_slices(
    workspace: Workspace, file: SourceFile, scope: Scope | None = None
) -> Generator[None, None, list[Diagnostic]]:
    """Yields every few milliseconds. Drop it, unfinished, if the workspace changes meanwhile."""
    return _diagnose(workspace, file, scope, dict(workspace.settings_for(file.path).rules))


def _diagnose(
    workspace: Workspace,
    file: SourceFile,
    scope: Scope | None,
    severities: dict[str, str],
    is_complete: bool = False,
) -> Generator[None, None, list[Diagnostic]]:
    if workspace.is_of_game(file.path):
        return []
    if file.read_error:
        found = [
            Diagnostic(file.path, finding.span, ERROR, "unreadable-file", finding.message)
            for finding in unreadable_file(file)
        ]
    elif file.kind == MAP:
        from fgd_lsp.rules.maps.check import check_map

        found = yield from check_map(workspace, file, merges_repeats=not is_complete)
    elif file.kind == CONFIGURATION:
        found = list(_check_configuration(workspace, file))
    else:
        scope = scope or workspace.scope_of(file)
        found = yield from check_fgd(workspace, file, scope, severities)
        if code := code_for(workspace, scope):
            from fgd_lsp.rules.code.check import check_against_code

            found += yield from check_against_code(workspace, file, scope, code, severities)
    if severities:
        found = [x._replace(severity=severities.get(x.code, x.severity)) for x in found]
    if file.kind != MAP:  # `check_map` has done so, before it merged repeats.
        found = unsuppressed(file, found, suppressions_in(file))
    found = [diagnostic for diagnostic in found if diagnostic.severity != OFF]
    return sorted(found if is_complete else _capped(found), key=lambda x: (x.span, x.code))


def errors_of_included(
    workspace: Workspace, file: SourceFile, scope: Scope
) -> Generator[None, None, list[Diagnostic]]:
    """An included file's errors stop its includer from loading. Its warnings are for whoever
    maintains it, often the game's makers, so the rules that give only those are not run."""
    configured = dict(workspace.settings_for(file.path).rules)
    found = yield from _diagnose(workspace, file, scope, only_errors(configured))
    return [diagnostic for diagnostic in found if diagnostic.severity == ERROR]


def causes_elsewhere(
    workspace: Workspace, files: set[SourceFile], scope: Scope
) -> list[Diagnostic]:
    """If errors in these files are withheld for a file that another of their load lacks, the error
    that says so. Without it, a part that is checked alone would pass unchecked."""
    audience = Audience(scope.editors, scope.is_detected)
    if not scope.lacks_files or not any(x.file in files for x in withheld_errors(audience, scope)):
        return []
    damaged = scope.damaged_includes
    return [
        error
        for other in scope.files
        if other not in files
        for error in run_to_end(errors_of_included(workspace, other, scope))
        if error.code in ("missing-include", "unreadable-file")
        or any(x.file is other and x.span[0] <= error.span[0] <= x.span[1] for x in damaged)
    ]


def only_errors(configured: dict[str, str]) -> dict[str, str]:
    """These severities, with each rule for FGDs turned off that cannot give an error."""
    return configured | {
        rule.name: OFF
        for subject in (registry.DECLARATION, registry.CLASS, registry.SCOPE, registry.FILE)
        for rule in registry.rules_for(subject)
        if configured.get(rule.name, rule.severity) not in (ERROR, registry.BY_EDITOR)
    }


def included_files(scope: Scope, file: SourceFile) -> list[SourceFile]:
    """What a file includes, directly or not."""
    targets: dict[SourceFile, list[SourceFile]] = {}
    for link in scope.load.links:
        if link.target is not None and link.target in scope.versions:
            targets.setdefault(link.file, []).append(link.target)
    found = [file]
    seen = {file}
    for current in found:
        fresh = [target for target in dict.fromkeys(targets.get(current, ())) if target not in seen]
        seen.update(fresh)
        found += fresh
    return found[1:]


def summarize_includes(
    workspace: Workspace, file: SourceFile
) -> Generator[None, None, list[Diagnostic]]:
    """For an editor, which shows only open files: each `@include` that leads to an error says so.

    The command line reports those errors themselves, under their own paths.
    """
    scope = workspace.scope_of(file)
    summaries = []
    seen = {file}
    for link in scope.load.links:
        if link.file is not file or link.target not in scope.versions or link.target is None:
            continue
        for included in (link.target, *included_files(scope, link.target)):
            if included in seen:
                continue
            seen.add(included)
            if errors := (yield from errors_of_included(workspace, included, scope)):
                error = errors[0]
                line = included.lines.line_of(error.span[0]) + 1
                message = f"{included.name} has an error on line {line}: {error.message}"
                related = (Related(error.path, error.span, error.message),)
                span = link.node.locate(link.node.path.span)
                summaries.append(
                    Diagnostic(file.path, span, ERROR, error.code, message, (), related)
                )
                break
    return unsuppressed(file, summaries, suppressions_in(file))


def _check_configuration(workspace: Workspace, file: SourceFile) -> Iterator[Diagnostic]:
    for rule in registry.rules_for(registry.CONFIGURATION):
        for finding in run_rule(rule, file, workspace, file):
            if judged := judge(rule, finding, None):
                yield to_diagnostic(judged, file)


def _capped(found: list[Diagnostic]) -> list[Diagnostic]:
    if len(found) <= MAX_DIAGNOSTICS_PER_FILE:
        return found
    found.sort(key=lambda diagnostic: (_RANK[diagnostic.severity], diagnostic.span))
    kept = found[:MAX_DIAGNOSTICS_PER_FILE]
    note = f" [and {len(found) - len(kept)} more findings in this file, which are not shown]"
    return [*kept[:-1], kept[-1]._replace(message=kept[-1].message + note)]

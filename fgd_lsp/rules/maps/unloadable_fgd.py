from collections.abc import Iterator

from fgd_lsp.files import paths
from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.editors import SOURCE_TOOLS
from fgd_lsp.maps.definitions import trenchbroom_definition
from fgd_lsp.maps.level import Level
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules import registry
from fgd_lsp.rules.fgd_check import check_fgd
from fgd_lsp.rules.findings import ERROR, OFF, WARNING, Diagnostic, Finding, Related
from fgd_lsp.rules.suppression import suppressions_in, unsuppressed

UNLOADABLE_FGD = "map-unloadable-fgd"
_FGD_SUBJECTS = (registry.DECLARATION, registry.CLASS, registry.SCOPE, registry.FILE)


@registry.rule(UNLOADABLE_FGD, ERROR, registry.ELSEWHERE)
def unloadable_fgd(level: Level, file: SourceFile, error: Diagnostic) -> Iterator[Finding]:
    """The FGD that a map is checked against has an error that its editor meets in loading it.

    The editor then opens the map with some or all of its classes undefined. The first such error is
    named; check the FGD itself for the others. The map is still checked against what could be read.

    The map's editor is each target editor that opens this kind of map. With none, only what no
    editor would load is an error. If the map's `_tb_def` names the FGD, what today's TrenchBroom
    refuses is a warning, since an older one may be in use. An include that is not found does not
    count, since the editor may have it, and neither does an error that is ignored or turned down.
    """
    line = file.lines.line_of(error.span[0]) + 1
    message = f"this map's FGD has an error on line {line} of {file.name}: {error.message}"
    yield Finding(level.heading_span, message)


def check_load(level: Level) -> Sliced[list[Diagnostic]]:
    workspace, scope = level.workspace, level.definitions.scope
    # A folder is a database that a tool builds the FGD from, so no editor loads it.
    if scope is None or scope.plan.is_unordered:
        return []
    for editors, severity in _readers(level, scope):
        theirs = workspace.scope_for(scope.plan._replace(editors=editors))
        if cause := (yield from _first_error(workspace, theirs)):
            file, error = cause
            [finding] = unloadable_fgd(level, file, error)
            related = (Related(error.path, error.span, "the error"),)
            path, span = level.file.path, finding.span
            return [Diagnostic(path, span, severity, UNLOADABLE_FGD, finding.message, (), related)]
    return []


def _readers(level: Level, scope: Scope) -> Iterator[tuple[tuple[str, ...], str]]:
    """The editors to load the FGD for, each time with how much their failure counts."""
    named = scope.plan.editors
    yield tuple(x for x in named if (x in SOURCE_TOOLS) == level.is_vmf) or named, ERROR
    if not named and (pair := trenchbroom_definition(level.document)):
        written = pair.value.partition(":")[2].replace("\\", "/")
        if paths.name_of(written).lower() == scope.plan.roots[-1].name.lower():
            yield ("trenchbroom",), WARNING


def _first_error(
    workspace: Workspace, scope: Scope
) -> Sliced[tuple[SourceFile, Diagnostic] | None]:
    for file in scope.files:
        if file.read_error or scope.is_neighbour(file):
            continue
        severities = _only_load_errors(dict(workspace.settings_for(file.path).rules), scope)
        found = yield from check_fgd(workspace, file, scope, severities)
        errors = [each for each in found if each.severity == ERROR]
        if errors and (errors := unsuppressed(file, errors, suppressions_in(file))):
            return file, min(errors, key=lambda error: error.span)
    return None


def _only_load_errors(configured: dict[str, str], scope: Scope) -> dict[str, str]:
    """A severity that the user has raised says nothing about the editor."""
    severities = {
        rule.name: OFF
        for subject in _FGD_SUBJECTS
        for rule in registry.rules_for(subject)
        if rule.severity not in (ERROR, registry.BY_EDITOR)
        or configured.get(rule.name, ERROR) != ERROR
    }
    severities["missing-include"] = OFF
    if scope.is_detected or scope.lacks_files:
        # The editor may load another FGD first, which has the base.
        severities["unknown-base"] = OFF
    return severities

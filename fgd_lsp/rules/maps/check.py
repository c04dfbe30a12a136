"""Runs the rules over a map, and makes one finding of each run of repeats."""

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import SourceFile
from fgd_lsp.maps.document import in_slices
from fgd_lsp.maps.level import Level, level_of
from fgd_lsp.maps.reader import is_of_later_game
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import ERROR, HINT, OFF, WARNING, Diagnostic, Finding, Related
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.maps.face_format import LATER_GAME
from fgd_lsp.rules.maps.speller import Speller
from fgd_lsp.rules.maps.unloadable_fgd import UNLOADABLE_FGD, check_load
from fgd_lsp.rules.registry import MAP, MAP_ENTITIES, Rule, rules_for
from fgd_lsp.rules.running import Judged, enabled, judge, run_rule, to_diagnostic
from fgd_lsp.rules.suppression import suppressions_in, unsuppressed

# Each error has to be mended by hand, so a few of a kind are worth seeing one by one.
_SEPARATE_ERRORS = 10
_RELATED_REPEATS = 50


def check_map(
    workspace: Workspace, file: SourceFile, merges_repeats: bool = True
) -> Sliced[list[Diagnostic]]:
    level = yield from level_of(workspace, file)
    settings = workspace.settings_for(file.path)
    if level is None:
        if "trenchbroom" in settings.editors and is_of_later_game(file.text):
            return [Diagnostic(file.path, (0, 0), ERROR, "map-face-format", LATER_GAME)]
        return []
    severities = dict(settings.rules)
    found: list[Diagnostic] = []
    if severities.get(UNLOADABLE_FGD) != OFF:
        found += yield from check_load(level)
    for rule in enabled(rules_for(MAP), severities):
        found += _diagnostics(rule, level, run_rule(rule, file, level))
        yield
    rules = enabled(rules_for(MAP_ENTITIES), severities)
    speller = Speller()
    for entities in in_slices(level.document.entities):
        batch = Batch(level, entities, speller)
        for rule in rules:
            found += _diagnostics(rule, level, run_rule(rule, file, batch))
        yield
    # Silenced first, or ignoring one line would hide all its repeats.
    found = unsuppressed(file, found, suppressions_in(file))
    return _grouped(found) if merges_repeats else found


def _diagnostics(rule: Rule, level: Level, findings: list[Finding]) -> list[Diagnostic]:
    judged = filter(None, (judge(rule, finding, None) for finding in findings))
    return [to_diagnostic(_softened(each, level), level.file) for each in judged]


def _softened(judged: Judged, level: Level) -> Judged:
    """A hidden entity is not compiled, so its mistakes can wait until it is shown again."""
    entity = level.document.entity_at(judged.finding.span[0])
    if judged.severity == WARNING and entity and entity.hidden:
        return judged._replace(severity=HINT, message=f"in a hidden entity: {judged.message}")
    return judged


def _grouped(diagnostics: list[Diagnostic]) -> list[Diagnostic]:
    groups: dict[tuple[str, str, str], list[Diagnostic]] = {}
    for each in diagnostics:
        groups.setdefault((each.code, each.severity, each.message), []).append(each)
    found: list[Diagnostic] = []
    for group in groups.values():
        stays_apart = len(group) <= (_SEPARATE_ERRORS if group[0].severity == ERROR else 1)
        found += group if stays_apart else [_merged(group)]
    return found


def _merged(group: list[Diagnostic]) -> Diagnostic:
    first, *rest = sorted(group, key=lambda diagnostic: diagnostic.span)
    related = (Related(x.path, x.span, "also here") for x in rest[:_RELATED_REPEATS])
    fixes = first.fixes[:1]
    if fixes:
        edits = tuple(edit for x in (first, *rest) for fix in x.fixes[:1] for edit in fix.edits)
        fixes = (
            fixes[0]._replace(title=f"{fixes[0].title} in all {len(group)} places", edits=edits),
        )
    return first._replace(
        message=f"{first.message} ({len(group)} times in this map)",
        related=(*first.related, *related),
        fixes=fixes,
    )

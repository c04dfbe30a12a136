"""Runs the rules that need the game's code."""

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import SourceFile
from fgd_lsp.gamecode.drift import drift_of
from fgd_lsp.gamecode.pairing import NOTHING, pair
from fgd_lsp.gamecode.search import Found
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import Diagnostic
from fgd_lsp.rules.registry import CODE, rules_for
from fgd_lsp.rules.running import enabled, judge, run_rule, to_diagnostic


def check_against_code(
    workspace: Workspace, file: SourceFile, scope: Scope, found: Found, severities: dict[str, str]
) -> Sliced[list[Diagnostic]]:
    rules, pairing = enabled(rules_for(CODE), severities), pair(scope, found)
    if not rules or pairing is None or pairing.strictness(file) == NOTHING:
        return []
    drift = yield from drift_of(pairing)
    diagnostics = []
    for rule in rules:
        for place, finding in run_rule(rule, file, workspace, drift, file):
            if judged := judge(rule, finding, None):
                diagnostics.append(to_diagnostic(judged, file, place.declaration.offset))
        yield
    return diagnostics

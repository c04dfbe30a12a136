"""Runs the rules for an FGD. Results are kept with what they depend on, and go with it."""

from collections.abc import Generator
from functools import lru_cache
from typing import TypeAlias

from fgd_lsp.files.source import SourceFile
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import ERROR, Diagnostic, Finding
from fgd_lsp.rules.invisible import with_invisible_named
from fgd_lsp.rules.registry import CLASS, DECLARATION, FILE, SCOPE, Rule, rules_for
from fgd_lsp.rules.running import Judged, enabled, judge, run_rule, run_rules, to_diagnostic
from fgd_lsp.syntax.lines import spans_lines
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.records import Span

Subject: TypeAlias = Declaration | ClassSymbol
_DECLARATIONS_PER_SLICE = 25
_SLIP_RULES = ("syntax-error", "unknown-directive", "doubled-keyword")


def check_fgd(
    workspace: Workspace, file: SourceFile, scope: Scope, severities: dict[str, str]
) -> Generator[None, None, list[Diagnostic]]:
    is_utf8 = file.encoding.name == "utf-8"
    audience = Audience(scope.editors, scope.is_detected, is_utf8, scope.lacks_files)
    # Results are stored under this. A string, because it keeps its hash.
    key = repr(([x.name for x in audience.editors], audience[1:], severities))
    local_rules, class_rules, file_rules = _enabled_rules(tuple(severities.items()))
    if key not in scope.memo:
        scope.memo[key] = _check_scope(enabled(rules_for(SCOPE), severities), audience, scope)
    across: dict[SourceFile, list[tuple[Declaration, Judged]]] = scope.memo[key]
    diagnostics = []
    checked = 0
    nodes = [file.document.preamble, *file.document.declarations]
    subjects: set[Subject] = set(map(scope.symbol_of.get, nodes, nodes))
    # Most have nothing to report. Set operations pass over them without visiting each.
    known_key, quiet = file.memo.get("quiet", ("", set()))
    pending = subjects - quiet if known_key == key else subjects.copy()
    # By itself such a keyword is an unfinished class, but TrenchBroom reads on into the next.
    doubled = {x for x, judged in across.get(file, ()) if judged.rule.name == "doubled-keyword"}
    for subject in sorted(pending, key=_position):
        node = subject.node if isinstance(subject, ClassSymbol) else subject
        is_new = key not in subject.memo
        if is_new:
            if key not in node.memo:
                node.memo[key] = _first_errors(
                    node, _check(local_rules, audience, file, node, node)
                )
            if subject is not node:
                subject.memo[key] = node.memo[key] + _check(
                    class_rules, audience, file, node, subject
                )
            checked += 1
        for judged in subject.memo[key]:
            subjects.discard(subject)
            if node not in doubled or judged.rule.name != "syntax-error":
                diagnostics.append(to_diagnostic(judged, file, node.offset))
        if is_new and checked % _DECLARATIONS_PER_SLICE == 0:
            yield
    file.memo["quiet"] = key, subjects
    for node, judged in across.get(file, ()):
        diagnostics.append(to_diagnostic(judged, file, node.offset))
    for rule in file_rules:
        for finding in run_rule(rule, file, audience, workspace, file):
            if verdict := judge(rule, finding, audience):
                diagnostics.append(to_diagnostic(verdict, file))
    return diagnostics


@lru_cache(maxsize=16)
def _enabled_rules(severities: tuple[tuple[str, str], ...]) -> list[tuple[Rule, ...]]:
    return [enabled(rules_for(x), dict(severities)) for x in (DECLARATION, CLASS, FILE)]


def _position(subject: Subject) -> tuple[int, Span]:
    node = subject.node if isinstance(subject, ClassSymbol) else subject
    return node.offset, node.span


def _check(
    rules: tuple[Rule, ...],
    audience: Audience,
    file: SourceFile,
    node: Declaration,
    subject: Subject,
) -> list[Judged]:
    if node.slips and node.slips[0].damage == (0, len(node.text)):
        # Nothing else would be trusted, and a hostile file is all such declarations.
        rules = tuple([rule for rule in rules if rule.name in _SLIP_RULES])
    findings = run_rules(rules, file, audience, subject)
    return [x for rule, finding in findings if (x := _judge_in(node, rule, finding, audience))]


def _check_scope(
    rules: tuple[Rule, ...], audience: Audience, scope: Scope
) -> dict[SourceFile, list[tuple[Declaration, Judged]]]:
    found: dict[SourceFile, list[tuple[Declaration, Judged]]] = {}
    for rule in rules:
        for place, finding in run_rule(rule, None, audience, scope):
            if judged := _judge_in(place.declaration, rule, finding, audience):
                found.setdefault(place.file, []).append((place.declaration, judged))
    return found


def _judge_in(node: Declaration, rule: Rule, finding: Finding, audience: Audience) -> Judged | None:
    # Around a slip the tree is a guess, so only the slip itself is reported there.
    if rule.name not in _SLIP_RULES and node.is_damaged_at(finding.span[0]):
        return None
    judged = judge(rule, finding, audience)
    if judged and judged.severity == ERROR:
        return judge(rule, with_invisible_named(finding, node.text), audience)
    return judged


def _first_errors(node: Declaration, found: list[Judged]) -> list[Judged]:
    """One slip often breaks two rules. Of errors on one line for the same editors, one is kept."""
    kept: list[Judged] = []
    last: Judged | None = None
    for judged in sorted(found, key=lambda judged: judged.finding.span[0]):
        if judged.severity == ERROR and judged.rule.name != "syntax-error":
            if (
                last
                and _effects(last) == _effects(judged)
                and not spans_lines(node.text, last.finding.span[0], judged.finding.span[0])
            ):
                continue
            last = judged
        kept.append(judged)
    return kept


def _effects(judged: Judged) -> str:
    return judged.message[len(judged.finding.message) :]

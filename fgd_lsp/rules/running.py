"""Runs one rule, and turns what it found into diagnostics."""

import os
from typing import Any, NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import OFF, WARNING, Diagnostic, Finding, Related
from fgd_lsp.rules.registry import BY_EDITOR, Rule
from fgd_lsp.syntax.lines import line_break_of
from fgd_lsp.syntax.nodes import Edit

# The tests set this, so that a bug in a rule cannot pass unseen.
RAISE_VARIABLE = "FGD_LSP_RAISE"


class Judged(NamedTuple):
    rule: Rule
    finding: Finding
    severity: str
    message: str


def run_rule(rule: Rule, file: SourceFile | None, *arguments: object) -> list[Any]:
    """A bug in a rule costs only that rule's results."""
    try:
        return list(rule.check(*arguments))
    except Exception:
        if os.environ.get(RAISE_VARIABLE):
            raise
        import logging

        subject = getattr(arguments[-1], "node", arguments[-1])
        source = getattr(subject, "text", "")[:4000]
        path = file.path if file else "the workspace"
        logging.getLogger("fgd_lsp").exception("rule %s failed in %s:\n%s", rule.name, path, source)
        return []


def run_rules(
    rules: tuple[Rule, ...], file: SourceFile, audience: Audience, subject: object
) -> list[tuple[Rule, Finding]]:
    """For the many rules that run on every declaration, and rarely find anything."""
    try:
        return [(rule, finding) for rule in rules for finding in rule.check(audience, subject)]
    except Exception:
        return [(rule, x) for rule in rules for x in run_rule(rule, file, audience, subject)]


def judge(rule: Rule, finding: Finding, audience: Audience | None) -> Judged | None:
    if finding.support is None or audience is None:
        severity = finding.severity or (WARNING if rule.severity == BY_EDITOR else rule.severity)
        return Judged(rule, finding, severity, finding.message)
    verdict = audience.verdict(finding.support, finding.severity)
    return verdict and Judged(rule, finding, verdict[0], finding.message + verdict[1])


def to_diagnostic(judged: Judged, file: SourceFile, offset: int = 0) -> Diagnostic:
    """`offset` is where the finding's spans count from."""
    rule, finding, severity, message = judged
    fixes = finding.fixes
    if fixes:
        line_break = line_break_of(file.text)
        fixes = tuple(
            fix._replace(edits=tuple(_placed(edit, offset, line_break) for edit in fix.edits))
            for fix in fixes
        )
    related = tuple([Related(place.file.path, place.span, note) for place, note in finding.related])
    span = finding.span[0] + offset, finding.span[1] + offset
    return Diagnostic(file.path, span, severity, rule.name, message, fixes, related, rule.fades)


def _placed(edit: Edit, offset: int, line_break: str) -> Edit:
    (start, end), text = edit
    if "\r" not in text:
        text = text.replace("\n", line_break)
    return Edit((start + offset, end + offset), text)


def enabled(rules: tuple[Rule, ...], severities: dict[str, str]) -> tuple[Rule, ...]:
    return tuple(rule for rule in rules if severities.get(rule.name, rule.severity) != OFF)

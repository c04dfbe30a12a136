"""`check --format sarif`: SARIF 2.1.0, with what GitHub's code scanning asks for besides."""

import json
import re
from urllib.parse import quote

from fgd_lsp import __version__
from fgd_lsp.cli.annotations import path_in_repository
from fgd_lsp.cli.report import Report
from fgd_lsp.files import paths
from fgd_lsp.rules.findings import ERROR, WARNING, Diagnostic
from fgd_lsp.rules.registry import Rule, all_rules
from fgd_lsp.syntax.decoding import printable
from fgd_lsp.syntax.records import Span

_REGION_FIELDS = ("startLine", "startColumn", "endLine", "endColumn")
_LONGEST_DESCRIPTION = 1024


def render_sarif(report: Report) -> str:
    rules, used = all_rules(), sorted({diagnostic.code for diagnostic in report.diagnostics})
    driver = {"name": "fgd-lsp", "version": __version__, "rules": [_rule(rules[x]) for x in used]}
    run = {
        "tool": {"driver": driver},
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],  # The default lacks the last.
        "results": [_result(report, x, used.index(x.code)) for x in report.diagnostics],
    }
    schema = "https://json.schemastore.org/sarif-2.1.0.json"
    return json.dumps({"$schema": schema, "version": "2.1.0", "runs": [run]}, indent=2) + "\n"


def _rule(rule: Rule) -> dict[str, object]:
    prose = " ".join(rule.page.partition("```")[0].split())
    if len(prose) > _LONGEST_DESCRIPTION:
        prose = prose[: prose.rfind(". ", 0, _LONGEST_DESCRIPTION) + 1]
    return {
        "id": rule.name,
        "shortDescription": {"text": rule.summary},
        "fullDescription": {"text": prose},
        "help": {"text": rule.page, "markdown": rule.page},
    }


def _result(report: Report, diagnostic: Diagnostic, rule_index: int) -> dict[str, object]:
    return {
        "ruleId": diagnostic.code,
        "ruleIndex": rule_index,
        "level": diagnostic.severity if diagnostic.severity in (ERROR, WARNING) else "note",
        "message": _message(diagnostic.message),
        "locations": [_location(report, diagnostic.path, diagnostic.span)],
        "relatedLocations": [
            {"id": number, "message": _message(note.message)}
            | _location(report, note.path, note.span)
            for number, note in enumerate(diagnostic.related)
        ],
    }


def _message(text: str) -> dict[str, str]:
    """SARIF reads `{0}` as a placeholder, and `[text](1)` as a link."""
    text = printable(text).replace("{", "{{").replace("}", "}}")
    return {"text": re.sub(r"[\\\[\]]", r"\\\g<0>", text) if "](" in text else text}


def _location(report: Report, path: str, span: Span) -> dict[str, object]:
    name = path_in_repository(path)
    uri = quote(name, errors="surrogateescape")
    if paths.root_of(name):
        rooted = quote(name if name[0] == "/" else f"/{name}", "/:", errors="surrogateescape")
        uri = f"file:{rooted}" if paths.is_network(name) else f"file://{rooted}"
    region = dict(zip(_REGION_FIELDS, report.locate(path, span), strict=True))
    return {"physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}}

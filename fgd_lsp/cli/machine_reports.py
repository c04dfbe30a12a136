"""The reports for programs: JSON, GitHub annotations and SARIF."""

import json

from fgd_lsp import __version__
from fgd_lsp.cli.inputs import shown
from fgd_lsp.cli.report import Report
from fgd_lsp.cli.terminal import harmless
from fgd_lsp.files import paths
from fgd_lsp.rules.findings import ERROR, WARNING
from fgd_lsp.rules.registry import all_rules
from fgd_lsp.syntax.decoding import printable
from fgd_lsp.syntax.records import Span

_PLACE_FIELDS = ("line", "column", "end_line", "end_column")
_REGION_FIELDS = ("startLine", "startColumn", "endLine", "endColumn")


def render_json(report: Report) -> str:
    rows = [
        {
            "path": shown(x.path),
            **dict(zip(_PLACE_FIELDS, report.locate(x.path, x.span), strict=True)),
            "severity": x.severity,
            "code": x.code,
            "message": printable(x.message),
        }
        for x in report.diagnostics
    ]
    return json.dumps(rows, indent=2) + "\n"


def render_github(report: Report) -> str:
    rows = []
    for x in report.diagnostics:
        line, column, end_line, end_column = report.locate(x.path, x.span)
        level = x.severity if x.severity in (ERROR, WARNING) else "notice"
        file = _escaped(shown(x.path)).replace(":", "%3A").replace(",", "%2C")
        # GitHub takes columns only for a finding on one line.
        columns = f",col={column},endColumn={end_column}" if line == end_line else ""
        place = f"file={file},line={line},endLine={end_line}{columns}"
        rows.append(f"::{level} {place},title={x.code}::{_escaped(x.message)}\n")
    return "".join(rows)


def _escaped(text: str) -> str:
    return harmless(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"))


def render_sarif(report: Report) -> str:
    rules = all_rules()
    used = sorted({diagnostic.code for diagnostic in report.diagnostics})
    driver = {
        "name": "fgd-lsp",
        "version": __version__,
        "rules": [
            {
                "id": name,
                "shortDescription": {"text": rules[name].summary},
                "help": {"text": rules[name].page, "markdown": rules[name].page},
            }
            for name in used
        ],
    }
    results = [
        {
            "ruleId": x.code,
            "ruleIndex": used.index(x.code),
            "level": x.severity if x.severity in (ERROR, WARNING) else "note",
            # SARIF reads `[text](1)` in a message as a link.
            "message": {"text": printable(x.message).replace("](", "\\](")},
            "locations": [_location(report, x.path, x.span)],
            "relatedLocations": [
                {"id": number, "message": {"text": printable(note.message)}}
                | _location(report, note.path, note.span)
                for number, note in enumerate(x.related)
            ],
        }
        for x in report.diagnostics
    ]
    run = {"tool": {"driver": driver}, "columnKind": "unicodeCodePoints", "results": results}
    schema = "https://json.schemastore.org/sarif-2.1.0.json"
    return json.dumps({"$schema": schema, "version": "2.1.0", "runs": [run]}, indent=2) + "\n"


def _location(report: Report, path: str, span: Span) -> dict[str, object]:
    from urllib.parse import quote

    name = shown(path)
    uri = quote(name, errors="surrogateescape")
    if paths.root_of(name):
        rooted = quote(name if name[0] == "/" else f"/{name}", "/:", errors="surrogateescape")
        uri = f"file:{rooted}" if paths.is_network(name) else f"file://{rooted}"
    region = dict(zip(_REGION_FIELDS, report.locate(path, span), strict=True))
    return {"physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}}

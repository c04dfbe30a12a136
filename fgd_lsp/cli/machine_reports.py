"""A check's findings as JSON, and as annotations for GitHub."""

import json
from collections.abc import Iterator

from fgd_lsp.cli.annotations import Annotation
from fgd_lsp.cli.inputs import shown
from fgd_lsp.cli.report import Report
from fgd_lsp.rules.findings import ERROR, WARNING
from fgd_lsp.syntax.decoding import printable

_PLACE_FIELDS = ("line", "column", "end_line", "end_column")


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


def annotations_of(report: Report) -> Iterator[Annotation]:
    for x in report.diagnostics:
        level = x.severity if x.severity in (ERROR, WARNING) else "notice"
        yield Annotation(level, x.code, x.message, x.path, report.locate(x.path, x.span))

"""`check --statistics`: how often each rule spoke."""

import json
from collections import Counter

from fgd_lsp.cli.report import Report
from fgd_lsp.cli.text_report import summary


def render_statistics(report: Report, format_: str) -> str:
    counts = Counter((x.code, x.severity) for x in report.diagnostics)
    fixable = Counter((x.code, x.severity) for x in report.fixable)
    kinds = sorted(counts, key=lambda kind: (-counts[kind], kind))
    if format_ == "json":
        rows = [
            {"code": kind[0], "severity": kind[1], "count": counts[kind], "fixable": fixable[kind]}
            for kind in kinds
        ]
        return json.dumps(rows, indent=2) + "\n"
    digits = len(str(max(counts.values(), default=0)))
    width = max((len(code) for code, _ in kinds), default=0)
    lines = []
    for kind in kinds:
        note = f"{fixable[kind]} fixable" if fixable[kind] else ""
        lines.append(f"{counts[kind]:{digits}}  {kind[0]:{width}}  {kind[1]:7}  {note}".rstrip())
    return "".join(f"{line}\n" for line in lines) + "\n" * bool(lines) + summary(report)

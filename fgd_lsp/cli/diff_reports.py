"""The four formats of `diff`."""

import json
import sys
import textwrap
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from fgd_lsp.cli.annotations import Annotation, print_annotations
from fgd_lsp.cli.diff_sides import Loaded
from fgd_lsp.cli.inputs import shown
from fgd_lsp.cli.terminal import counted, harmless, use_utf8
from fgd_lsp.compare.changes import BREAKING, IMPACTS, NOTABLE, Change, Sentence, say
from fgd_lsp.compare.uses import Use
from fgd_lsp.ide import rich_text
from fgd_lsp.language.editors import join_words
from fgd_lsp.syntax.decoding import printable

_USES_PER_MAP = 5
_NAMES = textwrap.TextWrapper(100, "  ", "  ", break_long_words=False, break_on_hyphens=False)
_LEVELS = {BREAKING: "error", NOTABLE: "warning"}


class Row(NamedTuple):
    change: Change
    uses: list[Use]


class DiffReport(NamedTuple):
    old: Loaded
    new: Loaded
    rows: list[Row]
    map_count: int

    def sections(self) -> Iterator[tuple[str, list[Row]]]:
        for impact in IMPACTS:
            rows = [row for row in self.rows if row.change.difference.impact == impact]
            parts = {impact.capitalize(): rows}
            if impact == BREAKING and self.map_count:
                unused = f"Breaking, but not used in the {counted(self.map_count, 'map')}"
                parts = {"Breaking": [x for x in rows if x.uses]}
                parts[unused] = [x for x in rows if not x.uses]
            yield from ((title, rows) for title, rows in parts.items() if rows)

    @property
    def summary(self) -> Sentence:
        counts = Counter(row.change.difference.impact for row in self.rows)
        parts = [f"{counts[impact]} {impact}" for impact in IMPACTS if counts[impact]]
        noun = "change" if len(self.rows) == 1 else "changes"
        found = f"{join_words(parts)} {noun}" if parts else "No change in meaning"
        old, new = self.old.side.editor.title, self.new.side.editor.title
        template = f"{found} from {{}} ({old}) to {{}} ({new})."
        return say(template, self.old.argument, self.new.argument)


def _plain(quotation: str) -> str:
    return f"`{rich_text.code(quotation).plain}`"


def _markdown(quotation: str) -> str:
    return rich_text.code(harmless(quotation.replace("\n", " "))).markdown


def _hits(uses: list[Use], limit: int | None = None) -> Iterator[Sentence]:
    """A line for each entity. Past the limit for a map, one line gives the other line numbers."""
    for path, group in groupby(uses, key=lambda use: use.path):
        found = list(group)
        for use in found[:limit]:
            hit = say("{} {}", f"{shown(path)}:{use.line}", use.classname)
            yield hit.then(" named {}", use.name) if use.name else hit
        if limit and found[limit:]:
            lines = ", ".join(str(use.line) for use in found[limit:])
            yield say(f"and {len(found) - limit} more in {{}}, on lines {lines}", shown(path))


def _by_class(rows: list[Row]) -> list[tuple[list[str], list[Row]]]:
    """Classes with the very same changes share an entry."""
    entries: dict[object, tuple[list[str], list[Row]]] = {}
    for name, group in groupby(rows, key=lambda row: row.change.class_name):
        own = list(group)
        key = tuple((row.change.detail, *row.uses) for row in own)
        entries.setdefault(key, ([], own))[0].append(name)
    return list(entries.values())


def _render_text(report: DiffReport) -> str:
    lines = []
    for title, section in report.sections():
        lines.append(f"{title}:")
        for names, rows in _by_class(section):
            lines += _NAMES.wrap(", ".join(names))
            for change, uses in rows:
                lines.append(f"    {change.detail.render(_plain)}")
                lines += (f"      {hit.render(str)}" for hit in _hits(uses))
        lines.append("")
    lines.append(report.summary.render(str))
    return "".join(f"{harmless(line)}\n" for line in lines)


def _render_markdown(report: DiffReport) -> str:
    lines = [report.summary.render(_markdown)]
    for title, section in report.sections():
        lines += "", f"### {title}", ""
        for names, rows in _by_class(section):
            lines.append(f"- {', '.join(map(_markdown, names))}")
            for change, uses in rows:
                lines.append(f"  - {change.detail.render(_markdown)}")
                lines += (f"    - {hit.render(_markdown)}" for hit in _hits(uses, _USES_PER_MAP))
    return "\n".join(lines) + "\n"


def _render_json(report: DiffReport) -> str:
    rows = [
        {
            "impact": change.difference.impact,
            "change": change.difference.name,
            "class": printable(change.class_name),
            "member": change.difference.member and printable(change.difference.member),
            "message": printable(change.message.render(_plain)),
            "uses": [{"path": shown(use.path), "line": use.line} for use in uses],
        }
        for change, uses in report.rows
    ]
    return json.dumps(rows, indent=2) + "\n"


def _annotations(report: DiffReport) -> Iterator[Annotation]:
    """The changes come before their uses, because GitHub shows only the first few."""
    uses: list[Annotation] = []
    for change, hits in report.rows:
        impact, name, *_ = change.difference
        note = Annotation(_LEVELS.get(impact, "notice"), name, change.message.render(_plain))
        if place := change.place:
            yield note._replace(path=report.new.real_path(place.file), place=(place.line,))
        else:
            yield note
        uses += (note._replace(path=hit.path, place=(hit.line,)) for hit in hits)
    yield from uses


def print_report(report: DiffReport, format_: str) -> None:
    if format_ == "github":
        print_annotations(_annotations(report))
    else:
        if format_ == "markdown":
            use_utf8()
        renderers = {"text": _render_text, "json": _render_json, "markdown": _render_markdown}
        sys.stdout.write(renderers[format_](report))

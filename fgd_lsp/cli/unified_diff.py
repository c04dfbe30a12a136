"""Edits as a unified diff. They say which lines change, so nothing needs to be searched for."""

import re
import sys
from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.cli.terminal import harmless, wants_color
from fgd_lsp.files.source import SourceFile, apply_edits
from fgd_lsp.syntax.decoding import Encoding, encode
from fgd_lsp.syntax.nodes import Edit

_CONTEXT = 3
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_COLORS = {"-": "\x1b[31m", "+": "\x1b[32m", "@": "\x1b[36m"}


class _Change(NamedTuple):
    first: int  # Lines of the old text, from 0.
    after: int
    new: list[str]


def print_diff(file: SourceFile, edits: list[Edit], name: str) -> None:
    header = [f"{mark} {harmless(name)}\t\n" for mark in ("---", "+++")]
    # A patch must hold the file's own bytes, which for UTF-8 include its mark.
    encoding = Encoding() if file.encoding.is_wide else file.encoding
    is_for_people = sys.stdout.isatty() or wants_color()
    mark = "\ufeff" if encoding.mark and not is_for_people else ""
    lines = unified_hunks(file, edits, mark)
    if is_for_people:
        colors = _COLORS if wants_color() else {}
        for line in (*header, *lines):
            color = colors.get(line[0], "")
            print(color + harmless(line.rstrip("\r\n")) + "\x1b[0m" * bool(color))
    else:
        sys.stdout.flush()
        body = encode("".join(lines), Encoding(encoding.name))
        sys.stdout.buffer.write("".join(header).encode() + body)


def unified_hunks(file: SourceFile, edits: list[Edit], mark: str = "") -> Iterator[str]:
    """`mark` is the byte-order mark that stands before the text."""
    old = _LINE.findall(mark + file.text)
    hunks: list[list[_Change]] = []
    for change in _changes(file, edits, mark):
        if not hunks or change.first - hunks[-1][-1].after > 2 * _CONTEXT:
            hunks.append([])
        hunks[-1].append(change)
    growth = 0
    for hunk in hunks:
        first, after = max(hunk[0].first - _CONTEXT, 0), min(hunk[-1].after + _CONTEXT, len(old))
        added = sum(len(change.new) - (change.after - change.first) for change in hunk)
        count = after - first
        yield f"@@ -{_range(first, count)} +{_range(first + growth, count + added)} @@\n"
        growth += added
        for change in hunk:
            yield from _marked(" ", old[first : change.first])
            yield from _marked("-", old[change.first : change.after])
            yield from _marked("+", change.new)
            first = change.after
        yield from _marked(" ", old[first:after])


def _changes(file: SourceFile, edits: list[Edit], mark: str) -> Iterator[_Change]:
    """Edits on the same or neighbouring lines make one change."""
    lines = file.lines
    runs: list[tuple[int, int, list[Edit]]] = []
    for edit in edits:
        first, last = map(lines.line_of, edit.span)
        removes_lines = not edit.text and edit.span == (lines.start_of(first), lines.start_of(last))
        after = last if removes_lines or lines.start_of(last) == len(file.text) else last + 1
        run: list[Edit] = []
        if runs and first <= runs[-1][1]:
            first, _, run = runs.pop()
        run.append(edit)
        runs.append((first, after, run))
    for first, after, run in runs:
        start = lines.start_of(first)
        shifted = (Edit((low - start, high - start), text) for (low, high), text in run)
        new = apply_edits(file.text[start : lines.start_of(after)], shifted)
        if mark and first == 0:
            # If the first lines go, the mark moves to a line that has no edit of its own.
            extra = int(not new and lines.start_of(after) < len(file.text))
            new += file.text[lines.start_of(after) : lines.start_of(after + extra)]
            new, after = mark + new, after + extra
        yield _Change(first, after, _LINE.findall(new))


def _range(first: int, count: int) -> str:
    return f"{first + bool(count)},{count}"


def _marked(sign: str, lines: list[str]) -> Iterator[str]:
    for line in lines:
        yield sign + line if line.endswith("\n") else f"{sign}{line}\n"
        if not line.endswith(("\n", "\r")):
            yield "\\ No newline at end of file\n"

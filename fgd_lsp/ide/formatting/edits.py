"""The edits that format a file, or some lines of it."""

from bisect import bisect_left
from collections.abc import Generator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.formatting.layout import Surroundings, lay_out
from fgd_lsp.ide.sections import Section, sections_of
from fgd_lsp.rules.suppression import suppressions_in
from fgd_lsp.syntax.lines import line_break_of, line_end, line_start
from fgd_lsp.syntax.nodes import Declaration, Edit
from fgd_lsp.syntax.records import Span


def formatting_edits(
    file: SourceFile, span: Span | None = None
) -> Generator[None, None, list[Edit]]:
    """Yields after each declaration. With a span, only the lines that it touches change."""
    text = file.text
    first, last = _whole_lines(text, span) if span else (0, len(text))
    line_break, fixed_lines = line_break_of(text), _suppressed_lines(file)
    edits = []
    for section in sections_of(file):
        start, end = section.offset, section.offset + len(section.text)
        if end < first or start > last or errors_in(section.declarations):
            continue
        if (margin := line_start(text, start)) < start:
            edits.append(Edit((margin, start), ""))
        around = Surroundings(line_break, end == len(text), _within(fixed_lines, start, end))
        edits += (Edit((x + start, y + start), new) for (x, y), new in _edits_of(section, around))
        yield
    return _merged([edit for edit in edits if first <= edit.span[0] and edit.span[1] <= last])


def errors_in(declarations: list[Declaration]) -> list[int]:
    """For each declaration that has a syntax error, where in the file its first one is.

    Its whole section is left alone: after a `]` too many, the sound part is misread as well.
    """
    return [node.locate(min(spans))[0] for node in declarations if (spans := _error_spans(node))]


def _error_spans(node: Declaration) -> list[Span]:
    spans = [slip.span for slip in node.slips]
    for helper in node.helpers:
        # Without a brace it may be a path with no quotes, which is no expression but no error.
        if "{" in (helper.raw_arguments or "") and helper.expression and helper.expression.error:
            spans.append(helper.expression.error[0])
    return spans


def _edits_of(section: Section, around: Surroundings) -> list[Edit]:
    return section.remembered(around, lambda _: lay_out(section.text, section.declarations, around))


def _whole_lines(text: str, span: Span) -> Span:
    start, end = span
    # A selection of whole lines ends at the start of the next, which is not meant.
    if start < end == line_start(text, end):
        end -= 2 if text[end - 2 : end] == "\r\n" else 1
    return line_start(text, start), line_end(text, end)


def _suppressed_lines(file: SourceFile) -> list[Span]:
    """A new line break there would move text out from under its `ignore` comment."""
    covered = {x.lines for x in suppressions_in(file) if not x.is_file_wide}
    numbers = sorted({line for lines in covered for line in lines})
    return [(file.lines.start_of(line), file.lines.end_of(line)) for line in numbers]


def _within(lines: list[Span], start: int, end: int) -> tuple[Span, ...]:
    first = bisect_left(lines, start, key=lambda line: line[1])
    after = bisect_left(lines, end, key=lambda line: line[0])
    return tuple((low - start, high - start) for low, high in lines[first:after])


def _merged(edits: list[Edit]) -> list[Edit]:
    """Clients disagree on the order of two edits that touch, so those become one."""
    merged: list[Edit] = []
    for edit in edits:
        if merged and merged[-1].span[1] == edit.span[0]:
            before = merged.pop()
            edit = Edit((before.span[0], edit.span[1]), before.text + edit.text)
        merged.append(edit)
    return merged

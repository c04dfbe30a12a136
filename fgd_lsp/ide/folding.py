"""What can be folded: declarations, lists, long helpers, comments, includes and marked regions."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.sections import Section, sections_of
from fgd_lsp.syntax.lines import LineIndex, line_end
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Directive, Include
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import bracket_pairs

CODE, COMMENT, INCLUDES, REGION = "code", "comment", "includes", "region"
_REGION_END = "region end"
_COMMENT_LINE = re.compile(r"(?<![^\r\n])\ufeff?[ \t]*//[ \t]*(#region\b|#endregion\b)?")


class Fold(NamedTuple):
    """Lines count from 0. The first stays visible, and the last is hidden."""

    first: int
    last: int
    kind: str = CODE


def folds(file: SourceFile) -> list[Fold]:
    """In order. Any two are nested or apart, and no two start on one line."""
    found = list(_include_runs(file))
    open_regions: list[int] = []
    for section in sections_of(file):
        line = file.lines.line_of(section.offset)
        for first, last, kind in section.remembered("folds", _section_folds):
            if kind == REGION:
                open_regions.append(line + first)
            elif kind != _REGION_END:
                found.append(Fold(line + first, line + last, kind))
            elif open_regions:
                found.append(Fold(open_regions.pop(), line + last, REGION))
    return _nested(found)


def _section_folds(section: Section) -> list[Fold]:
    text, lines = section.text, LineIndex(section.text)
    found = list(_comment_folds(lines))
    for declaration in section.declarations:
        for start, end in _foldable(declaration):
            first, last = lines.line_of(start), lines.line_of(end)
            if first < last:
                # A last line that goes on with something else has to stay visible.
                rest = text[end : line_end(text, end)].strip()
                found.append(Fold(first, last - (rest[:2] not in ("", "//", ","))))
    return found


def _foldable(declaration: Declaration) -> Iterator[Span]:
    yield declaration.span
    yield from (member.span for member in declaration.members)
    for helper in declaration.helpers:
        yield helper.span
        if "{" in declaration.text[slice(*helper.span)]:
            yield from bracket_pairs(declaration.text, *helper.span)
    if isinstance(declaration, ClassDeclaration):
        yield from (span for span, _ in declaration.resource_blocks)
    elif isinstance(declaration, Directive):
        # A visgroup folds from its title, which may stand on the line before its bracket.
        text = declaration.text
        title_before = {title.span[1] + 1: title.span[0] for title in declaration.titles}
        for start, end in bracket_pairs(text, *declaration.span):
            before = start
            while before and text[before - 1].isspace():
                before -= 1
            yield title_before.get(before, start), end


def _comment_folds(lines: LineIndex) -> Iterator[Fold]:
    comments = []
    for match in _COMMENT_LINE.finditer(lines.text):
        line = lines.line_of(match.start())
        if match[1]:
            yield Fold(line, line, REGION if match[1] == "#region" else _REGION_END)
        else:
            comments.append(line)
    for _, pairs in groupby(enumerate(comments), lambda pair: pair[1] - pair[0]):
        run = [line for _, line in pairs]
        yield Fold(run[0], run[-1], COMMENT)


def _include_runs(file: SourceFile) -> Iterator[Fold]:
    for is_include, group in groupby(file.document.declarations, lambda x: type(x) is Include):
        if is_include:
            run = [file.lines.line_of(include.offset + include.span[0]) for include in group]
            yield Fold(run[0], run[-1], INCLUDES)


def _nested(found: list[Fold]) -> list[Fold]:
    kept: list[Fold] = []
    around: list[Fold] = []
    for fold in sorted(found, key=lambda fold: (fold.first, -fold.last)):
        while around and around[-1].last < fold.first:
            around.pop()
        fits = not around or (around[-1].first < fold.first and fold.last <= around[-1].last)
        if fold.first < fold.last and fits:
            kept.append(fold)
            around.append(fold)
    return kept

"""Decides each gap of one section: its line breaks, its indentation or its space."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.ide.formatting.spacing import is_spaced
from fgd_lsp.ide.formatting.structure import Structure
from fgd_lsp.syntax.nodes import Declaration, Edit
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import BARE, COMMENT, UNCLOSED, Token

_LINE_BREAK = re.compile(r"\r\n?|\n")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_START = Token("", "", 0, 0)
# Indentation stops growing here, or brackets within brackets would take quadratic space.
_MAX_LEVEL = 16


class Surroundings(NamedTuple):
    """All that a section's layout depends on, besides its own text."""

    line_break: str
    is_last: bool
    fixed_lines: tuple[Span, ...]  # Sorted and apart. No line break is added or removed in them.


class _Bracket(NamedTuple):
    sign: str
    level: int  # Of the bracket itself. What it holds is one deeper.
    is_block: bool
    is_spread: bool  # A block that is not written as `[]`.


def lay_out(text: str, declarations: list[Declaration], around: Surroundings) -> list[Edit]:
    """In the order of the text. None at all if the tokens do not agree with the tree."""
    structure = Structure(text, declarations)
    tokens = list(structure.tokens())
    return _Layout(text, structure, around).edits(tokens) if _pair_up(tokens) else []


def _pair_up(tokens: list[Token]) -> bool:
    expected = []
    for token in tokens:
        if token.text in _CLOSERS:
            expected.append(_CLOSERS[token.text])
        elif token.text in (")", "]", "}"):
            if not expected or expected.pop() != token.text:
                return False
        elif token.kind == UNCLOSED:
            return False
    return not expected


class _Layout:
    def __init__(self, text: str, structure: Structure, around: Surroundings) -> None:
        self._text = text
        self._structure = structure
        self._around = around
        self._open = [_Bracket("", -1, True, False)]
        self._line_level = 0  # Of the last line that holds code.
        self._last_code = _START
        self._edits: list[Edit] = []

    def edits(self, tokens: list[Token]) -> list[Edit]:
        left = _START
        for index, (token, code) in enumerate(zip(tokens, _next_code(tokens), strict=True)):
            is_block = token.start in self._structure.blocks
            is_spread = is_block and not self._is_empty_pair(token, tokens[index + 1])
            self._set_gap(left, token, code, is_spread)
            if token.text in _CLOSERS:
                level = self._open[-1].level + 1 if is_block else self._line_level
                self._open.append(_Bracket(token.text, level, is_block, is_spread))
            elif self._closes(token):
                self._open.pop()
            if token.kind != COMMENT:
                self._last_code = token
            left = token
        self._set_last_gap(left)
        return self._edits

    def _set_gap(self, left: Token, right: Token, code: Token | None, is_spread: bool) -> None:
        gap = self._text[left.end : right.start]
        has_break = "\n" in gap or "\r" in gap
        if gap.strip(" \t\r\n"):
            return  # A no-break space or the like. A rule reports it, and has the fix.
        if left is _START or (has_break and not self._joins(left, right)):
            indentation = self._begin_line(right, code)
            self._keep_breaks(left.end, right.start, self._most_breaks(left, right), indentation)
        elif self._needs_break(right, is_spread):
            line_break = self._around.line_break
            self._replace(left.end, right.start, line_break + self._begin_line(right, code))
        else:
            self._replace(left.end, right.start, " " * self._is_spaced(left, right))

    def _set_last_gap(self, left: Token) -> None:
        text, end = self._text, len(self._text)
        gap = text[left.end :]
        if gap.strip(" \t\r\n") or left.text.endswith("\x1a"):
            return  # Nothing may follow a DOS end mark.
        if not self._around.is_last:
            # The blanks at the very end indent the next section, and are its concern.
            self._keep_breaks(left.end, len(text.rstrip(" \t")), 0 if left is _START else 2, "")
        elif left is _START or gap.strip(" \t"):
            self._keep_breaks(left.end, end, 0 if left is _START else 1, "")
        else:
            self._replace(left.end, end, self._around.line_break)

    # Line breaks

    def _needs_break(self, right: Token, is_spread: bool) -> bool:
        ends_block = self._open[-1].is_spread and self._closes(right)
        begins_block = is_spread and right.start not in self._structure.pinned
        is_wanted = begins_block or ends_block or right.start in self._structure.entries
        return is_wanted and not self._is_fixed(right.start)

    def _joins(self, left: Token, right: Token) -> bool:
        begins_field = right.text == ":" and self._open[-1].is_block
        if left.kind == COMMENT or not (begins_field or right.start in self._structure.joined):
            return False
        return not self._is_fixed(left.end) and not self._is_fixed(right.start)

    def _most_breaks(self, left: Token, right: Token) -> int:
        """Two of them make a blank line."""
        if left is _START:
            return 0
        # Even before a `]`: without the blank line, an `ignore` comment would cover another line.
        if left.kind == COMMENT:
            return 2
        if left.text in _CLOSERS or self._closes(right):
            return 1
        begins_entry = right.kind == COMMENT or right.start in self._structure.entries
        return 2 if begins_entry or not self._open[-1].is_block else 1

    def _is_fixed(self, offset: int) -> bool:
        lines = self._around.fixed_lines
        index = bisect_right(lines, offset, key=lambda span: span[0])
        return index > 0 and offset <= lines[index - 1][1]

    def _is_empty_pair(self, left: Token, right: Token) -> bool:
        return right.text == "]" and not _LINE_BREAK.search(self._text, left.end, right.start)

    def _closes(self, token: Token) -> bool:
        return token.text == _CLOSERS.get(self._open[-1].sign)

    # Within a line

    def _begin_line(self, token: Token, code: Token | None) -> str:
        """Returns the indentation. A comment gets that of the code which it stands above."""
        inner = self._open[-1].level + 1
        if token.kind != COMMENT:
            level = self._line_level = self._level_of(token)
        elif self._is_disabled_code(token):
            level = 0
        else:
            level = inner if code is None or self._closes(code) else self._level_of(code)
        return "\t" * min(level, _MAX_LEVEL)

    def _level_of(self, token: Token) -> int:
        bracket, structure = self._open[-1], self._structure
        inner = bracket.level + 1
        if self._closes(token):
            return bracket.level
        if not bracket.is_block:
            return inner + self._last_code.text.endswith("->")
        if token.start in structure.entries or token.start in structure.blocks or token.text == "=":
            return inner
        # A `{` stands under its name. Anything else goes on with the entry above it.
        return self._line_level if token.text == "{" else inner + 1

    def _is_disabled_code(self, comment: Token) -> bool:
        """`//` in the margin, put before a line that brings its own indentation."""
        in_margin = comment.start == 0 or self._text[comment.start - 1] in "\r\n"
        return in_margin and comment.text.startswith(("//\t", "// \t", "//  "))

    def _is_spaced(self, left: Token, right: Token) -> bool:
        bracket = self._open[-1]
        if left.kind == BARE and right.text == "[" and right.start not in self._structure.blocks:
            return left.end < right.start  # Tags touch a key's name, but not a flag's last field.
        return is_spaced(left, right, "" if bracket.is_block else bracket.sign)

    # Edits

    def _keep_breaks(self, start: int, end: int, most: int, indentation: str) -> None:
        """The breaks that stay are not rewritten, so each line keeps its own kind of end."""
        breaks = list(_LINE_BREAK.finditer(self._text, start, end))
        kinds = {line_break[0] for line_break in breaks}
        last_line = breaks[-1].end() if breaks else start
        # Editors differ on whether a lone CR ends a line, so one among others stays as it is.
        if "\r" not in kinds or len(kinds) == 1:
            for line_break in breaks[:most]:
                self._replace(start, line_break.start(), "")
                start = line_break.end()
            self._replace(start, last_line, "")
        self._replace(last_line, end, indentation)

    def _replace(self, start: int, end: int, text: str) -> None:
        if self._text[start:end] != text:
            self._edits.append(Edit((start, end), text))


def _next_code(tokens: list[Token]) -> Iterator[Token | None]:
    """For each token, the first from there on that is no comment."""
    found: list[Token | None] = []
    code = None
    for token in reversed(tokens):
        code = code if token.kind == COMMENT else token
        found.append(code)
    return reversed(found)

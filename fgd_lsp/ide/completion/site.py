"""The word that is being typed, and what stands before it."""

import re
from bisect import bisect_left
from collections import deque
from functools import cached_property

from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.completion.vocabulary import Vocabulary
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.lines import line_end, line_start, spans_lines
from fgd_lsp.syntax.members import Member
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Include
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import (
    AT_WORD,
    BARE,
    COMMENT,
    PUNCTUATION,
    STRING,
    UNCLOSED,
    Token,
    tokenize,
)

_MOST_TOKENS = 20_000
_JOINERS = (":", "+", "=")
_NAME = re.compile(r"[^\x00-\x20\"()\[\]{}:;,=]*")
_INDENT = re.compile(r"[ \t]*")


class Site:
    """Positions are relative to the declaration's text."""

    def __init__(self, workspace: Workspace, file: SourceFile, offset: int) -> None:
        self.workspace = workspace
        self.file = file
        self.scope = workspace.scope_of(file)
        node = self.node = file.document.declaration_at(offset)
        self.text = node.text if node else file.text
        position = self.position = offset - (node.offset if node else 0)
        # The last member that starts before the cursor. `tokens` start with it, if there is one.
        self.member = _member_before(node, position) if node else None
        start, self.is_in_body = (
            self._anchor(node) if node else (file.document.section_start(offset), False)
        )
        self.tokens = list(deque(tokenize(self.text, start, position), _MOST_TOKENS))
        self.span: Span = position, position
        self.token_kind = ""  # Of the token that the cursor is in.
        self.is_quoted = False
        self.closing_quote = ""  # What the string that the cursor is in still lacks.
        self.is_narrowed = False  # Suggestions were left out for not matching what is typed.

    def _anchor(self, node: Declaration) -> tuple[int, bool]:
        """The nearest place from which the tokens tell all, and whether it is inside brackets."""
        if self.member:
            return self.member.record.start(), True
        opening = node.span_of("BodyOpen") or node.span_of("ListOpen")
        if opening and opening[1] <= self.position:
            return opening[1], True
        return node.span[0], False

    def take_word(self) -> bool:
        """Moves the token under the cursor from `tokens` to `span`. False if nothing fits here."""
        position, text = self.position, self.text
        last = self.tokens[-1] if self.tokens else None
        self.tokens = [token for token in self.tokens if token.kind != COMMENT]
        if last is None or last.end < position:
            return True
        self.token_kind = last.kind
        if last.kind in (STRING, UNCLOSED):
            is_closed = last.kind == STRING and not spans_lines(text, *last.span)
            if spans_lines(text, last.start, position) or (is_closed and position == last.end):
                return False
            rest = _NAME.match(text, position)
            assert rest
            self.span = last.start + 1, last.end - 1 if is_closed else rest.end()
            self.is_quoted, self.closing_quote = True, "" if is_closed else '"'
        elif last.kind in (BARE, AT_WORD):
            self.span = last.span
        else:
            return last.text not in ("/", ")", "]")
        self.tokens.pop()
        return True

    def narrow_to(self, characters: str) -> None:
        """Shrinks the word to the run of these characters (a pattern's class) at the cursor."""
        run = re.compile(f"[{characters}]*")
        before = run.match(self.text[line_start(self.text, self.position) : self.position][::-1])
        after = run.match(self.text, self.position)
        assert before and after
        self.span = self.position - before.end(), after.end()

    def locate(self, span: Span) -> Span:
        return self.node.locate(span) if self.node else span

    @property
    def typed(self) -> str:
        return self.text[self.span[0] : self.position]

    @property
    def word_start(self) -> int:
        return self.span[0] - self.is_quoted

    @property
    def line_before(self) -> str:
        return self.text[line_start(self.text, self.word_start) : self.word_start]

    @property
    def line_after(self) -> str:
        """The rest of the word's line, less a comment."""
        return self.text[self.span[1] : line_end(self.text, self.span[1])].partition("//")[0]

    @property
    def starts_line(self) -> bool:
        return not self.line_before.strip()

    @property
    def indent(self) -> str:
        match = _INDENT.match(self.line_before)
        return match[0] if match else ""

    def after(self, *words: str) -> bool:
        """Whether these are the last tokens before the word."""
        return tuple(token.text.lower() for token in self.tokens[-len(words) :]) == words

    def is_on_this_line(self, token: Token) -> bool:
        return not spans_lines(self.text, token.end, self.word_start)

    def entry_among(self, tokens: list[Token]) -> list[Token]:
        """The last tokens, those of the member or item that the word goes on with.

        There are none if the word starts a new one.
        """
        first = 0
        for index, token in enumerate([*tokens, Token(BARE, "", self.word_start, 0)][1:], 1):
            before = tokens[index - 1]
            if token.text in _JOINERS or before.text in (*_JOINERS, "("):
                continue
            ends_field = index - first > 2 and tokens[index - 2].text in (":", "+")
            is_name = token.kind != PUNCTUATION and before.text.lower() != "#snippet"
            if (ends_field and is_name) or spans_lines(self.text, before.end, token.start):
                first = index
        return tokens[first:]

    def quoted(self, name: str, needs_quotes: bool = True) -> str:
        """A name as it must be inserted here."""
        if self.is_quoted:
            return name + self.closing_quote
        return f'"{name}"' if needs_quotes else name

    @property
    def is_between_declarations(self) -> bool:
        node = self.node
        if isinstance(node, ClassDeclaration):
            is_past = node.body_end is not None and node.body_end[1] <= self.word_start
            return is_past or self.word_start <= node.span[0]
        if node is None or not node.directive or self.word_start <= node.span[0]:
            return True
        is_whole = not node.slips and (isinstance(node, Include) or not self.is_quoted)
        return is_whole and node.span[1] < self.word_start

    @cached_property
    def owner(self) -> ClassSymbol | None:
        return self.scope.symbol_of.get(self.node) if self.node else None

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary.of(self.scope)


def site_at(workspace: Workspace, file: SourceFile, offset: int) -> Site | None:
    if offset and file.text[offset - 1 : offset + 1] == "\r\n":
        return None
    site = Site(workspace, file, offset)
    return site if site.take_word() else None


def _member_before(node: Declaration, position: int) -> Member | None:
    index = bisect_left(node.members, position, key=lambda member: member.record.start())
    return node.members[index - 1] if index else None

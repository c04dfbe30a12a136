"""The text as a flat list of tokens, for features that must work where no tree does."""

from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.syntax.patterns import pattern
from fgd_lsp.syntax.records import Span

COMMENT = "Comment"
STRING = "String"
UNCLOSED = "Unclosed"  # A string with no closing quote. It ends with its line.
AT_WORD = "AtWord"
BARE = "Bare"  # A name or a number.
PUNCTUATION = "Punctuation"


class Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int

    @property
    def span(self) -> Span:
        return self.start, self.end


def tokenize(text: str, start: int = 0, end: int | None = None) -> Iterator[Token]:
    """The tokens that begin in a stretch of a section's text, comments included."""
    match_token = pattern("token").match
    stop = len(text) if end is None else end
    while match := match_token(text, start):
        kind = match.lastgroup or PUNCTUATION
        first, start = match.span(kind)
        if first >= stop:
            return
        yield Token(kind, match[kind], first, start)


def code_tokens(text: str, start: int = 0, end: int | None = None) -> Iterator[Token]:
    return (token for token in tokenize(text, start, end) if token.kind != COMMENT)


def bracket_pairs(text: str, start: int, end: int) -> Iterator[Span]:
    """From each `(`, `[` or `{` to its partner, inner pairs first. Others are passed over."""
    waiting: dict[str, list[int]] = {"(": [], "[": [], "{": []}
    partners = dict(zip(")]}", waiting.values(), strict=True))
    for token in tokenize(text, start, end):
        if token.text in waiting:
            waiting[token.text].append(token.start)
        elif partners.get(token.text):
            yield partners[token.text].pop(), token.end

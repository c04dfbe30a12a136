"""Fixes that several rules offer."""

import re

from fgd_lsp.language.constructs import BARE_INTEGER_TEXT, BARE_WORD
from fgd_lsp.language.effects import DROPS_CLASS, REFUSES, support
from fgd_lsp.rules.findings import Finding, replace
from fgd_lsp.syntax.members import Node
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.values import as_integer
from fgd_lsp.syntax.wording import CURLY_QUOTES, quoted, wrong_quotes

_BLANK_REST_OF_LINE = re.compile(r"[ \t]*(?:\r\n?|\n|\Z)")


def removal(text: str, span: Span) -> Span:
    """Takes a span's lines along if it has them to itself, and else the blanks before it."""
    start = span[0]
    while start and text[start - 1] in " \t":
        start -= 1
    rest = _BLANK_REST_OF_LINE.match(text, span[1])
    return start, rest.end() if rest and text[start - 1 : start] in "\r\n" else span[1]


def field_removal(owner: Node, colon: str, part: str) -> Span:
    """A field with its colon, and the blanks before that."""
    start = owner.record.start(colon)
    end = (owner.span_of(part) or owner.record.span(colon))[1]
    return removal(owner.record.string, (start, end))[0], end


def without_quotes(text: str, span: Span, word: str) -> str:
    """What to put for a string so that the word does not run into its neighbours."""
    before, after = text[span[0] - 1 : span[0]], text[span[1] : span[1] + 1]
    apart = " \t\r\n()[]:=,"
    return f"{'' if before in apart else ' '}{word}{'' if after in apart else ' '}"


def unquoted(word: str, span: Span, is_text: bool = False) -> Finding:
    """The finding for a word that stands where a string should."""
    if word[0] in CURLY_QUOTES + "'":
        message = wrong_quotes(word[0])
        fix = replace("Use straight quotes", span, '"' + word.strip(CURLY_QUOTES + "'") + '"', True)
        return Finding(span, message, support(REFUSES, DROPS_CLASS, REFUSES), fix)
    construct = BARE_INTEGER_TEXT if is_text and as_integer(word) is not None else BARE_WORD
    fix = replace("Put it in quotes", span, f'"{word}"', not set(word) & set('"\\\r\n'))
    return Finding(span, f"put {quoted(word)} in quotes", construct.support, fix)

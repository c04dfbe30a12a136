"""Errors that can stand anywhere."""

from fgd_lsp.syntax.lines import spans_lines
from fgd_lsp.syntax.nodes import Edit, Slip
from fgd_lsp.syntax.plain import furthest_failure
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import BARE, Token
from fgd_lsp.syntax.wording import (
    foreign_notation,
    last_token,
    place_of_missing,
    place_of_missing_bracket,
    quoted,
    token_at,
)


def insertion_after(span: Span, text: str) -> Edit:
    return Edit((span[1], span[1]), text)


def unexpected(found: Token, context: str, damage: Span) -> Slip:
    if found.text in (",", ";"):
        message = f"remove this `{found.text}`: nothing separates the entries of an FGD"
        return Slip(found.span, message, damage, Edit(found.span, ""), True)
    place = found.start, found.start + len(found.text.splitlines()[0] or " ")
    return Slip(place, f"unexpected {quoted(found.text)}{context}", damage)


def first_token(text: str, start: int) -> Token:
    return token_at(text, start) or Token(BARE, text[start : start + 1], start, start + 1)


def stuck_at(text: str, rule: str, start: int, advice: str, damage: Span) -> Slip:
    """Reports where a rule stops making sense."""
    position = furthest_failure(rule, text, start)
    found = token_at(text, position)
    before = last_token(text, start, position) or first_token(text, start)
    if found is None or found.text[0] == "@":
        place = place_of_missing_bracket(text, before.span, indented=False)
        return Slip(place, f"something is missing after {quoted(before.text)}{advice}", damage)
    named = foreign_notation(text, found.span, damage)
    return named or unexpected(found, advice, damage)._replace(repair_is_certain=False)


def missing_plus(text: str, before: Span, found: Token, damage: Span) -> Slip:
    place = place_of_missing(text, before, found)
    return Slip(place, "expected `+` to join two texts", damage, insertion_after(before, " +"))


def unquoted_text(text: str, before: Span, found: Token, damage: Span) -> Slip | None:
    """Recognises `: Several words`, which the grammar read as a bare word and junk."""
    is_bare = text[before[0]].isalpha() and text[: before[0]].rstrip().endswith(":")
    if is_bare and not spans_lines(text, before[1], found.start):
        return Slip((before[0], found.start + 1), "text must stand between quotes", damage)
    return None

"""What all syntax errors share: naming what was found, and placing what is missing."""

import re
import unicodedata

from fgd_lsp.syntax.lines import line_end, line_start, spans_lines
from fgd_lsp.syntax.nodes import Edit, Slip
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import STRING, UNCLOSED, Token, code_tokens

CURLY_QUOTES = "\u201c\u201d\u201e\u2018\u2019\u00ab\u00bb"
MERGE_CONFLICT = "this is a merge conflict marker; keep one version and delete the markers"
_MERGE_MARKER = re.compile(r"(?<![^\r\n])(?:<{7}|={7}|>{7})")
_BLANK_LINE = re.compile(r"(?:\r\n|\r(?!\n)|\n)([ \t]*)(?=[\r\n]|\Z)")
_UNPAIRED = 'a `"` is missing on this line, or is one too many'
# Unicode counts these as printable: fillers, the blank Braille cell, and marks with no shape.
_BLANK_LETTERS = "\u034f\u115f\u1160\u2800\u3164\ufe0e\ufe0f\uffa0"
_LONGEST_QUOTE = 40
_FURTHEST_LOOK = 4000


def quoted(source: str) -> str:
    """Source text as it appears in a message: on one line, short, and in backticks."""
    shown = re.split(r"[\r\n]", source[: _LONGEST_QUOTE + 1])[0][:_LONGEST_QUOTE]
    return f"`{visible(shown)}{'...' if shown != source else ''}`"


def visible(source: str) -> str:
    if source.isascii() and source.isprintable():
        return source
    return "".join(f"<{character_name(c)}>" if is_invisible(c) else c for c in source)


def is_invisible(character: str) -> bool:
    return character in _BLANK_LETTERS or not (character.isprintable() or character in "\t\r\n")


def character_name(character: str) -> str:
    name = "byte-order mark" if character == "\ufeff" else unicodedata.name(character, "")
    return f"{name.lower() or 'control character'} (U+{ord(character):04X})"


def wrong_quotes(found: str) -> str:
    kind = "single" if found == "'" else "curly"
    return f'text goes between straight double quotes (`"`), not {kind} quotes'


def token_at(text: str, position: int) -> Token | None:
    return next(code_tokens(text, position), None)


def last_token(text: str, start: int, end: int) -> Token | None:
    last = None
    for last in code_tokens(text, start, end):  # noqa: B007
        pass
    return last


def content_end(text: str, start: int, end: int) -> int:
    """Where a match ends without the white space and comments that it took along."""
    trimmed = start + len(text[start:end].rstrip(" \t\r\n\f\v\xa0\x1a"))
    if "//" not in text[max(line_start(text, trimmed), start) : trimmed]:
        return trimmed
    last = last_token(text, start, end)
    return min(last.end, end) if last else trimmed


def whole_lines(text: str, start: int, end: int) -> Span:
    return line_start(text, start), line_end(text, end)


def place_of_missing(text: str, before: Span, found: Token | None) -> Span:
    """The token found, unless that is on a later line: then the author stopped after `before`."""
    if found is None or spans_lines(text, before[1], found.start):
        return max(before[0], line_start(text, before[1])), before[1]
    return found.start, min(found.end, line_end(text, found.start))


def place_of_missing_bracket(text: str, before: Span, indented: bool) -> Span:
    """Brackets have lines of their own, so a blank line after `before` is where one belongs."""
    found = token_at(text, before[1])
    blank_lines = list(
        _BLANK_LINE.finditer(text, before[1], found.start + 1 if found else len(text))
    )
    blank_lines = [line for line in blank_lines if found is None or line.end() < found.start]
    if found is None and len(blank_lines) > 1:
        blank_lines.pop()  # The end of the section is the next declaration's line.
    elif found is None and blank_lines and blank_lines[0].end() == len(text):
        blank_lines.clear()
    fitting = [line for line in blank_lines if bool(line[1]) == indented] or blank_lines
    if fitting:
        return fitting[0].end(), fitting[0].end()
    return place_of_missing(text, before, found)


def foreign_notation(text: str, span: Span, damage: Span) -> Slip | None:
    """Explains text from another language or from a word processor, and unpaired quotes."""
    found = token_at(text, span[0])
    if found is None:
        return None
    start, end = whole_lines(text, found.start, found.start)
    start, end = max(start, found.start - _FURTHEST_LOOK), min(end, found.start + _FURTHEST_LOOK)
    if marker := _MERGE_MARKER.match(text, start):
        return Slip(marker.span(), MERGE_CONFLICT, damage)
    if text.startswith("/*", found.start):
        message = "FGD files have no `/* */` comments; start each line with `//`"
        return Slip((found.start, found.start + 2), message, damage)
    opens_line = not text[start : found.start].strip()
    if opens_line and found.text[0] in "#;" and not found.text.lower().startswith("#snippet"):
        mark = found.start, found.start + 1
        message = f"a comment starts with `//`, not `{found.text[0]}`"
        return Slip(mark, message, damage, Edit(mark, "//"))
    return _quote_trouble(text, found, (start, end), damage)


def unpaired_quote(text: str, span: Span, damage: Span) -> Slip | None:
    """The first line of a span that has an odd number of quotes."""
    for line in re.compile(r"[^\r\n]+").finditer(text, span[0], line_end(text, span[1] - 1)):
        code = line[0].replace('\\"', "").partition("//")[0]
        if code.count('"') % 2:
            start = line.start() + line[0].index('"')
            return Slip((start, line.end()), _UNPAIRED, damage)
    return None


def _quote_trouble(text: str, found: Token, line: Span, damage: Span) -> Slip | None:
    tokens = list(code_tokens(text, *line))
    for token in tokens:
        if token.kind not in (STRING, UNCLOSED) and token.text[0] in CURLY_QUOTES + "'":
            message = wrong_quotes(token.text[0])
            mark = token.start, token.start + 1
            straight = re.sub("[\u201c\u201d\u201e]", '"', text[line[0] : line[1]])
            is_repaired = token.text[0] != "'" and straight.count('"') % 2 == 0
            return Slip(mark, message, damage, Edit(line, straight) if is_repaired else None)
    if found.kind == UNCLOSED and text[found.start - 1 : found.start] in " \t:+(\r\n":
        end = found.start + len(found.text.rstrip())
        if text[end - 1] in CURLY_QUOTES:
            message = 'this text ends in a curly quote; it needs a straight one (`"`)'
            return Slip((end - 1, end), message, damage, Edit((end - 1, end), '"'), True)
        message = 'this text has no closing `"`'
        return Slip((found.start, end), message, damage, Edit((end, end), '"'))
    place = found.start, min(found.end, line[1])
    if any(token.kind == UNCLOSED for token in tokens):
        return Slip(place, _UNPAIRED, damage)
    if text[found.start - 1 : found.start] == '"' and found.text[0].isalnum():
        message = "this `\"` ends the text early; write `'` inside a text instead"
        return Slip((found.start - 1, found.start), message, damage)
    if not found.text[0].isprintable():
        return Slip(place, f"unexpected {character_name(found.text[0])}", damage)
    return None

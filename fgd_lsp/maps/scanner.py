"""What the two readers share: reading pairs, and getting past a line with a slip in it."""

import re

from fgd_lsp.maps.document import FaultKind, MapDocument, Pair
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.wording import (
    MERGE_CONFLICT,
    character_name,
    is_invisible,
    quoted,
    wrong_quotes,
)

MAX_SYNTAX_ERRORS = 500
SLICE_CHARACTERS = 6_000

BLANK = r"[ \t\r\n\f\v]"
_STRING = r'"([^"\r\n]*)"'
# Only what may follow a pair tells `"say" "a "` from the start of `"say" "a "b" c"`.
_AFTER_PAIR = r'(?=[\r\n]|[ \t]*(?:[\r\n{};\x1a]|//|\Z|"[^"\r\n]*"[ \t]*"|\w+\s*\{))'
PAIR = rf"{_STRING}[ \t]*{_STRING}{_AFTER_PAIR}"

_PAIR = re.compile(PAIR)
_ESCAPED_STRING = r'"((?>(?:[^"\\\r\n]+|\\[^\r\n])*))"'
_ESCAPED_PAIR = re.compile(rf"{_ESCAPED_STRING}[ \t]*{_ESCAPED_STRING}{_AFTER_PAIR}")
_SPLIT_PAIR = re.compile(rf"{_STRING}(?>(?:{BLANK}+|//[^\r\n]*)*){_STRING}{_AFTER_PAIR}")
_MULTILINE_PAIR = re.compile(rf'{_STRING}[ \t]*"([^"]*)"(?=[ \t]*(?:[\r\n]|\Z))')
_GUESSED_PAIR = re.compile(r'["\']?([^\s"\'=:{}]+)["\']?[ \t=:]*["\']?([^"]*)')
_REST_OF_LINE = re.compile(r"[^\r\n]*")
_CONFLICT_MARKER = re.compile(r"<{7}|={7}|>{7}|\|{7}")
_CONFLICT_END = re.compile(r"[\r\n](?:(>{7})[^\r\n]*|<{7})")

_CURLY_QUOTES = "\u201c\u201d\u201e\u201f\u00ab\u00bb"
# Spaces other than the plain one, and marks of no width.
_INVISIBLE = "\u00a0\u00ad\u2000-\u200f\u2028-\u202f\u205f-\u2064\u2066-\u2069\u3000\ufeff"
_ONE_INVISIBLE = re.compile(f"[{_INVISIBLE}]")
_INVISIBLE_RUN = re.compile(f"[{_INVISIBLE}][{_INVISIBLE} \t]*")
_CURLY_QUOTE = re.compile(f"[{_CURLY_QUOTES}]")


def invisible_character(text: str) -> str | None:
    """A message about the first character of the text that cannot be seen."""
    for character in text:
        if is_invisible(character) and character != "\x1b":
            return f"this line has an invisible {character_name(character)}; type it again"
    return None


class Scanner:
    def __init__(self, text: str, document: MapDocument) -> None:
        self.text = text
        self.document = document
        self.position = 0
        self.error_count = 0
        self._last_error_end = -1
        self._conflict_open = False
        # DOS editors end a file with Ctrl+Z, which is no part of the map.
        self.end = len(text) - text.endswith("\x1a")

    def error(self, span: Span, message: str) -> None:
        self.error_count += 1
        self._last_error_end = span[1]
        if self.error_count < MAX_SYNTAX_ERRORS:
            self.document.add_fault(FaultKind.SYNTAX, span, message)
        elif self.error_count == MAX_SYNTAX_ERRORS:
            message = f"reading stopped here, after {MAX_SYNTAX_ERRORS} syntax errors"
            self.document.add_fault(FaultKind.SYNTAX, span, message)
            self.document.truncated = True
            self.end = 0

    def error_at_end(self, span: Span, message: str) -> None:
        """Report something left open, unless the file was cut in a line already reported."""
        if self._last_error_end < 0 or self.text[self._last_error_end : self.end].strip():
            self.error(span, message)

    def rest_of_line(self) -> str:
        match = _REST_OF_LINE.match(self.text, self.position, max(self.end, self.position))
        return match.group() if match else ""

    def skip_foreign_text(self) -> bool:
        """Report and pass what a merge tool or a word processor left at the position."""
        text, start = self.text, self.position
        if run := _INVISIBLE_RUN.match(text, start):
            self.error(run.span(), invisible_character(run.group()) or "")
            self.position = run.end()
            return True
        if not _CONFLICT_MARKER.match(text, start):
            return False
        self.position += len(self.rest_of_line())
        if text[start] == "<":
            self._conflict_open = True
        elif self._conflict_open:
            # Reading both sides of the conflict would report every id in them as a duplicate.
            self._conflict_open = False
            closing = _CONFLICT_END.search(text, start) if text[start] != ">" else None
            if closing and closing.group(1):
                self.position = closing.end()
            return True
        self.error((start, self.position), MERGE_CONFLICT)
        return True

    def read_escaped_pair(self) -> Pair | None:
        """Read a pair that holds `\\"`."""
        match = _ESCAPED_PAIR.match(self.text, self.position)
        if match is None or '"' not in match[1] + match[2]:
            return None
        self.position = match.end()
        self.document.add_fault(
            FaultKind.ESCAPED_QUOTE, match.span(), 'this text has an escaped quote, `\\"`'
        )
        return self.pair_from(match)

    def read_unusual_pair(self) -> Pair | None:
        """Read a pair that is valid, but holds `\\"` or runs over several lines."""
        if pair := self.read_escaped_pair():
            return pair
        text, start = self.text, self.position
        match = _SPLIT_PAIR.match(text, start) or _MULTILINE_PAIR.match(text, start)
        if match is None:
            return None
        self.position = match.end()
        return self.pair_from(match)

    @staticmethod
    def pair_from(match: re.Match[str], offset: int = 0) -> Pair:
        start = match.start(1)
        return Pair(match[1], match[2], offset + start, match.start(2) - start)

    def read_faulty_line(self, expected: str) -> Pair | None:
        """Report the rest of the line as one error, and return the pair it was meant to be."""
        start = self.position
        # Braces at the end still close their blocks. The first character always goes.
        line = self.rest_of_line().rstrip("} \t") or self.text[start]
        self.position += len(line)
        plain = _ONE_INVISIBLE.sub(" ", _CURLY_QUOTE.sub('"', line))
        self.error((start, self.position), _describe_slip(line, plain, expected))
        if '"' not in plain and "'" not in plain:
            return None
        match = _PAIR.match(plain) or _GUESSED_PAIR.match(plain)
        if match is None:
            return None
        pair = self.pair_from(match, start)
        pair.guessed = True
        return pair


def _describe_slip(line: str, plain: str, expected: str) -> str:
    quotes = line.count('"')
    if quotes < 4 and (curly := _CURLY_QUOTE.search(line)):
        return wrong_quotes(curly[0])
    if (_PAIR.match(plain) or not quotes) and (message := invisible_character(line)):
        return message
    if quotes == 0:
        if line.startswith("'"):
            return wrong_quotes("'")
        if line.startswith(("/*", "#")):
            return "a comment in a map starts with `//`"
        return f"expected {expected}, but found {quoted(line)}"
    parts = line.split('"')
    key = quoted(parts[1])
    if parts[0] or (quotes == 3 and parts[1][-1:].isspace()):
        return 'a quote is missing from this key; write `"key" "value"`'
    if quotes == 1:
        return 'this text has no closing `"`'
    if quotes == 2:
        if parts[2].strip():
            return f"the value of {key} needs quotes around it"
        return f'{key} has no value; write `"key" "value"`'
    if quotes == 3:
        side = "opening" if parts[2].strip() else "closing"
        return f'the value of {key} has no {side} `"`'
    if parts[2].strip():
        return f"only a space goes between {key} and its value, not {quoted(parts[2].strip())}"
    if quotes == 4:
        return f"unexpected {quoted(parts[4].strip())} after the value of {key}"
    return f"the value of {key} cannot hold a `\"`; use `'` instead"

"""What the two readers share: reading pairs, and getting past a line with a slip in it."""

import re

from fgd_lsp.maps.document import FaultKind, MapDocument, Pair
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.wording import quoted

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
_INVISIBLE = {
    "\u00a0": "a no-break space",
    "\u202f": "a narrow no-break space",
    "\u2009": "a thin space",
    "\u3000": "a wide space",
    "\u200b": "a zero-width space",
    "\ufeff": "a byte-order mark",
}
_PLAIN_CHARACTERS = str.maketrans(
    dict.fromkeys(_CURLY_QUOTES, '"') | dict.fromkeys(_INVISIBLE, " ")
)
_INVISIBLE_RUN = re.compile(f"[{''.join(_INVISIBLE)} \t]+")


def invisible_character(text: str) -> str | None:
    """A message about the first character of the text that only looks like a space."""
    for character, name in _INVISIBLE.items():
        if character in text:
            return f"this line has {name} (U+{ord(character):04X}); type a plain space instead"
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
        if text[start] in _INVISIBLE and (run := _INVISIBLE_RUN.match(text, start)):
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
        self.error(
            (start, self.position),
            "this is a merge conflict marker; keep one of the two sides and delete the markers",
        )
        return True

    def read_unusual_pair(self) -> Pair | None:
        """Read a pair that is valid, but holds `\\"` or runs over several lines."""
        text, start = self.text, self.position
        if match := _ESCAPED_PAIR.match(text, start):
            self.document.add_fault(
                FaultKind.ESCAPED_QUOTE, match.span(), 'this text has an escaped quote, `\\"`'
            )
        elif match := _SPLIT_PAIR.match(text, start):
            pass
        elif not (match := _MULTILINE_PAIR.match(text, start)):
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
        plain = line.translate(_PLAIN_CHARACTERS)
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
    if quotes < 4 and any(quote in line for quote in _CURLY_QUOTES):
        return 'this line has curly quotes, as word processors write them; use straight ones: `"`'
    if _PAIR.match(plain) and (message := invisible_character(line)):
        return message
    if quotes == 0:
        if line.startswith("'"):
            return 'keys and values take double quotes: `"key" "value"`'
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

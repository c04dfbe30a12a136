"""Between offsets and lines. Only LF, CRLF and CR end a line, unlike in `str.splitlines`."""

import re
from bisect import bisect_right

_LINE_END = re.compile(r"\r\n?|\n")
_LINE_FEED = re.compile("\n")
_LONE_RETURN = re.compile(r"\r(?!\n)")
_REST_OF_LINE = re.compile(r"[^\r\n]*")


class LineIndex:
    """Knows where every line starts. Lines and columns count from 0, columns in code points."""

    __slots__ = ("_shift", "_shift_from", "_starts", "text")

    def __init__(self, text: str) -> None:
        self.text = text
        # A single character is found three times as fast, which counts in a map.
        breaks = _LINE_END if _LONE_RETURN.search(text) else _LINE_FEED
        self._starts = [0, *map(re.Match.end, breaks.finditer(text))]
        # Lines from `_shift_from` on really start `_shift` later. Typing on one line then costs
        # nothing, however many lines follow it.
        self._shift_from = 0
        self._shift = 0

    def __len__(self) -> int:
        return len(self._starts)

    def line_of(self, offset: int) -> int:
        starts, split = self._starts, self._shift_from
        if split < len(starts) and offset >= starts[split] + self._shift:
            return bisect_right(starts, offset - self._shift, split) - 1
        return max(bisect_right(starts, offset, 0, split) - 1, 0)

    def start_of(self, line: int) -> int:
        """A line past the last starts at the end of the text."""
        if line >= len(self._starts):
            return len(self.text)
        return self._starts[line] + (self._shift if line >= self._shift_from else 0)

    def end_of(self, line: int) -> int:
        """Where the line's content ends, before its line break."""
        return line_end(self.text, self.start_of(line))

    def line_text(self, line: int) -> str:
        return self.text[self.start_of(line) : self.end_of(line)]

    def position(self, offset: int) -> tuple[int, int]:
        line = self.line_of(offset)
        return line, offset - self.start_of(line)

    def replace(self, start: int, end: int, inserted: int, text: str) -> None:
        """Follows an edit that put `inserted` characters for `start:end` and resulted in `text`."""
        # One line more on each side, because the edit may join or split a CR and an LF.
        first = self.line_of(max(start - 1, 0))
        after = min(self.line_of(end) + 1, len(self._starts))
        growth = inserted - (end - start)
        stop = self.start_of(after) + growth
        begin = self.start_of(first)
        self._move_shift(after)
        fresh = [match.end() for match in _LINE_END.finditer(text, begin, stop)]
        if after < len(self._starts):
            fresh.pop()  # The start of line `after`, which is kept and shifted.
        self._starts[first + 1 : after] = fresh
        self._shift_from = first + 1 + len(fresh)
        self._shift += growth
        self.text = text

    def _move_shift(self, line: int) -> None:
        low, high = sorted((line, self._shift_from))
        step = self._shift if line > self._shift_from else -self._shift
        if step:
            self._starts[low:high] = [start + step for start in self._starts[low:high]]
        self._shift_from = line


def line_start(text: str, offset: int) -> int:
    after_lf = text.rfind("\n", 0, offset) + 1
    return max(after_lf, text.rfind("\r", after_lf, offset) + 1)


def line_end(text: str, offset: int) -> int:
    match = _REST_OF_LINE.match(text, offset)
    return match.end() if match else offset


def spans_lines(text: str, start: int, end: int) -> bool:
    return _LINE_END.search(text, start, end) is not None


def line_break_of(text: str) -> str:
    """The line break that new lines in this text should get."""
    first = text.find("\n")
    if first < 0:
        return "\r" if "\r" in text else "\n"
    return "\r\n" if text[first - 1 : first] == "\r" else "\n"

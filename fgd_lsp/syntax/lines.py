"""Between offsets and lines. Only LF, CRLF and CR end a line, unlike in `str.splitlines`."""

import re
from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Iterator

_LINE_END = re.compile(r"\r\n?|\n")
_REST_OF_LINE = re.compile(r"[^\r\n]*")
_RECENT_BLOCKS = 16


class Lines(ABC):
    """Lines and columns count from 0, and columns count code points."""

    __slots__ = ("text",)
    text: str

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def line_of(self, offset: int) -> int: ...

    @abstractmethod
    def start_of(self, line: int) -> int:
        """A line past the last starts at the end of the text."""

    @abstractmethod
    def replace(self, start: int, end: int, inserted: int, text: str) -> None:
        """Follows an edit that put `inserted` characters for `start:end` and resulted in `text`."""

    def end_of(self, line: int) -> int:
        """Where the line's content ends, before its line break."""
        return line_end(self.text, self.start_of(line))

    def line_text(self, line: int) -> str:
        return self.text[self.start_of(line) : self.end_of(line)]

    def position(self, offset: int) -> tuple[int, int]:
        line = self.line_of(offset)
        return line, offset - self.start_of(line)

    def prepare_in_slices(self) -> Iterator[None]:
        """Does whatever a first look-up would otherwise do in one go."""
        return iter(())


class LineIndex(Lines):
    """Knows where every line starts."""

    __slots__ = ("_shift", "_shift_from", "_starts")

    def __init__(self, text: str) -> None:
        self.text = text
        self._starts = [0, *(match.end() for match in _LINE_END.finditer(text))]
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
        if line >= len(self._starts):
            return len(self.text)
        return self._starts[line] + (self._shift if line >= self._shift_from else 0)

    def replace(self, start: int, end: int, inserted: int, text: str) -> None:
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


class SparseLineIndex(Lines):
    """For maps, whose lines are so many that listing them would keep requests waiting.

    It knows only the line at the start of each block of the text, and counts no further than it is
    asked to.
    """

    __slots__ = ("_block_lines", "_block_size", "_recent")

    def __init__(self, text: str, block_size: int = 4096) -> None:
        self.text = text
        self._block_size = block_size
        self._block_lines = [0]
        self._recent: dict[int, list[int]] = {}

    def __len__(self) -> int:
        return self.line_of(len(self.text)) + 1

    def line_of(self, offset: int) -> int:
        block = min(max(offset, 0), len(self.text)) // self._block_size
        while block >= len(self._block_lines):
            self._count_next_block()
        return self._block_lines[block] + bisect_right(self._starts_in(block), offset)

    def start_of(self, line: int) -> int:
        if line <= 0:
            return 0
        while self._block_lines[-1] < line:
            if not self._count_next_block():
                return len(self.text)
        block = bisect_left(self._block_lines, line) - 1
        return self._starts_in(block)[line - self._block_lines[block] - 1]

    def replace(self, start: int, end: int, inserted: int, text: str) -> None:
        del self._block_lines[max(start - 1, 0) // self._block_size + 1 :]
        self._recent.clear()
        self.text = text

    def prepare_in_slices(self) -> Iterator[None]:
        while self._count_next_block():
            yield

    def _count_next_block(self) -> bool:
        start = (len(self._block_lines) - 1) * self._block_size
        if start >= len(self.text):
            return False
        end, count = start + self._block_size, self.text.count
        lone_returns = count("\r", start, end) - count("\r\n", start, end + 1)
        self._block_lines.append(self._block_lines[-1] + count("\n", start, end) + lone_returns)
        return True

    def _starts_in(self, block: int) -> list[int]:
        """Of the lines that begin after the block's first offset, up to the next block's."""
        if block not in self._recent:
            if len(self._recent) >= _RECENT_BLOCKS:
                self._recent.clear()
            end = (block + 1) * self._block_size
            breaks = _LINE_END.finditer(self.text, end - self._block_size, end + 1)
            self._recent[block] = [match.end() for match in breaks if match.end() <= end]
        return self._recent[block]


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

"""What the fused and the plain route both hand to the lowering: named parts of a match."""

import re
import sys
from typing import TypeAlias

Span: TypeAlias = tuple[int, int]
ABSENT: Span = (-1, -1)


class Captures:
    """A node of the plain route, with the same reading methods as `re.Match`."""

    __slots__ = ("children", "rule", "spans", "string")

    def __init__(self, rule: str, text: str, span: Span) -> None:
        self.rule = rule
        self.string = text
        self.spans: dict[str | int, Span] = {0: span}
        self.children: list[tuple[str, Record]] = []

    def span(self, part: str | int = 0) -> Span:
        return self.spans.get(part, ABSENT)

    def start(self, part: str | int = 0) -> int:
        return self.span(part)[0]

    def end(self, part: str | int = 0) -> int:
        return self.span(part)[1]

    def __getitem__(self, part: str | int) -> str | None:
        span = self.spans.get(part)
        return None if span is None else self.string[span[0] : span[1]]

    def group(self, *parts: str) -> tuple[str | None, ...]:
        return tuple(self[part] for part in parts)


Record: TypeAlias = re.Match[str] | Captures


def part_span(record: Record, part: str) -> Span | None:
    """Where a part stands, or None if the text lacks it."""
    if isinstance(record, Captures):
        return record.spans.get(part)
    try:
        span = record.span(part)
    except IndexError:  # The fused pattern leaves this part out.
        return None
    return span if span[0] >= 0 else None


def part_text(record: Record, part: str) -> str | None:
    span = part_span(record, part)
    return None if span is None else record.string[span[0] : span[1]]


def last_part(record: Record, parts: tuple[str, ...]) -> tuple[str, Span]:
    """The last of `parts` that is present. A match itself also holds the white space after it."""
    for part in reversed(parts):
        span = part_span(record, part)
        if span is not None:
            return part, span
    return "", (record.start(), record.start())


def scan(
    unit: re.Pattern[str], text: str, start: int, end: int = sys.maxsize
) -> list[re.Match[str]]:
    """Matches a rule again and again, each time where the last match ended."""
    return list(iter(unit.scanner(text, start, end).match, None))  # type: ignore[attr-defined]

"""A file's declarations, kept up to date by parsing again only what an edit touched."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import chain, pairwise

from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Include
from fgd_lsp.syntax.parser import MAX_DAMAGED_PER_SECTION, parse_section
from fgd_lsp.syntax.patterns import pattern
from fgd_lsp.syntax.records import Captures

MAX_DAMAGED_SECTIONS = 3000
# How far from a line the quotes are sought that put it inside a string, and what stands by them.
_STRING_REACH, _QUOTE_CONTEXT = 2000, 40
_MAY_BE_INCLUDE = re.compile(r"@[^@]{0,4}(?i:include)")
_AFTER_STRING = re.compile(rf'"[ \t]{{0,{_QUOTE_CONTEXT - 3}}}(?:[\r\n:=+\[\]]|//|\Z)')


class Document:
    """The text is cut into sections, and a section's parse depends on its own text alone.

    That is why an edited document always equals a fresh one.
    """

    __slots__ = (
        "_gave_up",
        "_preamble",
        "_sections",
        "_starts",
        "declarations",
        "exceptions",
        "text",
    )

    def __init__(self, text: str) -> None:
        self.text = ""
        self._preamble: Declaration | None = None
        self._gave_up = False
        self._starts = [0]
        self._sections: list[list[Declaration]] = [[]]
        self.declarations: list[Declaration] = []
        # The indexes of the declarations that are not sound classes. They are few, so whoever
        # looks for them at each keystroke need not visit the rest.
        self.exceptions: list[int] = []
        self.replace(0, 0, len(text), text)

    def replace(self, start: int, end: int, inserted: int, text: str) -> None:
        """Follows an edit that put `inserted` characters for `start:end` and resulted in `text`."""
        if self._gave_up:
            # Sections that were left unread depend on those before them, so all are read again.
            self._starts, self._sections, self.declarations = [0], [[]], []
            self._gave_up, self.exceptions = False, []
            start, end, inserted = 0, 0, len(text)
        growth = inserted - (end - start)
        starts, sections = self._starts, self._sections
        # One section more on each side, because the edit may have undone the cuts around it.
        # A quote that it put in or took out bears on the cuts within reach.
        reach = _STRING_REACH + _QUOTE_CONTEXT
        first = max(bisect_right(starts, start - reach) - 2, 0)
        after = min(bisect_right(starts, end + reach) + 1, len(starts))
        stop = starts[after] + growth if after < len(starts) else len(text)
        unchanged = {section[0].text: section for section in sections[first:after] if section}

        cuts = [starts[first], *_cuts(text, starts[first] + 1, stop)]
        fresh = []
        damaged = 0
        for begin, finish in zip(cuts, [*cuts[1:], stop], strict=True):
            source = text[begin:finish]
            if unchanged and source in unchanged:
                section = unchanged.pop(source)
            else:
                self._gave_up = damaged >= MAX_DAMAGED_SECTIONS
                section = parse_section(source, True, MAX_DAMAGED_PER_SECTION * self._gave_up)
                damaged += bool(section and section[0].slips)
            for declaration in section:
                declaration.offset = begin
            fresh.append(section)
        if growth:
            starts[after:] = [offset + growth for offset in starts[after:]]
            for section in sections[after:]:
                for declaration in section:
                    declaration.offset += growth
        starts[first:after] = cuts
        kept = sum(map(len, sections[:first]))
        replaced = slice(kept, kept + sum(map(len, sections[first:after])))
        self.declarations = self.declarations.copy()  # Others may be holding the old list.
        self.declarations[replaced] = chain.from_iterable(fresh)
        sections[first:after] = fresh
        self._follow_exceptions(replaced, fresh)
        self.text = text

    def _follow_exceptions(self, replaced: slice, fresh: list[list[Declaration]]) -> None:
        added = list(chain.from_iterable(fresh))
        growth = len(added) - (replaced.stop - replaced.start)
        self.exceptions = [
            *(index for index in self.exceptions if index < replaced.start),
            *(
                index
                for index, node in enumerate(added, replaced.start)
                if node.slips or type(node) is not ClassDeclaration
            ),
            *(index + growth for index in self.exceptions if index >= replaced.stop),
        ]

    @property
    def is_damaged(self) -> bool:
        return any(self.declarations[index].slips for index in self.exceptions)

    @property
    def preamble(self) -> Declaration:
        """The white space and comments before the first declaration, as an empty declaration."""
        first = self.declarations[0] if self.declarations else None
        text = self.text[: first.offset + first.span[0]] if first else self.text
        if self._preamble is None or self._preamble.text != text:
            self._preamble = Declaration(Captures("lead", text, (0, 0)), "", (0, 0))
            self._preamble.reach = len(text)
        return self._preamble

    def section_start(self, offset: int) -> int:
        """A place at or before `offset` from which the text can be tokenized."""
        return self._starts[bisect_right(self._starts, offset) - 1]

    def declaration_at(self, offset: int) -> Declaration | None:
        """The last declaration that starts at or before `offset`. It may end before it."""
        for declaration in reversed(self._sections[bisect_right(self._starts, offset) - 1]):
            if declaration.offset + declaration.span[0] <= offset:
                return declaration
        return None


def leading_includes(text: str) -> list[tuple[str, bool]]:
    """The paths that a text includes, each with whether another declaration stands before it.

    Parses the `@include` sections alone, so that many files can be surveyed quickly.
    """
    starts = {match.start() for match in _MAY_BE_INCLUDE.finditer(text)}
    last = max(starts, default=-1)
    found = []
    for index, (start, end) in enumerate(pairwise(chain(_cuts(text, 0, len(text)), [len(text)]))):
        if start > last:
            break  # This runs at each keystroke, and nearly every file has its includes on top.
        if start in starts:
            for declaration in parse_section(text[start:end]):
                if isinstance(declaration, Include):
                    found.append((declaration.path.text, index > 0))
    return found


def _cuts(text: str, start: int, stop: int) -> Iterator[int]:
    for match in pattern("section_start").finditer(text, start, stop):
        before = match.start() - 1
        while before >= 0 and text[before] in " \t":
            before -= 1
        if (before < 0 or text[before] in "\r\n") and not _is_in_string(text, match.start()):
            yield match.start()


def _is_in_string(text: str, position: int) -> bool:
    """Whether the quote before looks like an opening one, and the quote after like a closing one.

    After an unclosed string the next quote opens another, so that slip still ends at the cut.
    """
    opening = text.rfind('"', max(position - _STRING_REACH, 0), position)
    if opening < 0 or _mark_before(text, opening) not in (":", "+"):
        return False
    closing = text.find('"', position, position + _STRING_REACH)
    if closing < 0 or _mark_before(text, closing) in (":", "+", "(", "="):
        return False
    return _AFTER_STRING.match(text, closing) is not None


def _mark_before(text: str, quote: int) -> str:
    return text[max(quote - _QUOTE_CONTEXT, 0) : quote].rstrip()[-1:]

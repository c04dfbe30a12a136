"""A file's declarations, kept up to date by parsing again only what an edit touched."""

from bisect import bisect_right
from collections.abc import Iterator

from fgd_lsp.syntax.nodes import Declaration, Include
from fgd_lsp.syntax.parser import parse_section
from fgd_lsp.syntax.patterns import pattern
from fgd_lsp.syntax.records import Captures


class Document:
    """The text is cut into sections, and a section's parse depends on its own text alone.

    That is why an edited document always equals a fresh one.
    """

    __slots__ = ("_preamble", "_sections", "_starts", "declarations", "text")

    def __init__(self, text: str) -> None:
        self.text = ""
        self._preamble: Declaration | None = None
        self._starts = [0]
        self._sections: list[list[Declaration]] = [[]]
        self.declarations: list[Declaration] = []
        self.replace(0, 0, len(text), text)

    def replace(self, start: int, end: int, inserted: int, text: str) -> None:
        """Follows an edit that put `inserted` characters for `start:end` and resulted in `text`."""
        growth = inserted - (end - start)
        starts, sections = self._starts, self._sections
        # One section more on each side, because the edit may have undone the cuts around it.
        first = max(bisect_right(starts, start) - 2, 0)
        after = min(bisect_right(starts, end) + 1, len(starts))
        stop = starts[after] + growth if after < len(starts) else len(text)
        unchanged = {section[0].text: section for section in sections[first:after] if section}

        cuts = [starts[first], *_cuts(text, starts[first] + 1, stop)]
        fresh = []
        for begin, finish in zip(cuts, [*cuts[1:], stop], strict=True):
            source = text[begin:finish]
            section = (
                unchanged.pop(source)
                if unchanged and source in unchanged
                else parse_section(source)
            )
            for declaration in section:
                declaration.offset = begin
            fresh.append(section)
        if growth:
            starts[after:] = [offset + growth for offset in starts[after:]]
            for section in sections[after:]:
                for declaration in section:
                    declaration.offset += growth
        starts[first:after] = cuts
        sections[first:after] = fresh
        self.declarations = [declaration for section in sections for declaration in section]
        self.text = text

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
    cuts = list(_cuts(text, 0, len(text)))
    found = []
    for index, start in enumerate(cuts):
        if "include" in text[start : start + 12].lower():
            end = cuts[index + 1] if index + 1 < len(cuts) else len(text)
            for declaration in parse_section(text[start:end]):
                if isinstance(declaration, Include):
                    found.append((declaration.path.text, index > 0))
    return found


def _cuts(text: str, start: int, stop: int) -> Iterator[int]:
    for match in pattern("section_start").finditer(text, start, stop):
        before = match.start() - 1
        while before >= 0 and text[before] in " \t":
            before -= 1
        if before < 0 or text[before] in "\r\n":
            yield match.start()

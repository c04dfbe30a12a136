"""Classes that an FGD has commented out, which old maps may still use."""

import re
from collections.abc import Container, Iterable
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.syntax.lines import line_start

_COMMENTED_CLASS = re.compile(
    r"//[ \t]*@\w*(?i:class)\b[^\r\n]{0,500}?(?<![=!<>])=[\s/]{0,80}(\w+)"
)
_WORD = re.compile(r"\w+")
_STILL_WORKS = re.compile(
    r"(?i)\b(?:alias|still (?:works?|supported)|works? (?:identically|the same))"
)
_DENIAL = re.compile(r"(?i)\b(?:no|not|never|removed)\b|n't\b")
_LONGEST_NOTE = 500


class Retired(NamedTuple):
    name: str
    file: SourceFile
    offset: int

    @property
    def note(self) -> str:
        """The comment on the line above, if it names the class, as in "a is now b"."""
        text = self.file.text
        start = line_start(text, self.offset)
        above = text[max(start - _LONGEST_NOTE, 0) : start].rstrip().splitlines()
        comment = above[-1].partition("//")[2] if above else ""
        return comment if self.name in _WORD.findall(comment) else ""

    @property
    def still_works(self) -> bool:
        """Whether the note says that the game still knows the class. In doubt it does not."""
        return bool(_STILL_WORKS.search(self.note)) and not _DENIAL.search(self.note)

    def successor(self, classes: Container[str]) -> str | None:
        named = {word for word in _WORD.findall(self.note) if word in classes}
        return named.pop() if len(named) == 1 else None


def retired_classes(files: Iterable[SourceFile]) -> dict[str, Retired]:
    return {
        match[1]: Retired(match[1], file, match.start())
        for file in files
        for match in _COMMENTED_CLASS.finditer(file.text)
    }

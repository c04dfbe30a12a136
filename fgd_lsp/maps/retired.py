"""Classes that an FGD has commented out, which old maps may still use."""

import re
from collections.abc import Container, Iterable
from typing import NamedTuple

from fgd_lsp.model.source import SourceFile
from fgd_lsp.syntax.lines import line_start

_COMMENTED_CLASS = re.compile(
    r"//[ \t]*@\w*(?i:class)\b[^\r\n]{0,500}?(?<![=!<>])=[\s/]{0,80}(\w+)"
)
_WORD = re.compile(r"\w+")


class Retired(NamedTuple):
    file: SourceFile
    offset: int

    def successor(self, name: str, classes: Container[str]) -> str | None:
        """The one class that the comment above names along with this one, as in "a is now b"."""
        text = self.file.text
        start = line_start(text, self.offset)
        above = text[max(start - 500, 0) : start].rstrip().splitlines()
        words = set(_WORD.findall(above[-1].partition("//")[2])) if above else set()
        others = [word for word in words if word in classes]
        return others[0] if name in words and len(others) == 1 else None


def retired_classes(files: Iterable[SourceFile]) -> dict[str, Retired]:
    return {
        match[1]: Retired(file, match.start())
        for file in files
        for match in _COMMENTED_CLASS.finditer(file.text)
    }

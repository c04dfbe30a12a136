"""A file as the stretches that are parsed on their own, for features that cover all of it."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from fgd_lsp.files.source import SourceFile
from fgd_lsp.syntax.nodes import Declaration

Result = TypeVar("Result")


class Section(NamedTuple):
    offset: int
    text: str
    declarations: list[Declaration]  # Empty for the comments at the top of a file.

    def remembered(self, key: object, compute: Callable[["Section"], Result]) -> Result:
        """Computes a result once for as long as the text stays. It must not depend on `offset`."""
        memo = self.declarations[0].memo if self.declarations else {}
        if key not in memo:
            memo[key] = compute(self)
        result: Result = memo[key]
        return result


def sections_of(file: SourceFile) -> list[Section]:
    declarations = file.document.declarations
    first = declarations[0].offset if declarations else len(file.text)
    sections = [Section(0, file.text[:first], [])] if first else []
    for declaration in declarations:
        if sections and sections[-1].offset == declaration.offset:
            sections[-1].declarations.append(declaration)
        else:
            sections.append(Section(declaration.offset, declaration.text, [declaration]))
    return sections

"""Classes with their bases linked."""

from typing import Any, NamedTuple, TypeAlias

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.directives import AMENDMENT, DIRECTIVES, POINT, SOLID, role_of
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Snippet
from fgd_lsp.syntax.records import Span


class Place(NamedTuple):
    """A span of a declaration. It stays true when an edit elsewhere shifts the declaration."""

    file: SourceFile
    declaration: Declaration
    relative: Span

    @property
    def span(self) -> Span:
        return self.declaration.locate(self.relative)

    @property
    def line(self) -> int:
        """Counted from 1."""
        return self.file.lines.line_of(self.span[0]) + 1


class SnippetSymbol(NamedTuple):
    file: SourceFile
    node: Snippet

    @property
    def place(self) -> Place:
        return Place(self.file, self.node, self.node.name.span)


SnippetTable: TypeAlias = dict[tuple[str, str], list[SnippetSymbol]]


def find_snippets(
    table: SnippetTable, kind: str, name: str, file: SourceFile
) -> list[SnippetSymbol]:
    """A file's own snippets hide those of other files. Snippets of members add up."""
    found = table.get((kind, name.lower()), [])
    found = [snippet for snippet in found if snippet.file is file] or found
    replacing = [index for index, snippet in enumerate(found) if snippet.node.record["Replace"]]
    return found[replacing[-1] :] if replacing else found


class ClassSymbol:
    """Never changes. An edit to the class or to one of its ancestors makes a new symbol, so
    whatever is remembered on a symbol is always true."""

    __slots__ = (
        "_original",
        "amends",
        "bases",
        "depth",
        "file",
        "is_complete",
        "memo",
        "name",
        "node",
        "role",
        "snippets",
    )

    def __init__(
        self,
        file: SourceFile,
        node: ClassDeclaration,
        bases: tuple["ClassSymbol | None", ...],
        amends: "ClassSymbol | None",
        snippets: SnippetTable,
    ) -> None:
        self.file = file
        self.node = node
        self.name = node.name
        self.bases = bases  # One for each of `node.bases`; None if unknown or in a cycle.
        self.amends = amends  # What an `@ExtendClass` or `@OverrideClass` adds to.
        self._original: ClassSymbol | None = amends.original if amends else None
        self.snippets = snippets
        self.role: str = amends.role if amends else role_of(node.directive)
        # False if a slip or an unknown base may hide keys. Then no key is reported as missing.
        self.is_complete = not node.slips and (amends is not None or self.role != AMENDMENT)
        self.depth = 0
        for parent in (*bases, amends) if amends else bases:
            if parent is None or not parent.is_complete:
                self.is_complete = False
            if parent is not None and parent.depth >= self.depth:
                self.depth = parent.depth + 1
        self.memo: dict[object, Any] = {}

    def __repr__(self) -> str:
        return f"ClassSymbol({self.name!r})"

    @property
    def original(self) -> "ClassSymbol":
        """The class itself, without the amendments to it."""
        return self._original or self

    @property
    def kind(self) -> str:
        """Such as `PointClass`."""
        node = self.original.node
        info = DIRECTIVES.get(node.directive)
        return info.name if info else (node.record["Directive"] or "").lstrip("@ \t")

    @property
    def is_placeable(self) -> bool:
        return self.role in (POINT, SOLID)

    @property
    def place(self) -> Place:
        return Place(self.file, self.node, self.node.name_span)

    @property
    def parents(self) -> list["ClassSymbol"]:
        return [parent for parent in (self.amends, *self.bases) if parent is not None]

    def lineage(self, most: int | None = None) -> list["ClassSymbol"]:
        """This class and each ancestor once, depth first in the order written."""
        found: dict[ClassSymbol, None] = {}
        pending = [self]
        while pending and len(found) != most:
            symbol = pending.pop()
            if symbol not in found:
                found[symbol] = None
                pending += reversed(symbol.parents)
        return list(found)

"""The index of class names."""

from copy import copy
from operator import itemgetter

from fgd_lsp.language.directives import AMENDMENT, DIRECTIVES
from fgd_lsp.language.editors import Inheritance
from fgd_lsp.language.spelling import nearest
from fgd_lsp.syntax.nodes import ClassDeclaration

AMENDMENTS = frozenset(name for name, info in DIRECTIVES.items() if info.role == AMENDMENT)


class ClassIndex:
    """Who has which name, and who names it as a base. A class is its position in the load."""

    def __init__(self, nodes: list[ClassDeclaration]) -> None:
        # Both leave out amendments, and are in load order.
        self.by_name: dict[str, list[int]] = {}
        self.by_folded_name: dict[str, list[int]] = {}
        self.naming: dict[str, set[int]] = {}  # From a folded name to those with it in `base()`.
        self.amends: dict[int, int] = {}
        self.amended_by: dict[int, int] = {}  # From a class to its last amendment.
        # From the folded name of a class that does not exist to its first amendment.
        self.orphans: dict[str, int] = {}
        self.rules: Inheritance | None = None  # Those that a binding depended on, if any did.
        self._guesses: dict[tuple[str, bool], str | None] = {}
        for index, node in enumerate(nodes):
            for base in node.bases:
                self.naming.setdefault(base.text.lower(), set()).add(index)
            if node.name and node.directive not in AMENDMENTS:
                self.by_name.setdefault(node.name, []).append(index)
                self.by_folded_name.setdefault(node.name.lower(), []).append(index)
        for index, node in enumerate(nodes):
            if node.directive in AMENDMENTS and node.name:
                self._add_amendment(index, node.name)

    def _add_amendment(self, index: int, name: str) -> None:
        found = self.by_name.get(name) or self.by_folded_name.get(name.lower())
        first = found[-1] if found else self.orphans.setdefault(name.lower(), index)
        if first != index:
            self.amends[index] = self.amended_by.get(first, first)
            self.amended_by[first] = index

    def with_class(self, index: int, old: ClassDeclaration, new: ClassDeclaration) -> "ClassIndex":
        """A copy in which one class, which is no amendment, has another name or other bases."""
        edited = copy(self)
        before, after = ({base.text.lower() for base in node.bases} for node in (old, new))
        if before != after:
            changed = {name: self.naming.get(name, set()) ^ {index} for name in before ^ after}
            edited.naming = {name: x for name, x in (self.naming | changed).items() if x}
        if old.name != new.name:
            edited.by_name = _renamed(self.by_name, index, old.name, new.name)
            folded = old.name.lower(), new.name.lower()
            edited.by_folded_name = _renamed(self.by_folded_name, index, *folded)
            edited._guesses = {}
        return edited

    def nearest_name(self, name: str, strict: bool = False) -> str | None:
        if (name, strict) not in self._guesses:
            self._guesses[name, strict] = nearest(name, self.by_name, strict)
        return self._guesses[name, strict]

    @property
    def repeated(self) -> list[list[int]]:
        """The groups of classes whose names differ at most in letter case."""
        return [indexes for indexes in self.by_folded_name.values() if len(indexes) > 1]


def _renamed(table: dict[str, list[int]], index: int, old: str, new: str) -> dict[str, list[int]]:
    table = table.copy()
    if others := [other for other in table.pop(old, ()) if other != index]:
        table[old] = others
    if new:
        table[new] = sorted([*table.get(new, ()), index])
    return dict(sorted(table.items(), key=itemgetter(1)))

"""The index of class names."""

from functools import cached_property

from fgd_lsp.language.directives import AMENDMENT, DIRECTIVES
from fgd_lsp.language.editors import Inheritance
from fgd_lsp.language.spelling import nearest
from fgd_lsp.syntax.nodes import ClassDeclaration

_AMENDMENTS = frozenset(name for name, info in DIRECTIVES.items() if info.role == AMENDMENT)


class ClassIndex:
    """The names of a load's classes. It outlives every edit inside a body or a description."""

    def __init__(self, nodes: list[ClassDeclaration]) -> None:
        self.by_name: dict[str, list[int]] = {}  # Without amendments.
        self.amends: dict[int, int] = {}
        self.amended_by: dict[int, int] = {}  # From a class to its last amendment.
        self.orphans: list[int] = []  # Amendments to classes that do not exist.
        self.targets: dict[int, list[int | None]] = {}  # The bases of each class.
        self.rules: Inheritance | None = None  # Those that a binding depended on, if any did.
        self._guesses: dict[tuple[str, bool], str | None] = {}
        self._base_classes: list[int] = []
        amendments = []
        for index, node in enumerate(nodes):
            if node.directive in _AMENDMENTS:
                amendments.append(index)
            elif node.name:
                self.by_name.setdefault(node.name, []).append(index)
                if node.directive == "baseclass":
                    self._base_classes.append(index)
        for index in amendments:
            name = nodes[index].name
            if found := self.by_name.get(name) or self.by_folded_name.get(name.lower()):
                self.amends[index] = self.amended_by.get(found[-1], found[-1])
                self.amended_by[found[-1]] = index
            elif name:
                self.orphans.append(index)

    @cached_property
    def by_folded_name(self) -> dict[str, list[int]]:
        folded: dict[str, list[int]] = {}
        for name, indexes in self.by_name.items():
            folded[name.lower()] = sorted(folded.get(name.lower(), []) + indexes)
        return folded

    @cached_property
    def users(self) -> dict[int, list[int]]:
        """For each class, those that inherit from it or amend it directly."""
        users: dict[int, list[int]] = {}
        for user, targets in self.targets.items():
            for target in {*targets, self.amends.get(user)}:
                if target is not None:
                    users.setdefault(target, []).append(user)
        return users

    def nearest_name(self, name: str, strict: bool = False) -> str | None:
        if (name, strict) not in self._guesses:
            self._guesses[name, strict] = nearest(name, self.by_name, strict)
        return self._guesses[name, strict]

    @cached_property
    def childless_bases(self) -> list[int]:
        return [index for index in self._base_classes if index not in self.users]

    @cached_property
    def repeated(self) -> list[list[int]]:
        """The groups of classes whose names differ at most in letter case."""
        return [indexes for indexes in self.by_folded_name.values() if len(indexes) > 1]

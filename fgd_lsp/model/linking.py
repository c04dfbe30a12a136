"""Binds each `base(Name)` to a class."""

from bisect import bisect_left
from collections.abc import Callable
from typing import NamedTuple

from fgd_lsp.language.directives import AMENDMENT, DIRECTIVES
from fgd_lsp.language.editors import Inheritance
from fgd_lsp.model.source import SourceFile
from fgd_lsp.model.symbols import ClassSymbol, SnippetTable
from fgd_lsp.syntax.nodes import Argument, ClassDeclaration, Declaration

UNKNOWN, LATER, OTHER_CASE, CYCLE, EARLIER_SELF = "unknown", "later", "case", "cycle", "self"
_AMENDMENTS = frozenset(name for name, info in DIRECTIVES.items() if info.role == AMENDMENT)


class OddBase(NamedTuple):
    """A base that some editor would not find. It is bound all the same where that is possible."""

    user: int  # Indexes into `Linker.symbols`.
    argument: Argument
    oddity: str
    target: int | None


class Linker:
    """Links all classes of a load, and takes over the symbols that an edit left untouched."""

    def __init__(
        self,
        files: list[SourceFile],
        nodes: list[ClassDeclaration],
        snippets: SnippetTable,
        rules: Callable[[], Inheritance],
        reusable: dict[Declaration, ClassSymbol],
    ) -> None:
        self._files, self._nodes, self._snippets = files, nodes, snippets
        self._rules = rules  # Asked only where editors differ, since it may mean detection.
        self._reusable = reusable
        self.odd_bases: list[OddBase] = []
        self.by_name: dict[str, list[int]] = {}  # Without amendments.
        self._folded: dict[str, list[int]] | None = None
        self._amends: dict[int, int] = {}
        self._amended_by: dict[int, int] = {}  # From a class to its last amendment.
        self._orphans: list[int] = []
        self._index_names()
        self._made: list[ClassSymbol | None] = [None] * len(nodes)
        self.symbols = [self._made[index] or self._link(index) for index in range(len(nodes))]

    @property
    def by_folded_name(self) -> dict[str, list[int]]:
        if self._folded is None:
            self._folded = {}
            for name, indexes in self.by_name.items():
                self._folded[name.lower()] = sorted(self._folded.get(name.lower(), []) + indexes)
        return self._folded

    @property
    def orphans(self) -> list[ClassSymbol]:
        """The amendments to classes that do not exist."""
        return [self.symbols[index] for index in self._orphans]

    def final(self, index: int) -> ClassSymbol:
        """A class with all amendments to it."""
        return self.symbols[self._amended_by.get(index, index)]

    def _index_names(self) -> None:
        amendments = []
        for index, node in enumerate(self._nodes):
            if node.directive in _AMENDMENTS:
                amendments.append(index)
            elif node.name:
                self.by_name.setdefault(node.name, []).append(index)
        for index in amendments:
            name = self._nodes[index].name
            if found := self.by_name.get(name) or self.by_folded_name.get(name.lower()):
                self._amends[index] = self._amended_by.get(found[-1], found[-1])
                self._amended_by[found[-1]] = index
            elif name:
                self._orphans.append(index)

    def _link(self, first: int) -> ClassSymbol:
        """Makes bases before their users. A stack, since chains may be thousands long."""
        made = self._made
        stack = [(first, self._targets(first))]
        waiting = {first}
        while True:
            index, targets = stack[-1]
            for target in (*targets, self._amends[index]) if index in self._amends else targets:
                if target is not None and made[target] is None and target not in waiting:
                    waiting.add(target)
                    stack.append((target, self._targets(target)))
                    break
            else:
                symbol = made[index] = self._make(index, targets)
                stack.pop()
                if not stack:
                    return symbol

    def _make(self, index: int, targets: list[int | None]) -> ClassSymbol:
        node, made = self._nodes[index], self._made
        bases = tuple([None if target is None else made[target] for target in targets])
        if None in bases:
            for argument, target, base in zip(node.bases, targets, bases, strict=True):
                if base is None and target is not None:
                    self.odd_bases.append(OddBase(index, argument, CYCLE, target))
        amends = made[self._amends[index]] if index in self._amends else None
        old = self._reusable.get(node)
        if old is not None and old.bases == bases and old.amends is amends:
            return old
        return ClassSymbol(self._files[index], node, bases, amends, self._snippets)

    def _targets(self, user: int) -> list[int | None]:
        targets: list[int | None] = []
        for argument in self._nodes[user].bases:
            found = self.by_name.get(argument.text)
            is_plain = found and len(found) == 1 and found[0] < user
            target = found[0] if found and is_plain else self._choose(user, argument, found)
            targets.append(None if target is None else self._amended_by.get(target, target))
        return targets

    def _choose(self, user: int, argument: Argument, found: list[int] | None) -> int | None:
        oddity = None
        if not found:
            found = [x for x in self.by_folded_name.get(argument.text.lower(), ()) if x != user]
            oddity = OTHER_CASE
        if not found:
            self.odd_bases.append(OddBase(user, argument, UNKNOWN, None))
            return None
        earlier = bisect_left(found, user)
        target = found[max(earlier - 1, 0)]
        directive = self._nodes[user].directive
        if earlier and found[earlier : earlier + 1] == [user]:
            oddity = EARLIER_SELF
        elif len(found) > 1 and self._rules().binds_late:
            recent = found[-3:]
            target = next(
                (x for x in recent[::-1] if self._nodes[x].directive == directive), found[-1]
            )
        if oddity is None and not earlier and target != user:
            oddity = LATER
        if oddity:
            self.odd_bases.append(OddBase(user, argument, oddity, target))
        return target

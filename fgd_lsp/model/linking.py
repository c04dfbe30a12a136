"""Binds each `base(Name)` to a class."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from itertools import compress
from operator import is_not
from typing import NamedTuple, cast

from fgd_lsp.language.editors import Inheritance
from fgd_lsp.model.class_index import AMENDMENTS, ClassIndex
from fgd_lsp.model.includes import Load
from fgd_lsp.model.symbols import ClassSymbol, SnippetTable
from fgd_lsp.syntax.nodes import Argument, Declaration

UNKNOWN, LATER, OTHER_CASE, CYCLE, EARLIER_SELF = "unknown", "later", "case", "cycle", "self"
_FEW_EDITS = 8  # Past this, a new index is cheaper than amending the old one for each.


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
        load: Load,
        snippets: SnippetTable,
        rules: Callable[[], Inheritance],
        previous: "Linker | None",
    ) -> None:
        nodes = load.classes
        self._load, self._nodes, self._snippets = load, nodes, snippets
        self._reusable: dict[Declaration, ClassSymbol] = {}
        self.odd_bases: list[OddBase] = []
        self._made: list[ClassSymbol | None] = [None] * len(nodes)
        # Asked only where editors differ, since the answer may need the dialect detected.
        self._rules = rules
        edited = previous._edited_in(load, rules) if previous else None
        if previous and edited is not None:
            pending: Iterable[int] = self._take_over(previous, edited)
        else:
            self.class_index: ClassIndex = ClassIndex(nodes)
            pending = range(len(nodes))
            self._reusable = {x.node: x for x in previous.symbols} if previous else {}
        for index in pending:
            if self._made[index] is None:
                self._link(index)
        self.symbols: list[ClassSymbol] = cast(list[ClassSymbol], self._made)
        self.odd_bases.sort(key=lambda odd: (odd.user, odd.argument.span))
        # These would keep the previous load, and this one's scope, from being freed.
        del self._reusable, self._rules

    def final(self, index: int) -> ClassSymbol:
        """A class with all amendments to it."""
        return self.symbols[self.class_index.amended_by.get(index, index)]

    def has_heirs(self, symbol: ClassSymbol) -> bool:
        """Whether any class inherits from this one, or amends it."""
        index, name = self.class_index, symbol.name.lower()
        has_namesakes = len(index.by_folded_name.get(name, ())) > 1
        for user in index.naming.get(name, ()):
            if not has_namesakes or symbol in self.symbols[user].bases:
                return True
        return any(self.symbols[amended] is symbol for amended in index.amended_by)

    def _edited_in(self, load: Load, rules: Callable[[], Inheritance]) -> list[int] | None:
        """The classes that differ from ours, or None if all must be linked again."""
        nodes, bound_by = load.classes, self.class_index.rules
        if len(nodes) != len(self._nodes) or (bound_by and bound_by != rules()):
            return None
        if (load.rereads or self._load.rereads) and self.class_index.repeated:
            return None  # Which of two namesakes is meant depends on where the includes stand.
        # Where a cycle is cut depends on the order of linking.
        if any(odd.oddity == CYCLE for odd in self.odd_bases):
            return None
        edited = list(compress(range(len(nodes)), map(is_not, nodes, self._nodes)))
        amends = self.class_index.amends or self.class_index.orphans
        if amends or any(nodes[index].directive in AMENDMENTS for index in edited):
            return None
        return edited if len(edited) <= _FEW_EDITS else None

    def _take_over(self, previous: "Linker", edited: list[int]) -> list[int]:
        """Keeps all but the edited classes and those that name one, directly or not."""
        self.class_index = previous.class_index
        names = []
        for index in edited:
            old, new = previous._nodes[index], self._nodes[index]
            self.class_index = self.class_index.with_class(index, old, new)
            names += [old.name, new.name]
        stale = set(edited)
        for name in names:
            heirs = self.class_index.naming.get(name.lower(), set()) - stale
            stale |= heirs
            names += [self._nodes[heir].name for heir in heirs]
        self.odd_bases = [odd for odd in previous.odd_bases if odd.user not in stale]
        self._made[:] = previous.symbols
        for index in stale:
            self._made[index] = None
            self._reusable[previous._nodes[index]] = previous.symbols[index]
        return sorted(stale)

    def _link(self, first: int) -> None:
        """Makes bases before their users. A stack, since chains may be thousands long."""
        made = self._made
        stack = [(first, self._targets(first))]
        waiting = {first}
        while True:
            index, targets = stack[-1]
            for target in (
                (*targets, self.class_index.amends[index])
                if index in self.class_index.amends
                else targets
            ):
                if target is not None and made[target] is None and target not in waiting:
                    waiting.add(target)
                    stack.append((target, self._targets(target)))
                    break
            else:
                made[index] = self._make(index, targets)
                stack.pop()
                if not stack:
                    return

    def _make(self, index: int, targets: list[int | None]) -> ClassSymbol:
        node, made = self._nodes[index], self._made
        bases = tuple([None if target is None else made[target] for target in targets])
        if None in bases:
            for argument, target, base in zip(node.bases, targets, bases, strict=True):
                if base is None and target is not None:
                    self.odd_bases.append(OddBase(index, argument, CYCLE, target))
        amends = made[self.class_index.amends[index]] if index in self.class_index.amends else None
        old = self._reusable.get(node)
        if old is not None and old.bases == bases and old.amends is amends:
            return old
        return ClassSymbol(self._load.class_files[index], node, bases, amends, self._snippets)

    def _targets(self, user: int) -> list[int | None]:
        targets: list[int | None] = []
        for argument in self._nodes[user].bases:
            found = self.class_index.by_name.get(argument.text)
            is_plain = found and len(found) == 1 and found[0] < user
            target = found[0] if found and is_plain else self._choose(user, argument, found)
            targets.append(
                None if target is None else self.class_index.amended_by.get(target, target)
            )
        return targets

    def _choose(self, user: int, argument: Argument, found: list[int] | None) -> int | None:
        oddity = None
        if not found:
            found = [
                x
                for x in self.class_index.by_folded_name.get(argument.text.lower(), ())
                if x != user
            ]
            oddity = OTHER_CASE
        if not found:
            self.odd_bases.append(OddBase(user, argument, UNKNOWN, None))
            return None
        earlier = bisect_left(found, user)
        target = found[max(earlier - 1, 0)]
        directive = self._nodes[user].directive
        if earlier and found[earlier : earlier + 1] == [user]:
            oddity = EARLIER_SELF
        elif len(found) > 1:
            rules = self.class_index.rules = self._rules()
            if rules.binds_late:
                recent = self._load.in_reading_order(found)[:-4:-1]
                target = next(
                    (x for x in recent if self._nodes[x].directive == directive), recent[0]
                )
            elif earlier and self._load.rereads and not rules.reads_includes_once:
                target = self._load.in_reading_order(found[:earlier], user)[-1]
        if oddity is None and not earlier and target != user:
            oddity = LATER
        if oddity:
            self.odd_bases.append(OddBase(user, argument, oddity, target))
        return target

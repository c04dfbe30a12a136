"""Compares the resolved classes of two sides, and traces each difference to where it was made."""

from collections.abc import Callable, Hashable, Iterator
from typing import NamedTuple

from fgd_lsp.compare.changes import (
    BREAKING,
    COMPATIBLE,
    IMPACTS,
    MAX_LINEAGE,
    NOTABLE,
    Change,
    Difference,
    Side,
    say,
)
from fgd_lsp.compare.dialects import Dialects, same_text
from fgd_lsp.compare.helpers import compare_helpers
from fgd_lsp.compare.meaning import Meaning, meaning_of
from fgd_lsp.compare.members import compare_members, reworded
from fgd_lsp.compare.renames import respellings, squashed, take_pairs
from fgd_lsp.language.directives import BASE
from fgd_lsp.model.inheritance import Resolved, description_of, shown_keys
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT
from fgd_lsp.syntax.values import text_of

_TELLING_MEMBERS = 3


class _Class(NamedTuple):
    symbol: ClassSymbol
    scope: Scope

    @property
    def name(self) -> str:
        return self.symbol.name

    @property
    def description(self) -> str:
        return description_of(self.symbol, self.scope.inheritance)

    @property
    def link(self) -> str:
        return text_of(self.symbol.original.node.record["Url"])

    def members(self, kind: str) -> list[Resolved]:
        if kind == KEY:
            return shown_keys(self.symbol, self.scope.inheritance)
        return list(self.scope.members(self.symbol).of_kind(kind).values())

    def member(self, difference: Difference) -> Resolved | None:
        kind, name = difference.kind, difference.member
        return self.scope.members(self.symbol).find(name, kind) if kind and name else None

    def ancestors(self) -> dict[str, "_Class"]:
        """By name, the furthest first."""
        symbols = sorted(self.symbol.lineage(MAX_LINEAGE)[1:], key=lambda symbol: symbol.depth)
        return {x.name: _Class(x, self.scope) for x in symbols if x.name != self.name}


def compare(old: Side, new: Side) -> list[Change]:
    """The most serious first, and then by class."""
    changes = _Comparison(old, new).changes()
    changes.sort(key=lambda change: (change.class_name.lower(), change.class_name))
    return sorted(changes, key=lambda change: IMPACTS.index(change.difference.impact))


class _Comparison:
    def __init__(self, old: Side, new: Side) -> None:
        self._old, self._new = old, new
        self._dialects = Dialects(old.editor, new.editor)
        self._meanings: dict[Resolved, Meaning] = {}
        self._differences: dict[tuple[ClassSymbol, ClassSymbol], dict[Difference, None]] = {}
        self._changes: dict[tuple[str, Difference], Change] = {}

    def changes(self) -> list[Change]:
        # A base matters only through its users, unless bases are all that there is.
        is_library = all(x.role == BASE for x in (*self._old.classes, *self._new.classes))
        gone, added = (
            [
                _Class(x, side.scope)
                for x in side.classes
                if x.name and (is_library or x.role != BASE)
            ]
            for side in (self._old, self._new)
        )
        for old, new in take_pairs(gone, added, self._ways_to_name()):
            self._record_pair(old, new)
        for old, new in self._take_renamed(gone, added):
            renamed = Difference(BREAKING, "class-renamed", say("class is now {}", new.name))
            self._record(renamed, old.name, old, new.symbol.place)
            self._record_pair(old, new)
        bases = {x.name: x for x in self._new.classes if x.role == BASE}
        for old in gone:
            if base := bases.get(old.name):
                self._record(_kind_changed(BREAKING, old.symbol, base), old.name, old, base.place)
            else:
                removed = Difference(BREAKING, "class-removed", say("class is gone"))
                self._record(removed, old.name, old, None)
        for new in added:
            difference = Difference(COMPATIBLE, "class-added", say("class is new"))
            self._record(difference, new.name, new, new.symbol.place)
        return list(self._changes.values())

    def _ways_to_name(self) -> Iterator[Callable[[_Class], Hashable]]:
        # TrenchBroom lets a point class and a solid class share a name.
        yield lambda x: (x.name, x.symbol.role)
        yield lambda x: x.name
        if self._dialects.fold_classes:
            yield lambda x: x.name.lower()

    def _take_renamed(self, gone: list[_Class], added: list[_Class]) -> list[tuple[_Class, _Class]]:
        def own(each: _Class) -> frozenset[Meaning]:
            return frozenset(map(self._meaning, each.scope.members(each.symbol).own.values()))

        def are_alike(old: _Class, new: _Class) -> bool:
            before, after = ({x.node.name for x in each.members(KEY)} for each in (old, new))
            is_half_shared = 2 * len(before & after) >= len(before | after)
            return old.symbol.role == new.symbol.role and is_half_shared

        signatures: tuple[Callable[[_Class], Hashable], ...] = (
            lambda x: squashed(x.name),
            lambda x: own(x) and (own(x), x.description),
            lambda x: x.description,
            lambda x: len(own(x)) >= _TELLING_MEMBERS and own(x),
        )
        pairs = take_pairs(gone, added, signatures, are_alike)
        spellings = respellings([x.name for x in gone], [x.name for x in added])
        return pairs + take_pairs(
            gone,
            added,
            [lambda x: spellings.get(x.name)],
            lambda old, new: are_alike(old, new) and not (old.description and new.description),
        )

    def _record(self, difference: Difference, name: str, hit: _Class, place: Place | None) -> None:
        change = self._changes.setdefault((name, difference), Change(difference, name, [], place))
        change.reached.append(hit.symbol)

    def _record_pair(self, old: _Class, new: _Class) -> None:
        if old.symbol.role != new.symbol.role:
            kind = _kind_changed(BREAKING, old.symbol, new.symbol)
            self._record(kind, old.name, old, new.symbol.place)
        elif not self._dialects.same_kind(old.symbol.kind, new.symbol.kind):
            kind = _kind_changed(NOTABLE, old.symbol, new.symbol)
            self._record(kind, old.name, old, new.symbol.place)
        differences = self._between(old, new)
        before, after = (old.ancestors(), new.ancestors()) if differences else ({}, {})
        shared = [(base, after[name]) for name, base in before.items() if name in after]
        for difference in differences:
            origin = next((x for x in shared if difference in self._between(*x)), None)
            name = origin[0].name if origin else self._lone_base(difference, old, new) or old.name
            holder = origin[1] if origin else new
            member = holder.member(difference)
            self._record(difference, name, old, member.place if member else holder.symbol.place)

    def _lone_base(self, difference: Difference, old: _Class, new: _Class) -> str | None:
        """The base that the member comes from, if the other side has no such class at all."""
        for own, other in (old, new), (new, old):
            owner = member.owner if (member := own.member(difference)) else None
            if owner and owner.name != own.name and not other.scope.find_class(owner.name):
                is_shared = len(own.scope.children.get(owner.original, ())) > 1
                return owner.name if is_shared else None
        return None

    def _between(self, old: _Class, new: _Class) -> dict[Difference, None]:
        key = old.symbol, new.symbol
        if key not in self._differences:
            self._differences[key] = dict.fromkeys(self._find_differences(old, new))
        return self._differences[key]

    def _find_differences(self, old: _Class, new: _Class) -> Iterator[Difference]:
        for kind in KEY, INPUT, OUTPUT:
            before, after = (list(map(self._meaning, x.members(kind))) for x in (old, new))
            if before != after:
                yield from compare_members(before, after, self._dialects)
        yield from _compare_unknown_bases(old.symbol, new.symbol)
        yield from compare_helpers(old.symbol, new.symbol, self._dialects)
        if not same_text(old.description, new.description):
            sentence = say(f"class {reworded('help', old.description, new.description)}")
            yield Difference(COMPATIBLE, "description-changed", sentence)
        if old.link != new.link:
            sentence = say(f"class {reworded('web help', old.link, new.link)}")
            yield Difference(COMPATIBLE, "description-changed", sentence)

    def _meaning(self, member: Resolved) -> Meaning:
        found = self._meanings.get(member)
        if found is None:
            found = self._meanings[member] = meaning_of(member)
        return found


def _kind_changed(impact: str, old: ClassSymbol, new: ClassSymbol) -> Difference:
    sentence = say("class changed its kind from {} to {}", old.kind, new.kind)
    return Difference(impact, "kind-changed", sentence)


def _compare_unknown_bases(old: ClassSymbol, new: ClassSymbol) -> Iterator[Difference]:
    """What such a base holds is not known, so that it is gone is all that can be said."""
    if old.is_complete:
        return
    kept = {base.text for each in new.lineage(MAX_LINEAGE) for base in each.node.bases}
    for each in old.lineage(MAX_LINEAGE):
        for written, base in zip(each.node.bases, each.bases, strict=True):
            if base is None and written.text not in kept:
                sentence = say("base {} is gone, whose members are not known", written.text)
                yield Difference(NOTABLE, "base-removed", sentence)

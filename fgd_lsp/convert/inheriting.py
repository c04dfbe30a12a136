"""Makes each class end up with what it had, although the target inherits by other rules.

Each class is resolved twice: the source by its editor's rules, and the result by the target's.
A member that differs is written out in the class. If a base still gets in the way, because it
brings a member too many or a clashing type, the class takes a copy of that base without it.
"""

from typing import TypeAlias

from fgd_lsp.convert import losses
from fgd_lsp.convert.classes import Twins, reread
from fgd_lsp.convert.draft import Draft, Route
from fgd_lsp.convert.helpers import set_bases
from fgd_lsp.convert.members import LOSS_OF
from fgd_lsp.convert.names import NameSupply
from fgd_lsp.convert.repeating import Wanted, write_members
from fgd_lsp.language import constructs
from fgd_lsp.model.inheritance import Resolved, members_of, types_clash
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT, Member
from fgd_lsp.syntax.nodes import ClassDeclaration

Name: TypeAlias = tuple[str, str]  # A member's kind, and its name as the target looks it up.


class Inheritor:
    """Takes the classes one at a time, bases first."""

    def __init__(self, route: Route, twins: Twins, supply: NameSupply) -> None:
        self._route, self._twins, self._supply = route, twins, supply
        self._rules = route.target.inheritance
        self._wanted: dict[Resolved, Wanted | None] = {}
        self._agreed: set[tuple[Resolved, Resolved]] = set()
        self._copies: dict[tuple[ClassSymbol, frozenset[Name]], ClassSymbol] = {}
        self._original: dict[ClassSymbol, ClassSymbol] = {}
        self.copies_of: dict[ClassSymbol, list[ClassSymbol]] = {}  # Each after its own bases.

    def settle(
        self, meant: ClassSymbol, node: ClassDeclaration, bases: list[ClassSymbol]
    ) -> ClassSymbol:
        """`meant` is the source's class; `node` and `bases` are of the result."""
        wanted = self._members_meant(meant)
        result = self._linked(meant, node, bases)
        unshown = self._beyond_limit(meant, result, wanted)
        if wrong := self._differences(result, wanted, unshown):
            draft = self._draft(result)
            self._report_unused(meant, wrong)
            write_members(draft, node, {name: wanted.get(name) for name in wrong}, self._name_of)
            result = self._linked(meant, reread(draft, meant), bases)
            if wrong := self._differences(result, wanted, unshown):
                bases = [self._without(base, frozenset(wrong)) for base in bases]
                draft = self._draft(result)
                set_bases(draft, result.node, [base.name for base in bases])
                write_members(draft, result.node, {x: wanted.get(x) for x in wrong}, self._name_of)
                result = self._linked(meant, reread(draft, meant), bases)
        return result

    def _draft(self, symbol: ClassSymbol) -> Draft:
        self._route.must_change.add(symbol.file)
        return Draft(self._route, symbol.file, symbol.node)

    @staticmethod
    def _linked(like: ClassSymbol, node: ClassDeclaration, bases: list[ClassSymbol]) -> ClassSymbol:
        return ClassSymbol(like.original.file, node, tuple(bases), None, {})

    def _name_of(self, member: Member) -> Name:
        return member.kind, member.name.lower() if self._rules.folds_key_case else member.name

    def _members_meant(self, meant: ClassSymbol) -> dict[Name, Wanted]:
        members = members_of(meant, self._route.source.inheritance)
        found: dict[Name, Wanted] = {}
        for kind in KEY, INPUT, OUTPUT:
            for member in members.of_kind(kind).values():
                if member not in self._wanted:
                    self._wanted[member] = self._as_wanted(member)
                wanted = self._wanted[member]
                if wanted and found.setdefault(self._name_of(wanted.node), wanted) is not wanted:
                    # Its name differs from another only in letter case.
                    self._route.must_change.add(meant.file)
                    self._route.lose(LOSS_OF[kind], member.place, member.node.name)
        return found

    def _as_wanted(self, member: Resolved) -> Wanted | None:
        twin = self._twins.members.get(member.node.record)
        if twin is None:
            return None
        if twin.items is None or not member.node.record["Equals"]:
            return Wanted(member, twin, twin.items or [])
        items = (self._twins.items.get(item.node.record) for item in member.items)
        return Wanted(member, twin, list(filter(None, items)))

    def _beyond_limit(
        self, meant: ClassSymbol, result: ClassSymbol, wanted: dict[Name, Wanted]
    ) -> set[Name]:
        """Takes the keys that the target has no room for out of `wanted`."""
        limit = self._rules.max_keys
        if limit is None or len(wanted) <= limit:
            return set()
        present = [(KEY, name) for name in members_of(result, self._rules).keys]
        order = dict.fromkeys(x for x in (*present, *wanted) if x[0] == KEY and x in wanted)
        beyond = list(order)[limit:]
        for name in beyond:
            member = wanted.pop(name).member
            if self._route.source.inheritance.max_keys is None:
                self._route.must_change.add(result.file)
                subject = f"{member.node.name} in {meant.name}, of over {limit}"
                self._route.lose(losses.KEY_PAST_LIMIT, member.place, subject)
        return set(beyond)

    def _differences(
        self, result: ClassSymbol, wanted: dict[Name, Wanted], unshown: set[Name]
    ) -> list[Name]:
        members = members_of(result, self._rules)
        found = {
            (kind, name): member
            for kind in (KEY, INPUT, OUTPUT)
            for name, member in members.of_kind(kind).items()
        }
        wrong = [
            x for x in found if x not in wanted and (x not in unshown or found[x].owner is result)
        ]
        for name, member in wanted.items():
            got = found.get(name)
            if (
                got is None
                or not self._agrees(member, got)
                or self._is_merged_badly(result, name, got)
            ):
                wrong.append(name)
        return list(dict.fromkeys(wrong + self._clashes(result)))

    def _agrees(self, wanted: Wanted, got: Resolved) -> bool:
        if (wanted.member, got) not in self._agreed:
            if not wanted.is_met_by(got.node, [item.node for item in got.items]):
                return False
            self._agreed.add((wanted.member, got))
        return True

    def _is_merged_badly(self, result: ClassSymbol, name: Name, got: Resolved) -> bool:
        """The faults of the real readers where two bases have flags, which `model` leaves out."""
        if got.node.type != "flags" or len(result.bases) < 2:
            return False
        tables = (members_of(base, self._rules).keys for base in result.parents)
        inherited = [keys[name[1]] for keys in tables if name[1] in keys]
        lists = [key.items for key in inherited if key.node.type == "flags"]
        if len(lists) < 2:
            return False
        bits = {item.node.bit or 0 for item in got.items}
        if self._rules.merged_bit_limit and name[1] == "spawnflags":
            return any(not 0 < x <= self._rules.merged_bit_limit or x & (x - 1) for x in bits)
        route, row = self._route, constructs.FLAGS_NOT_MERGED.support
        # Only Hammer's reader is known to have the fault, and so to lose the same in the source.
        if not row[route.target.name].level or route.source.name in ("hammer", route.target.name):
            return False
        own = got.own_items() if got.owner is result else []
        return not bits <= {item.node.bit or 0 for item in own + lists[-1]}

    def _clashes(self, result: ClassSymbol) -> list[Name]:
        """The class's own keys that the target refuses, since they already have another type."""
        if not self._route.refuses(constructs.OVERRIDE_CHANGES_TYPE.support):
            return []
        tables = [members_of(base, self._rules).keys for base in result.parents]
        firsts: dict[Name, Member] = {}
        found = []
        for member in result.node.members:
            if member.kind == KEY:
                name = self._name_of(member)
                first = next((keys[name[1]].node for keys in tables if name[1] in keys), member)
                if types_clash(firsts.setdefault(name, first), member):
                    found.append(name)
        return found

    def _report_unused(self, meant: ClassSymbol, wrong: list[Name]) -> None:
        members = members_of(meant, self._route.source.inheritance)
        for node, member in members.own.items():
            winner = members.find(node.name, node.kind)
            if winner and winner.node is not node and self._name_of(node) in wrong:
                self._route.lose(losses.WITHOUT_EFFECT, member.place, node.name)

    def _without(self, base: ClassSymbol, names: frozenset[Name]) -> ClassSymbol:
        """A base that is the same but for these members. It is made when first asked for."""
        copies: dict[ClassSymbol, ClassSymbol] = {}
        for symbol in sorted(base.lineage(), key=lambda ancestor: ancestor.depth):
            members = members_of(symbol, self._rules)
            held = frozenset(name for name in names if name[1] in members.of_kind(name[0]))
            if held and (symbol, held) not in self._copies:
                bases = [copies[parent] for parent in symbol.parents]
                self._copies[symbol, held] = self._copy(symbol, held, bases)
            copies[symbol] = self._copies[symbol, held] if held else symbol
        return copies[base]

    def _copy(
        self, symbol: ClassSymbol, names: frozenset[Name], bases: list[ClassSymbol]
    ) -> ClassSymbol:
        draft, record = self._draft(symbol), symbol.node.record
        lacking = "_".join(sorted(name for _, name in names))
        draft.replace(record.span("Directive"), "@BaseClass")
        draft.replace(record.span("Name"), self._supply.like(f"{symbol.name}_without_{lacking}"))
        set_bases(draft, symbol.node, [base.name for base in bases])
        write_members(draft, symbol.node, dict.fromkeys(names), self._name_of)
        copy = self._linked(symbol, reread(draft, symbol), bases)
        original = self._original[copy] = self._original.get(symbol, symbol)
        self.copies_of.setdefault(original, []).append(copy)
        return copy

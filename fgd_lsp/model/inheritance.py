"""The keys, inputs and outputs that a class ends up with, by one editor's rules."""

from collections import deque
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.editors import Inheritance
from fgd_lsp.model.symbols import ClassSymbol, Place, find_snippets
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT, Item, Member
from fgd_lsp.syntax.nodes import BASE_HELPERS, Declaration, Helper
from fgd_lsp.syntax.values import as_integer, text_of

Found = TypeVar("Found")
# A very long chain of bases would need memory by the square of its length. So of its large tables,
# only the recent ones and every so many are kept; the others are made again when they are needed.
_LARGE_TABLE, _CHECKPOINT, _RECENT_TABLES = 512, 64, 128
_large_tables: deque[tuple[ClassSymbol, Inheritance]] = deque()
_HIDDEN_KINDS = {"k": KEY, "i": INPUT, "o": OUTPUT}


class ResolvedItem(NamedTuple):
    node: Item
    owner: ClassSymbol
    file: SourceFile
    declaration: Declaration
    defaults_to_on: bool = False

    @property
    def place(self) -> Place:
        return Place(self.file, self.declaration, self.node.value_span)

    @property
    def is_on(self) -> bool:
        """Whether a flag is ticked by default."""
        if self.defaults_to_on and not self.node.record["DefaultColon"]:
            return True
        return bool(as_integer(text_of(self.node.raw_default)))


class Resolved:
    """A member as a class has it. `declaration` is the owner's, or a snippet that it uses."""

    __slots__ = ("_items", "declaration", "file", "node", "overrides", "owner")

    def __init__(
        self, node: Member, owner: ClassSymbol, file: SourceFile, declaration: Declaration
    ) -> None:
        self.node = node
        self.owner = owner
        self.file = file
        self.declaration = declaration
        self.overrides: Resolved | None = None
        self._items: list[ResolvedItem] | None = None

    @property
    def place(self) -> Place:
        return Place(self.file, self.declaration, self.node.name_span)

    @property
    def items(self) -> list[ResolvedItem]:
        """Choices or flags, with those that are inherited or come from snippets."""
        if self._items is None:
            self._items = self.own_items()
        return self._items

    @property
    def help(self) -> str:
        return expand_text(self.owner, self.node.source_of(self.node.help_part))

    @property
    def default(self) -> str | None:
        """For flags, the sum of those that are on."""
        if self.node.type != "flags":
            return self.node.default
        total = 0
        for item in self.items:
            total |= (item.node.bit or 0) if item.is_on else 0
        return str(total)

    def label(self, rules: Inheritance) -> str:
        label = expand_text(self.owner, self.node.raw_label) if self.node.kind == KEY else ""
        return label or (self.node.name if rules.label_defaults_to_name else "")

    def own_items(self) -> list[ResolvedItem]:
        items: list[ResolvedItem] = []
        for part in self.node.items if self.node.items is not None else [self.node]:
            if isinstance(part, Item) and part.raw_value is not None:
                items.append(ResolvedItem(part, self.owner, self.file, self.declaration))
                continue
            for name in part.snippets_in("ListSnippet"):
                found = find_snippets(self.owner.snippets, self.node.type, name.text, self.file)
                for file, snippet in found[-1:]:
                    listed = (item for item in snippet.items if item.raw_value is not None)
                    items += (ResolvedItem(item, self.owner, file, snippet) for item in listed)
        return items

    def with_items(self, items: list[ResolvedItem]) -> "Resolved":
        copy = Resolved(self.node, self.owner, self.file, self.declaration)
        copy.overrides, copy._items = self.overrides, items
        return copy


class Members(NamedTuple):
    """Each table is in the editor's order, and keyed as `find` looks names up."""

    keys: dict[str, Resolved]
    inputs: dict[str, Resolved]
    outputs: dict[str, Resolved]
    folds_case: bool
    own: dict[Member, Resolved]  # Every member of the class's own body, even those that lose.

    def of_kind(self, kind: str) -> dict[str, Resolved]:
        return self.keys if kind == KEY else self.inputs if kind == INPUT else self.outputs

    def find(self, name: str, kind: str = KEY) -> Resolved | None:
        return self.of_kind(kind).get(name.lower() if self.folds_case else name)


def members_of(symbol: ClassSymbol, rules: Inheritance) -> Members:
    # A loop, not recursion: a chain of bases may be thousands long.
    pending = [symbol]
    while rules not in symbol.memo:
        current = pending[-1]
        if rules in current.memo:
            pending.pop()
        elif waiting := [parent for parent in current.parents if rules not in parent.memo]:
            pending += waiting
        else:
            table = current.memo[rules] = _resolve(current, rules)
            if len(table.keys) + len(table.inputs) + len(table.outputs) > _LARGE_TABLE:
                _large_tables.append((current, rules))
                if len(pending) > _CHECKPOINT and len(current.parents) == 1:
                    _release(current.parents[0], rules)
    members: Members = symbol.memo[rules]
    while len(_large_tables) > _RECENT_TABLES:
        _release(*_large_tables.popleft())
    return members


def _release(symbol: ClassSymbol, rules: Inheritance) -> None:
    if symbol.depth > _CHECKPOINT and symbol.depth % _CHECKPOINT:
        symbol.memo.pop(rules, None)


def shown_keys(symbol: ClassSymbol, rules: Inheritance) -> list[Resolved]:
    """The keys that the editor keeps, in its order."""
    return list(members_of(symbol, rules).keys.values())[: rules.max_keys]


def effective_bases(symbol: ClassSymbol, rules: Inheritance) -> list[ClassSymbol]:
    bases = symbol.bases
    if rules.only_last_base_call and len(bases) > 1:
        calls = [helper for helper in symbol.node.helpers if helper.name in BASE_HELPERS]
        bases = bases[len(bases) - len(calls[-1].arguments) :]
    return [base for base in bases if base is not None]


def expand_text(symbol: ClassSymbol, source: str | None) -> str:
    """A field of this class, with the text of its `#snippet`s."""

    def snippet_text(name: str) -> str:
        found = find_snippets(symbol.snippets, "description", name, symbol.file)
        return text_of(found[-1].node.record["Description"]) if found else ""

    return text_of(source, snippet_text)


def description_of(symbol: ClassSymbol, rules: Inheritance) -> str:
    def own(source: ClassSymbol) -> str:
        return expand_text(source, source.node.record["Description"])

    def if_described(source: ClassSymbol) -> ClassSymbol | None:
        return source if source.node.record["Description"] else None  # Even by `""`.

    if rules.inherits_description:
        return own(_first_in_lineage(symbol, "description", if_described) or symbol)
    return own(symbol.original) or own(symbol)


def helper_of(symbol: ClassSymbol, name: str) -> Helper | None:
    """The `size` or `color` in effect: the class's own, else that of the first base with one."""
    return _first_in_lineage(symbol, ("helper", name), lambda source: source.node.helper(name))


def _first_in_lineage(
    symbol: ClassSymbol, key: object, own: Callable[[ClassSymbol], Found | None]
) -> Found | None:
    """Remembered on each class, so that asking for all of a long chain stays linear."""
    pending = [symbol]
    while pending:
        current = pending.pop()
        if key in current.memo:
            continue
        found = own(current)
        if not found and (waiting := [x for x in current.parents if key not in x.memo]):
            pending += current, *waiting
        else:
            inherited = (parent.memo[key] for parent in current.parents)
            current.memo[key] = found or next(filter(None, inherited), None)
    result: Found | None = symbol.memo[key]
    return result


def types_clash(first: Member, second: Member) -> bool:
    """Valve's reader stores a `boolean` as `choices`, so one may replace the other."""
    return first.type != second.type and {first.type, second.type} != {"boolean", "choices"}


def hidden_kind(word: str) -> str:
    """The kind of member that the first argument of `noinherit` stands for."""
    return _HIDDEN_KINDS.get(word[:1].lower(), KEY)


def _resolve(symbol: ClassSymbol, rules: Inheritance) -> Members:
    members = Members({}, {}, {}, rules.folds_key_case, {})
    parents = effective_bases(symbol, rules)
    for parent in (symbol.amends, *parents) if symbol.amends else parents:
        inherited: Members = parent.memo[rules]
        _inherit_keys(members.keys, inherited.keys, rules)
        for table, added in (
            (members.inputs, inherited.inputs),
            (members.outputs, inherited.outputs),
        ):
            if added:
                first = table.copy()
                table.update(added)
                table.update(first)
    for helper in symbol.node.helpers:
        if helper.name == "noinherit" and helper.arguments:
            kind = hidden_kind(helper.arguments[0].text)
            for argument in helper.arguments[1:]:
                members.of_kind(kind).pop(argument.text.lower(), None)
    for member in _own_members(symbol):
        _declare(members, member, rules)
    if rules.own_keys_first and parents:
        own = {name: key for name, key in members.keys.items() if key.owner is symbol}
        members = members._replace(keys=own | members.keys)
    return members


def _own_members(symbol: ClassSymbol) -> Iterator[Resolved]:
    node, file = symbol.node, symbol.file
    for use in node.snippet_uses:
        for source, snippet in find_snippets(symbol.snippets, use.kind, use.name.text, file):
            yield from (Resolved(member, symbol, source, snippet) for member in snippet.members)
    for member in node.members:
        yield Resolved(member, symbol, file, node)


def _inherit_keys(
    keys: dict[str, Resolved], added: dict[str, Resolved], rules: Inheritance
) -> None:
    clashes = [(name, keys[name]) for name in keys.keys() & added.keys()] if keys else ()
    keys.update(added)
    for name, earlier in clashes:
        later = added[name]
        if later is earlier:
            continue
        same_type = later.node.type == earlier.node.type
        is_ignored = rules.keeps_first_type and types_clash(earlier.node, later.node)
        later_wins = rules.last_base_wins and not is_ignored
        winner, loser = (later, earlier) if later_wins else (earlier, later)
        if same_type and _merges(winner.node, rules):
            winner = winner.with_items(_merged(winner, loser, rules, stops=False))
        keys[name] = winner


def _declare(members: Members, member: Resolved, rules: Inheritance) -> None:
    node = member.node
    if rules.flags_default_to_on and node.type == "flags":
        member = member.with_items([x._replace(defaults_to_on=True) for x in member.items])
    members.own[node] = member
    table = members.of_kind(node.kind)
    name = node.name.lower() if rules.folds_key_case else node.name
    earlier = table.get(name)
    if earlier is not None:
        is_duplicate = earlier.owner is member.owner
        member.overrides = earlier.overrides if is_duplicate else earlier
        if is_duplicate and (rules.first_duplicate_wins or _is_variant(node, earlier.node)):
            return
        if earlier.node.type != node.type:
            is_ignored = rules.keeps_first_type and types_clash(earlier.node, node)
            if is_ignored and node.kind == KEY and not member.owner.amends:
                return
        elif (
            node.items is not None and _merges(node, rules) and not (is_duplicate and node.raw_tags)
        ):
            stops = rules.merge_stops_at_shared_bit
            member = members.own[node] = member.with_items(_merged(member, earlier, rules, stops))
        elif node.items == [] and rules.last_base_wins:
            member = members.own[node] = member.with_items(earlier.items)
    if node.type == "remove_key":
        table.pop(name, None)
    else:
        table[name] = member


def _is_variant(node: Member, earlier: Member) -> bool:
    """Of a key's tagged variants, the one without tags stands for all, or else the first."""
    return node.raw_tags is not None and (earlier.raw_tags is None or "ENGINE" not in earlier.tags)


def _merges(node: Member, rules: Inheritance) -> bool:
    if node.type == "flags":
        return not rules.merges_only_spawnflags or node.name == "spawnflags"
    return node.type == "choices" and rules.merges_choices


def _merged(
    winner: Resolved, loser: Resolved, rules: Inheritance, stops: bool
) -> list[ResolvedItem]:
    items = list(winner.items)
    is_flags = winner.node.type == "flags"
    taken = {item.node.bit if is_flags else item.node.value for item in items}
    for item in loser.items:
        if (item.node.bit if is_flags else item.node.value) not in taken:
            items.append(item)
        elif stops:
            break
    if rules.merged_bit_limit:
        bits = ((item.node.bit or 0, item) for item in items)
        kept = {b: item for b, item in bits if 0 < b <= rules.merged_bit_limit and not b & (b - 1)}
        items = [kept[bit] for bit in sorted(kept)]
    return items

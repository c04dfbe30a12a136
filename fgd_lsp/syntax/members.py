"""The nodes inside a class body. All spans are relative to the declaration's text.

Fields named `raw_...` hold source text, quotes included, and are None where it is absent.
"""

from typing import NamedTuple

from fgd_lsp.syntax.patterns import pattern
from fgd_lsp.syntax.records import Captures, Record, Span, last_part, part_span, part_text, scan
from fgd_lsp.syntax.values import as_bit, pieces, text_of, unquote

KEY, INPUT, OUTPUT = "key", "input", "output"
FIELD_PARTS = ("LabelColon", "Label", "DefaultColon", "Default", "HelpColon", "Help")
MEMBER_PARTS = (
    *("Prefix", "Name", "Tags", "Star", "Type", "Close", "Modifiers", "Attributes"),
    *FIELD_PARTS,
    *("Equals", "ListSnippet", "ListOpen", "ListClose"),
)
ITEM_PARTS = ("ListSnippet", "Value", *FIELD_PARTS[1:], "Tags")


class Name(NamedTuple):
    """A word or a string that names something. The span leaves out the quotes."""

    text: str
    span: Span


def name_at(text: str, span: Span) -> Name:
    start, end = span
    if end - start > 1 and text[start] == '"':
        start, end = start + 1, end - 1
    return Name(text[start:end], (start, end))


def split_tags(source: str | None) -> frozenset[str]:
    return frozenset((source or "").strip("[]").upper().replace(",", " ").split())


class Node:
    __slots__ = ("record",)
    record: Record

    def span_of(self, part: str) -> Span | None:
        """Where a capitalised part of the grammar stands in this node, if it is there."""
        return part_span(self.record, part)

    def source_of(self, part: str) -> str | None:
        return part_text(self.record, part)

    def snippets_in(self, part: str) -> list[Name]:
        """The `#snippet` names in a part."""
        source = self.source_of(part)
        if not source or "#" not in source:
            return []
        start = self.record.start(part)
        return [
            name_at(self.record.string, (start + token.start, start + token.end))
            for token, is_snippet in pieces(source)
            if is_snippet
        ]


class Item(Node):
    """A choice, a flag, or a `#snippet` among them (whose `raw_value` is None)."""

    __slots__ = ("raw_default", "raw_help", "raw_label", "raw_tags", "raw_value")
    raw_value: str | None
    raw_label: str | None
    raw_default: str | None
    raw_help: str | None
    raw_tags: str | None

    def __init__(self, record: Record) -> None:
        self.record = record
        self.raw_value, self.raw_label, self.raw_default, self.raw_help, self.raw_tags = (
            record.group("Value", "Label", "Default", "Help", "Tags")
        )

    @property
    def span(self) -> Span:
        return self.record.start(), last_part(self.record, ITEM_PARTS)[1][1]

    @property
    def value_span(self) -> Span:
        return self.span_of("Value") or self.span

    @property
    def value(self) -> str:
        return unquote(self.raw_value or "")

    @property
    def label(self) -> str:
        return text_of(self.raw_label)

    @property
    def bit(self) -> int | None:
        return as_bit(self.value)

    @property
    def tags(self) -> frozenset[str]:
        return split_tags(self.raw_tags)

    def help(self, is_flag: bool) -> str:
        # A choice has no on/off field, so its help stands one place earlier.
        return text_of(self.raw_help if is_flag else self.raw_default)


class Member(Node):
    """A key, an input or an output."""

    __slots__ = (
        "items",
        "kind",
        "name",
        "raw_default",
        "raw_help",
        "raw_label",
        "raw_tags",
        "type",
    )
    raw_tags: str | None
    raw_label: str | None
    raw_default: str | None
    raw_help: str | None

    def __init__(self, record: Record, kind: str = KEY) -> None:
        self.record = record
        prefix, name, type_, items, self.raw_tags, self.raw_label, self.raw_default, help_ = (
            record.group("Prefix", "Name", "Type", "Items", "Tags", "Label", "Default", "Help")
        )
        self.raw_help = help_
        self.kind = prefix.lower() if prefix else kind
        name = name or ""
        self.name = name[1:-1] if name[0] == '"' else name
        # In lower case, and empty while the author has not typed it.
        self.type = type_.strip('"').lower() if type_ else ""
        self.items = None if items is None else items_of(record)

    @property
    def span(self) -> Span:
        end = last_part(self.record, MEMBER_PARTS)[1][1]
        return self.record.start(), max(end, self.items[-1].span[1]) if self.items else end

    @property
    def name_span(self) -> Span:
        return name_at(self.record.string, self.record.span("Name")).span

    @property
    def type_span(self) -> Span:
        return self.span_of("Type") or self.name_span

    @property
    def tags(self) -> frozenset[str]:
        return split_tags(self.raw_tags)

    @property
    def modifiers(self) -> list[str]:
        return (self.source_of("Modifiers") or "").lower().split()

    @property
    def label(self) -> str:
        return text_of(self.raw_label) if self.kind == KEY else ""

    @property
    def default(self) -> str | None:
        if self.raw_default is None or self.type == "flags" or self.kind != KEY:
            return None
        return text_of(self.raw_default)

    @property
    def help_part(self) -> str:
        """Which field holds the help: inputs, outputs and flags have fewer fields than a key."""
        if self.kind != KEY:
            return "Label"
        if self.type == "flags" and self.raw_help is None and (self.raw_default or "")[:1] == '"':
            return "Default"
        return "Help"

    @property
    def help(self) -> str:
        return text_of(self.source_of(self.help_part))

    @property
    def attributes(self) -> list["Entry"]:
        return entries_of(self.record)


class SnippetUse(NamedTuple):
    """`#snippet keyvalue Name` in a class body."""

    kind: str
    name: Name
    span: Span


class Resource(NamedTuple):
    """One line of `@resources`."""

    kind: Name
    name: Name


class Entry(NamedTuple):
    """`name = "value"` in a Source 2 block, at any depth. A list gives one entry per value."""

    name: str
    value: Name


def items_of(record: Record) -> list[Item]:
    if isinstance(record, Captures):
        return [Item(child) for rule, child in record.children if rule == "Item"]
    return [Item(match) for match in scan(pattern("Item"), record.string, record.start("Items"))]


def resources_of(record: Record) -> list[Resource]:
    text = record.string
    lines: list[Record]
    if isinstance(record, Captures):
        lines = [child for rule, child in record.children if rule == "Resource"]
    else:
        lines = [*scan(pattern("Resource"), text, record.start("ResourceList"))]
    return [Resource(name_at(text, x.span("Kind")), name_at(text, x.span("Name"))) for x in lines]


def entries_of(record: Record, name: str = "") -> list[Entry]:
    entries = []
    for rule, child in record.children if isinstance(record, Captures) else ():
        if rule == "Scalar":
            entries.append(Entry(name, name_at(record.string, child.span())))
        elif rule in ("Attributes", "Dictionary", "ValueList", "Entry"):
            entries += entries_of(child, unquote(child["Name"] or "") if rule == "Entry" else name)
    return entries

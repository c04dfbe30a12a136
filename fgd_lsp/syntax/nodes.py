"""Declarations: the unit of parsing, and of keeping results.

Spans are relative to `Declaration.text`. Add `Declaration.offset` for a place in the file.
"""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from fgd_lsp.syntax.members import (
    Entry,
    Item,
    Member,
    Name,
    Node,
    Resource,
    SnippetUse,
    entries_of,
    name_at,
    resources_of,
)
from fgd_lsp.syntax.patterns import pattern
from fgd_lsp.syntax.records import Captures, Record, Span, last_part, scan
from fgd_lsp.syntax.tokens import BARE, STRING, code_tokens
from fgd_lsp.syntax.values import text_of, unquote

if TYPE_CHECKING:
    from fgd_lsp.syntax.expression import ModelArguments

# The helpers whose argument TrenchBroom reads as an expression.
EXPRESSION_HELPERS = frozenset(("model", "studio", "studioprop", "sprite", "iconsprite", "decal"))
BASE_HELPERS = ("base", "aliasof")


class Edit(NamedTuple):
    span: Span
    text: str


class Slip(NamedTuple):
    """A syntax error."""

    span: Span
    message: str
    damage: Span  # The text that cannot be trusted. Rules stay quiet there.
    repair: Edit | None = None
    repair_is_certain: bool = False
    is_sequel: bool = False  # It only follows from the slip before it, and is not reported.
    unclosed_helper: str = ""  # Its name, because editors differ in what they do about it.
    is_limit: bool = False  # The limit is ours, so an editor may well load the file.


class Argument(NamedTuple):
    text: str  # Without quotes, as is the span.
    span: Span
    quoted: bool
    commas: int  # How many commas stand before it in the list.


class Helper(Node):
    """`size(8 8 8)`, `halfgridsnap` or `metadata { ... }`."""

    __slots__ = ("_arguments", "_expression", "name", "raw_arguments")

    def __init__(self, record: Record) -> None:
        self.record = record
        self.name = unquote(record["Name"] or "").lower()
        self.raw_arguments = record["Arguments"]
        if self.raw_arguments is None:
            self.raw_arguments = self.source_of("LooseArguments")
        self._arguments: list[Argument] | None = None
        self._expression: ModelArguments | None = None

    @property
    def span(self) -> Span:
        parts = ("Name", "LooseArguments", "Close", "Dictionary")
        return self.record.start(), last_part(self.record, parts)[1][1]

    @property
    def name_span(self) -> Span:
        return self.record.span("Name")

    @property
    def arguments_span(self) -> Span | None:
        """Between the parentheses."""
        return self.span_of("Arguments") or self.span_of("LooseArguments")

    @property
    def arguments(self) -> list[Argument]:
        if self._arguments is None:
            self._arguments = self._read_arguments()
        return self._arguments

    @property
    def entries(self) -> list[Entry]:
        return entries_of(self.record)

    @property
    def expression(self) -> "ModelArguments | None":
        """The arguments as TrenchBroom reads them, for the helpers that it reads that way."""
        is_unread = self._expression is None and self.name in EXPRESSION_HELPERS
        if is_unread and (span := self.span_of("Arguments")):
            from fgd_lsp.syntax.expression import parse_model_arguments

            self._expression = parse_model_arguments(self.record.string, span)
        return self._expression

    def _read_arguments(self) -> list[Argument]:
        text = self.record.string
        start, end = self.arguments_span or (0, 0)
        arguments = []
        commas = 0
        for match in scan(pattern("argument"), text, start, end):
            if match.lastgroup == "Word":
                arguments.append(Argument(match["Word"], match.span("Word"), False, commas))
            elif match.lastgroup == "Comma":
                commas += 1
            else:
                arguments.append(Argument(*name_at(text, match.span("String")), True, commas))
        return arguments


class Declaration(Node):
    """Anything at the top level of a file. Text that is no declaration has the directive ""."""

    __slots__ = ("directive", "memo", "offset", "reach", "slips", "span", "text")
    helpers: Sequence[Helper] = ()
    members: Sequence[Member] = ()

    def __init__(self, record: Record, directive: str, span: Span) -> None:
        self.record = record
        self.text = record.string  # The whole section, which is nearly always one declaration.
        self.directive = directive  # In lower case, without the `@`.
        self.span = span
        self.reach = span[1]  # Where the white space and comments after it end.
        self.offset = 0
        self.slips: list[Slip] = []
        # For upper layers: results that depend on nothing but this declaration and their key.
        self.memo: dict[object, Any] = {}

    @property
    def directive_span(self) -> Span:
        """From the `@` to the end of the word."""
        start = self.span[0]
        found = self.text[start : start + 200].lower().find(self.directive)
        return start, start + max(found, 0) + len(self.directive)

    def locate(self, span: Span) -> Span:
        """A span of this declaration as a span of the file."""
        return span[0] + self.offset, span[1] + self.offset

    def is_damaged_at(self, position: int) -> bool:
        return any(slip.damage[0] <= position <= slip.damage[1] for slip in self.slips)


class ClassDeclaration(Declaration):
    __slots__ = (
        "bases",
        "body_end",
        "helpers",
        "members",
        "name",
        "resource_blocks",
        "snippet_uses",
    )

    def __init__(self, head: Record, helpers: list[Helper], end: int) -> None:
        directive = head["Directive"] or (isinstance(head, Captures) and head["BareDirective"])
        super().__init__(head, (directive or "").lstrip("@ \t").lower(), (head.start(), end))
        self.name = unquote(head["Name"] or "")  # Empty while the author has not typed it.
        self.helpers = helpers
        self.bases = [
            x for helper in helpers if helper.name in BASE_HELPERS for x in helper.arguments
        ]
        self.members: list[Member] = []
        self.snippet_uses: list[SnippetUse] = []
        self.resource_blocks: list[tuple[Span, list[Resource]]] = []
        self.body_end: Span | None = None  # The closing bracket.

    @property
    def name_span(self) -> Span:
        span = self.span_of("Name")
        return name_at(self.text, span).span if span else self.directive_span

    @property
    def description(self) -> str:
        return text_of(self.record["Description"])

    def helper(self, name: str) -> Helper | None:
        """The last helper of a name, which is the one in effect."""
        return next((helper for helper in reversed(self.helpers) if helper.name == name), None)

    def add_snippet_use(self, record: Record) -> None:
        name = name_at(self.text, record.span("Name"))
        span = record.start(), record.end("Name")
        self.snippet_uses.append(SnippetUse(snippet_kind(record["Kind"] or ""), name, span))

    def add_resources(self, record: Record) -> None:
        span = record.start(), record.end("ResourcesClose")
        self.resource_blocks.append((span, resources_of(record)))


class Include(Declaration):
    __slots__ = ("path",)

    def __init__(self, record: Record) -> None:
        super().__init__(record, "include", record.span())
        self.path = name_at(self.text, record.span("Path"))


class Snippet(Declaration):
    """`@snippet kind name = ...`. It holds text, items or members, by its kind."""

    __slots__ = ("items", "kind", "members", "name")

    def __init__(self, record: Record, end: int) -> None:
        super().__init__(record, "snippet", (record.start(), end))
        self.kind = snippet_kind(record["Kind"] or "")
        self.name = name_at(self.text, record.span("Name"))
        self.items: list[Item] = []
        self.members: list[Member] = []


class Directive(Declaration):
    """Any other directive, such as `@mapsize`, `@AutoVisGroup` or `@exclude`."""

    __slots__ = ()

    @property
    def class_references(self) -> list[Name]:
        return self._names("ClassReference")

    @property
    def titles(self) -> list[Name]:
        """Its other strings: names of groups, folders and colours."""
        return self._names("Title")

    def _names(self, part: str) -> list[Name]:
        if part not in self.memo:
            spans = (span for rule, span in self._named_parts() if rule == part)
            self.memo[part] = [name_at(self.text, span) for span in spans]
        names: list[Name] = self.memo[part]
        return names

    def _named_parts(self) -> Iterator[tuple[str, Span]]:
        if self.directive not in ("autovisgroup", "materialexclusion"):
            children = self.record.children if isinstance(self.record, Captures) else ()
            yield from ((rule, child.span()) for rule, child in children)
        elif not self.slips:
            # A fused match keeps no parts from inside its loops, but their depth tells them apart.
            depth = 0
            start = (self.span_of("TagList") or self.directive_span)[1]
            for token in code_tokens(self.text, start, self.span[1]):
                depth += (token.text == "[") - (token.text == "]")
                if token.kind in (STRING, BARE):
                    yield "ClassReference" if depth == 2 else "Title", token.span


def snippet_kind(word: str) -> str:
    """One of description, choices, flags, key, input and output, for a kind that exists."""
    word = word.lower()
    synonyms = {"desc": "description", "spawnflags": "flags", "kv": "key", "keyvalue": "key"}
    return synonyms.get(word, word)

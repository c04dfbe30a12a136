"""What several rules need: walking a declaration, and editing whole lines."""

import re
from collections.abc import Iterator

from fgd_lsp.language.constructs import BARE_INTEGER_TEXT, BARE_WORD
from fgd_lsp.language.editors import HAMMERS
from fgd_lsp.language.effects import DROPS_CLASS, REFUSES, support
from fgd_lsp.model.linking import OddBase
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.source import SourceFile
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import Finding, replace
from fgd_lsp.syntax.expression import Expression
from fgd_lsp.syntax.members import Item, Node
from fgd_lsp.syntax.nodes import EXPRESSION_HELPERS, Declaration, Snippet
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import Token, tokenize
from fgd_lsp.syntax.values import as_integer
from fgd_lsp.syntax.wording import CURLY_QUOTES, quoted

_BLANK_REST_OF_LINE = re.compile(r"[ \t]*(?:\r\n?|\n|\Z)")


def lists_in(node: Declaration) -> Iterator[tuple[str, list[Item]]]:
    """Each list of items, with `choices`, `flags` or whatever other type it has."""
    if isinstance(node, Snippet):
        yield node.kind, node.items
    for member in node.members:
        if member.items:
            yield member.type, member.items


def tagged_in(node: Declaration) -> Iterator[Node]:
    yield from (member for member in node.members if member.raw_tags)
    yield from (helper for helper in node.helpers if helper.record["Tags"])
    yield from (item for _, items in lists_in(node) for item in items if item.raw_tags)


def tokens_of(node: Declaration) -> Iterator[Token]:
    """With comments, and less the inside of expressions, which have tokens of their own."""
    position = node.span[0]
    for helper in node.helpers:
        span = helper.span_of("Arguments")
        if span and helper.name in EXPRESSION_HELPERS and "{" in (helper.raw_arguments or ""):
            yield from tokenize(node.text, position, span[0])
            position = span[1]
    yield from tokenize(node.text, position, node.reach)


def expressions_in(node: Declaration) -> Iterator[Expression]:
    """Every part of every model expression."""
    for helper in node.helpers:
        if helper.name in EXPRESSION_HELPERS and helper.expression and helper.expression.tree:
            yield from helper.expression.tree.walk()


def removal(text: str, span: Span) -> Span:
    """Takes a span's lines along if it has them to itself, and else the blanks before it."""
    start = span[0]
    while start and text[start - 1] in " \t":
        start -= 1
    rest = _BLANK_REST_OF_LINE.match(text, span[1])
    return start, rest.end() if rest and text[start - 1 : start] in "\r\n" else span[1]


def field_removal(owner: Node, colon: str, part: str) -> Span:
    """A field with its colon, and the blanks before that."""
    start = owner.record.start(colon)
    end = (owner.span_of(part) or owner.record.span(colon))[1]
    return removal(owner.record.string, (start, end))[0], end


def where(place: Place, here: SourceFile) -> str:
    """For scope and file rules only: a line number would go stale in a remembered result."""
    return f"line {place.line}" + ("" if place.file is here else f" of {place.file.name}")


def unquoted(word: str, span: Span, is_text: bool = False) -> Finding:
    """The finding for a word that stands where a string should."""
    if word[0] in CURLY_QUOTES + "'":
        kind = "single" if word[0] == "'" else "curly"
        message = f'text goes between straight double quotes (`"`), not {kind} quotes'
        fix = replace("Use straight quotes", span, '"' + word.strip(CURLY_QUOTES + "'") + '"', True)
        return Finding(span, message, support(REFUSES, DROPS_CLASS, REFUSES), fix)
    construct = BARE_INTEGER_TEXT if is_text and as_integer(word) is not None else BARE_WORD
    fix = replace("Put it in quotes", span, f'"{word}"', not set(word) & set('"\\\r\n'))
    return Finding(span, f"put {quoted(word)} in quotes", construct.support, fix)


def repeated_items(node: Declaration, kind: str) -> Iterator[tuple[Item, Item]]:
    """Each item that repeats a value of its list, after the first item with that value."""
    for list_kind, items in lists_in(node):
        first: dict[tuple[object, object], Item] = {}
        for item in items if list_kind == kind else ():
            if item.raw_value is not None:
                value = item.bit if "^" in item.raw_value else None
                identity = str(value or item.raw_value.strip('"')), item.raw_tags and item.tags
                if first.setdefault(identity, item) is not item:
                    yield first[identity], item


def base_place(scope: Scope, odd: OddBase) -> Place:
    user = scope.symbols[odd.user]
    return Place(user.file, user.node, odd.argument.span)


def redefinitions(scope: Scope) -> Iterator[tuple[ClassSymbol, ClassSymbol]]:
    """Each class that another replaces, with that other."""
    for indexes in scope.outline.repeated:
        latest: dict[str, ClassSymbol] = {}
        for later in (scope.symbols[index] for index in indexes):
            name = "" if scope.inheritance.folds_class_case else later.name
            earlier, latest[name] = latest.get(name), later
            if earlier is None or earlier.node.slips or later.node.slips:
                continue
            if not scope.is_neighbour(earlier.file) and not scope.is_excluded(earlier):
                yield earlier, later


def is_replaced_in_use(audience: Audience, scope: Scope, earlier: ClassSymbol) -> bool:
    """Whether replacing this class harms those that inherit from it."""
    return audience.has(*HAMMERS) and earlier in scope.children

"""Walks over the parts of a declaration."""

from collections.abc import Iterator

from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._repeats import kept_helpers
from fgd_lsp.syntax.expression import Expression
from fgd_lsp.syntax.members import Item, Node
from fgd_lsp.syntax.nodes import EXPRESSION_HELPERS, Declaration, Snippet
from fgd_lsp.syntax.tokens import Token, tokenize
from fgd_lsp.syntax.values import is_single_string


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


def expressions_in(audience: Audience, node: Declaration) -> Iterator[Expression]:
    """Every part of every model expression that is in effect."""
    for helper in node.helpers:
        is_plain_path = is_single_string(helper.raw_arguments or '""')
        expression = None if is_plain_path else helper.expression
        if expression and expression.tree and helper in kept_helpers(audience, node):
            yield from expression.tree.walk()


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

"""Where a declaration names a model, a sprite, a material or a sound."""

from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.language.assets import (
    KIND_OF_HELPER,
    KIND_OF_TYPE,
    NOT_AS_TYPED,
    UNTYPED,
    Use,
    kind_by_suffix,
)
from fgd_lsp.syntax.document import Document
from fgd_lsp.syntax.expression import Expression
from fgd_lsp.syntax.members import KEY, Member, Name, name_at
from fgd_lsp.syntax.nodes import Declaration, Helper
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.values import is_single_string


class Mention(NamedTuple):
    use: Use
    span: Span  # Inside the quotes.
    is_for_some_games: bool  # By srctools' tags, so perhaps not for the one at hand.


def mentions_in(document: Document) -> list[Mention]:
    return [
        Mention(use, node.locate(span), is_for_some_games)
        for node in document.declarations
        for use, span, is_for_some_games in _remembered(node)
    ]


def _remembered(node: Declaration) -> list[Mention]:
    found: list[Mention] | None = node.memo.get("assets")
    if found is None:
        mentions = _mentions(node)
        found = node.memo["assets"] = [x for x in mentions if not node.is_damaged_at(x.span[0])]
    return found


def use_in_key(name: str, type_: str, value: str) -> Use | None:
    if name.lower() in NOT_AS_TYPED:
        return None
    if type_ in KIND_OF_TYPE or (type_ in UNTYPED and kind_by_suffix(value)):
        return Use(value, KIND_OF_TYPE.get(type_))
    return None


def _mentions(node: Declaration) -> Iterator[Mention]:
    is_limited = any(helper.name == "appliesto" for helper in node.helpers)
    for helper in node.helpers:
        if kind := KIND_OF_HELPER.get(helper.name):
            is_tagged = is_limited or helper.span_of("Tags") is not None
            for text, span in _paths_in(helper):
                yield Mention(Use(text, kind, is_for_editor=True), span, is_tagged)
    for member in node.members:
        if member.kind == KEY:
            for (text, span), has_tags in _values_of(member):
                if use := use_in_key(member.name, member.type, text):
                    yield Mention(use, span, is_limited or has_tags or bool(member.raw_tags))


def _values_of(key: Member) -> Iterator[tuple[Name, bool]]:
    """The default and the choices, each with whether it has tags."""
    text, default = key.record.string, key.raw_default
    if default and is_single_string(default):
        yield name_at(text, key.record.span("Default")), False
    for item in key.items or ():
        if item.raw_value and item.raw_value[0] == '"':
            yield name_at(text, item.value_span), bool(item.raw_tags)


def _paths_in(helper: Helper) -> Iterator[Name]:
    arguments = helper.arguments
    if not arguments:
        return
    text, span, is_quoted, _ = arguments[0]
    is_plain = len(arguments) == 1 and (is_quoted or text[0] not in "{('")
    if is_plain or helper.expression is None:
        yield Name(text, span)
    elif helper.expression.tree:
        yield from _results_of(helper.expression.tree)


def _results_of(tree: Expression) -> Iterator[Name]:
    """The constant paths that an expression can give. Conditions and joined parts are none."""
    pending = [tree]
    while pending:
        node = pending.pop()
        if node.kind == "Quoted":
            yield Name(node.text[1:-1], (node.span[0] + 1, node.span[1] - 1))
        elif node.kind in ("Switch", "Group", "Map", "Legacy"):
            pending += reversed(node.children)
        elif (node.kind == "Binary" and node.text == "->") or (
            node.kind == "Pair" and node.children[0].text.strip("\"'") == "path"
        ):
            pending.append(node.children[1])

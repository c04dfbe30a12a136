"""What each piece of text is, for colouring. It depends on nothing outside its own section."""

from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.ide import cursor as names
from fgd_lsp.ide.cursor import Occurrence, occurrences
from fgd_lsp.ide.sections import Section
from fgd_lsp.language.directives import BASE, role_of
from fgd_lsp.syntax import tokens
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT, Member, Node
from fgd_lsp.syntax.nodes import Declaration, Helper, Snippet
from fgd_lsp.syntax.values import as_number

# Only names that every theme knows.
TYPES = (
    *("keyword", "class", "function", "property", "method", "event", "type", "enumMember"),
    *("macro", "decorator", "parameter", "string", "number", "comment", "operator"),
)
KEYWORD, CLASS, FUNCTION, PROPERTY, METHOD, EVENT, TYPE, ENUM_MEMBER = range(8)
MACRO, DECORATOR, PARAMETER, STRING, NUMBER, COMMENT, OPERATOR = range(8, 15)
MODIFIERS = ("declaration", "abstract", "readonly")
DECLARATION, ABSTRACT, READONLY = 1, 2, 4

_OF_MEMBER = {KEY: PROPERTY, INPUT: METHOD, OUTPUT: EVENT}
_OF_OCCURRENCE = {
    names.DIRECTIVE: KEYWORD,
    names.CLASS_REFERENCE: CLASS,
    names.HELPER: FUNCTION,
    names.TYPE: TYPE,
    names.ITEM: ENUM_MEMBER,
    names.SNIPPET_USE: MACRO,
}
_OF_TOKEN = {
    tokens.COMMENT: COMMENT,
    tokens.STRING: STRING,
    tokens.UNCLOSED: STRING,
    tokens.AT_WORD: KEYWORD,
}
_OF_LEAF = {"Quoted": STRING, "Numeral": NUMBER, "Constant": KEYWORD}


class Mark(NamedTuple):
    start: int
    end: int
    type: int  # An index into TYPES.
    modifiers: int = 0  # A bit for each of MODIFIERS.


def marks(section: Section) -> list[Mark]:
    """Relative to the section, in order, and apart. A string may run over several lines."""
    text = section.text
    named = sorted(mark for node in section.declarations for mark in _from_tree(node))
    found: list[Mark] = []
    position = 0
    for mark in named:
        start, end = mark[:2]
        if position < start and text[start - 1] == '"' == text[end : end + 1]:
            mark = mark._replace(start=start - 1, end=end + 1)
        if position <= mark.start < mark.end:
            if mark.start - position > 1:
                found += _from_tokens(text, position, mark.start)
            found.append(mark)
            position = mark.end
    found += _from_tokens(text, position, len(text))
    return found


def _from_tokens(text: str, start: int, end: int) -> Iterator[Mark]:
    for kind, word, first, last in tokens.tokenize(text, start, end):
        if kind in _OF_TOKEN:
            yield Mark(first, min(last, end), _OF_TOKEN[kind])
        elif kind == tokens.BARE and last <= end:
            if as_number(word) is not None:
                yield Mark(first, last, NUMBER)
            elif word.lower() == "#snippet":
                yield Mark(first, last, KEYWORD)


def _from_tree(node: Declaration) -> Iterator[Mark]:
    for occurrence in occurrences(node):
        if (type_ := _OF_OCCURRENCE.get(occurrence.kind)) is not None:
            yield Mark(*occurrence.span, type_)
        elif mark := _of_name(node, occurrence):
            yield mark
    for helper in node.helpers:
        yield from _parts(helper, Tags=DECORATOR)
        yield from _in_expression(helper)
    for member in node.members:
        if member.kind != KEY or member.raw_tags or member.record["Modifiers"]:
            yield from _parts(member, Prefix=KEYWORD, Tags=DECORATOR, Modifiers=KEYWORD)
        for item in member.items or ():
            if item.raw_tags:
                yield from _parts(item, Tags=DECORATOR)
    if isinstance(node, Snippet):
        yield from _parts(node, Kind=TYPE, Replace=KEYWORD)


def _of_name(node: Declaration, occurrence: Occurrence) -> Mark | None:
    kind, span = occurrence.kind, occurrence.span
    if kind == names.CLASS_DECLARATION:
        return Mark(*span, CLASS, DECLARATION | ABSTRACT * (role_of(node.directive) == BASE))
    if kind == names.SNIPPET_DEFINITION:
        return Mark(*span, MACRO, DECLARATION)
    if kind in (names.MEMBER_DECLARATION, names.MEMBER_REFERENCE):
        member = occurrence.node
        modifiers = 0
        if isinstance(member, Member):
            modifiers = DECLARATION | READONLY * ("readonly" in member.modifiers)
        return Mark(*span, _OF_MEMBER.get(occurrence.detail, PROPERTY), modifiers)
    return None


def _parts(node: Node, **types: int) -> Iterator[Mark]:
    return (Mark(*span, type_) for part, type_ in types.items() if (span := node.span_of(part)))


def _in_expression(helper: Helper) -> Iterator[Mark]:
    """An expression has tokens of its own: elsewhere `a&1` would be one word."""
    tree = helper.expression.tree if helper.expression else None
    for node in tree.walk() if tree else ():
        if node.kind in _OF_LEAF:
            yield Mark(*node.span, _OF_LEAF[node.kind])
        elif node.kind == "Pair":
            yield Mark(*node.children[0].span, PARAMETER)
        elif node.kind == "Binary":
            gap = node.children[0].span[1], node.children[1].span[0]
            between = helper.record.string[slice(*gap)]
            if "//" not in between and node.text in between:
                start = gap[0] + between.index(node.text)
                yield Mark(start, start + len(node.text), OPERATOR)

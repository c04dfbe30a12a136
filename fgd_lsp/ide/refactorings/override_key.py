"""Copies an inherited key into a class, where its default, label or list can then be changed."""

import re

from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.cursor import BASE, MEMBER_REFERENCE, class_of, cursor_at
from fgd_lsp.ide.refactorings.layout import Refactoring, class_around
from fgd_lsp.model.inheritance import Resolved
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.insertion import end_of_body, indent_at, member_indent, starts_line
from fgd_lsp.syntax.lines import line_break_of, line_start
from fgd_lsp.syntax.nodes import Edit
from fgd_lsp.syntax.records import Span

MAX_OFFERS = 50
_LINE_BREAK = re.compile(r"\r\n|\r|\n")


def overrides(workspace: Workspace, file: SourceFile, span: Span) -> list[Refactoring]:
    """One for each key, nearest base first. On a base or a key in the header, only for that."""
    scope = workspace.scope_of(file)
    symbol = class_around(scope, file, span[0])
    if symbol is None or symbol.node.body_end is None:
        return []
    node = symbol.node
    start, end = span[0] - node.offset, span[1] - node.offset
    written = [*(member.span for member in node.members), *(slip.damage for slip in node.slips)]
    if any(first <= end and start <= last for first, last in written):
        return []
    keys = [
        key
        for key in _keys_meant(scope, symbol, span[0])
        if key.owner is not symbol and not key.declaration.is_damaged_at(key.node.span[1])
    ]
    keys.sort(key=lambda key: -key.owner.depth)
    indent, newline = member_indent(file, node), line_break_of(file.text)
    place, before, after = _insertion(symbol, start)
    return [
        Refactoring(
            f"Override `{key.node.name}` from {key.owner.name}",
            [
                Edit(
                    node.locate(place),
                    _LINE_BREAK.sub(newline, before + _copy(key, indent) + after),
                )
            ],
        )
        for key in keys[:MAX_OFFERS]
    ]


def _keys_meant(scope: Scope, symbol: ClassSymbol, offset: int) -> list[Resolved]:
    members, cursor = scope.members(symbol), cursor_at(symbol.file, offset)
    if cursor and cursor.occurrence.kind == MEMBER_REFERENCE:
        key = members.find(cursor.occurrence.name)
        return [key] if key else []
    if cursor and cursor.occurrence.detail == BASE:
        base = class_of(scope, cursor)
        return [
            key for name, key in members.keys.items() if base and name in scope.members(base).keys
        ]
    return list(members.keys.values())


def _insertion(symbol: ClassSymbol, position: int) -> tuple[Span, str, str]:
    """At the cursor if that is on a blank line between members, else at the end of the body."""
    node = symbol.node
    text = node.text
    is_between = node.record.end() > position > (node.span_of("BodyOpen") or node.span)[1] or any(
        member.span[1] < position < member.record.end() for member in node.members
    )
    if is_between and starts_line(text, position) and text[position] in "\r\n":
        return (line_start(text, position), position), "", ""
    return end_of_body(node)


def _copy(key: Resolved, indent: str) -> str:
    node, text = key.node, key.declaration.text
    start, end = node.span
    opening = node.span_of("ListOpen")
    old_indent = indent_at(text, start)
    if opening is None or not key.items:
        return indent + _reindented(text[start:end], old_indent, indent)
    # All items are written out, since Hammer stops merging flags at the first one that is repeated.
    items = (item.declaration.text[slice(*item.node.span)] for item in key.items)
    head = _reindented(text[start : opening[1]], old_indent, indent)
    return "\n".join((indent + head, *(indent * 2 + item for item in items), indent + "]"))


def _reindented(source: str, old: str, new: str) -> str:
    lines = _LINE_BREAK.split(source)
    if any(line.count('"') % 2 for line in lines):
        return source  # A string runs over several lines, and its white space is part of it.
    return "\n".join((lines[0], *(new + line.removeprefix(old) for line in lines[1:])))

"""Hints beside a key: what it overrides, and what its ticked flags add up to."""

from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.model.inheritance import Members, Resolved
from fgd_lsp.model.symbols import Place
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.records import Span


class Hint(NamedTuple):
    offset: int
    text: str
    explanation: str
    target: Place | None = None


def inlay_hints(workspace: Workspace, file: SourceFile, span: Span) -> list[Hint]:
    scope = workspace.scope_of(file)
    hints: list[Hint] = []
    for node in file.document.declarations:
        start, end = node.locate(node.span)
        if end < span[0] or start > span[1] or not node.members or node not in scope.symbol_of:
            continue
        members = scope.members(scope.symbol_of[node])
        for member in node.members:
            close = member.span_of("Close")
            if close and span[0] <= node.offset + close[1] <= span[1]:
                hints += _hints_for(members.own[member], members, node.offset + close[1])
    return hints


def _hints_for(member: Resolved, members: Members, offset: int) -> Iterator[Hint]:
    node, earlier = member.node, member.overrides
    # Hammer ignores an override of another type, and `remove_key` speaks for itself.
    winner = members.find(node.name, node.kind)
    has_sum = node.type == "flags" and member.default != "0"
    if earlier and winner and winner.owner is member.owner:
        is_merged = any(item.owner is not member.owner for item in member.items)
        verb = "adds to" if is_merged else "overrides"
        origin = f"{earlier.node.name}({earlier.node.type})"
        if earlier.default is not None:
            origin += f", default {earlier.default or 'empty'}"
        explanation = f"{origin}, in {earlier.file.name} on line {earlier.place.line}"
        # Editors draw neighbouring hints as one run of words.
        text = f"{verb} {earlier.owner.name}{',' if has_sum else ''}"
        yield Hint(offset, text, explanation, earlier.place)
    if has_sum:
        ticked = (f"{x.node.bit} ({x.node.label})" for x in member.items if x.is_on and x.node.bit)
        yield Hint(offset, f"default {member.default}", " + ".join(ticked))

"""Parses one section: by the fused patterns where they match, by parsimonious where they do not."""

import re

from fgd_lsp.syntax.lines import spans_lines
from fgd_lsp.syntax.members import Member
from fgd_lsp.syntax.nodes import (
    ClassDeclaration,
    Declaration,
    Directive,
    Helper,
    Include,
    Slip,
)
from fgd_lsp.syntax.patterns import pattern
from fgd_lsp.syntax.records import Captures, scan

MAX_DAMAGED_PER_SECTION = 200
_FUSED_DIRECTIVES = {
    rule.lower(): rule for rule in ("Include", "MapSize", "MaterialExclusion", "AutoVisGroup")
}


def parse_section(text: str, fused: bool = True, damaged: int = 0) -> list[Declaration]:
    """Any text gives a result. `fused=False` is for testing one route against the other.

    `damaged` is how many damaged declarations already count against the limit.
    """
    declarations: list[Declaration] = []
    position = 0 if text[:1] == "@" else _end_of("lead", text, 0)
    while position < len(text):
        declaration = _parse_fused(text, position) if fused else None
        if declaration is None and damaged >= MAX_DAMAGED_PER_SECTION:
            declaration = _unread(text, position, "there are too many errors to read on from here")
        elif declaration is None:
            declaration = _parse_plain(text, position, fused)
            damaged += bool(declaration.slips)
            if declaration.slips and declarations and _runs_into(declarations[-1], declaration):
                declaration.slips[0] = declaration.slips[0]._replace(is_sequel=True)
        declarations.append(declaration)
        position = declaration.reach = _end_of("_", text, declaration.span[1])
    return declarations


def _runs_into(before: Declaration, damaged: Declaration) -> bool:
    """Whether the slips of two declarations share a line."""
    if not before.slips:
        return False
    return not spans_lines(damaged.text, before.slips[-1].span[0], damaged.slips[0].span[0])


def _end_of(rule: str, text: str, position: int) -> int:
    match = pattern(rule).match(text, position)
    return match.end() if match else position


def _parse_fused(text: str, position: int) -> Declaration | None:
    start = pattern("directive_start").match(text, position)
    if start is None:
        head = pattern("Head").match(text, position)
        return _sound_class(text, head) if head else None
    word = start[0].lstrip("@ \t").lower()
    match = (
        pattern(_FUSED_DIRECTIVES[word]).match(text, position)
        if word in _FUSED_DIRECTIVES
        else None
    )
    if match and word == "include":
        return Include(match) if text[match.end() - 1] == '"' else None
    return Directive(match, word, match.span()) if match else None


def _sound_class(text: str, head: re.Match[str]) -> ClassDeclaration | None:
    """The grammar's `Class`, part by part, since a pattern cannot capture inside a loop."""
    helpers = [Helper(match) for match in scan(pattern("Helper"), text, head.start("Helpers"))]
    declaration = ClassDeclaration(head, helpers, 0)
    position = head.end()
    while True:
        if matches := scan(pattern("Member"), text, position):
            declaration.members += map(Member, matches)
            position = matches[-1].end()
        if text[position : position + 1] == "]":
            break
        if match := pattern("Resources").match(text, position):
            declaration.add_resources(match)
        elif match := pattern("SnippetUse").match(text, position):
            declaration.add_snippet_use(match)
        else:
            return None
        position = match.end()
    following = _end_of("_", text, position + 1)
    if text[following : following + 1] not in ("", "@"):
        return None
    declaration.body_end = position, position + 1
    declaration.span = head.start(), position + 1
    return declaration


def _parse_plain(text: str, position: int, fused: bool) -> Declaration:
    # Imported late: most files never need parsimonious, and it is slow to load.
    from fgd_lsp.syntax.lowering import lower_declaration
    from fgd_lsp.syntax.plain import match_rule

    try:
        record = match_rule("Declaration", text, position, fused)
        assert record is not None, "the grammar's Stray matches any text"
        return lower_declaration(record)
    except RecursionError:
        return _unread(text, position, "brackets are nested too deeply to read this declaration")


def _unread(text: str, position: int, message: str) -> Declaration:
    span = position, len(text)
    declaration = Declaration(Captures("Stray", text, span), "", span)
    declaration.slips.append(Slip((position, position + 1), message, span, is_limit=True))
    return declaration

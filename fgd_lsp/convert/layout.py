"""Line breaks, for a target to which they matter."""

import itertools
import re

from fgd_lsp.convert.draft import Draft
from fgd_lsp.language.constructs import LINE_LAYOUT
from fgd_lsp.syntax.lines import spans_lines
from fgd_lsp.syntax.members import ITEM_PARTS, MEMBER_PARTS, Item, Member
from fgd_lsp.syntax.nodes import ClassDeclaration
from fgd_lsp.syntax.tokens import code_tokens

_STARTS_WITH_MARK = re.compile(r"\n[ \t]*[:=(]")


def lay_out(draft: Draft, node: ClassDeclaration) -> None:
    """Gives each entry and each helper's arguments a line, which only `:` or `+` may break."""
    text = draft.text
    for helper in node.helpers:
        span = helper.arguments_span
        if span and helper.name != "size" and spans_lines(text, *span):
            draft.replace(span, " ".join(re.sub(r"//[^\r\n]*", "", text[slice(*span)]).split()))
    has_marks = _STARTS_WITH_MARK.search(text)
    for member in node.members:
        if member.items is None:
            _end_line(draft, member, "")
        if member.record["Modifiers"]:
            _move_modifiers_up(draft, member)
        for item in member.items or ():
            _end_line(draft, item, "]")
        for entry in (member, *(member.items or ())) if has_marks else ():
            _move_marks_up(draft, entry)
    if draft.edits:
        draft.must_avoid(LINE_LAYOUT)


def _end_line(draft: Draft, entry: Member | Item, allowed: str) -> None:
    end, following = entry.span[1], entry.record.end()
    after = draft.text[following : following + 1]
    if after != allowed and not spans_lines(draft.text, end, following):
        indent = draft.indent_at(entry.span[0])
        draft.replace((end, following), "\n" + (indent if after != "]" else indent[:-1]))


def _move_modifiers_up(draft: Draft, member: Member) -> None:
    span = member.record.end("Close"), member.record.start("Modifiers")
    if spans_lines(draft.text, *span):
        draft.replace(span, " ")


def _move_marks_up(draft: Draft, entry: Member | Item) -> None:
    """A line may end with `:` or `=`, and not start with one."""
    parts = ITEM_PARTS if isinstance(entry, Item) else MEMBER_PARTS[:-2]
    end = max(span[1] for span in map(entry.span_of, parts) if span)
    tokens = list(code_tokens(draft.text, entry.span[0], end))
    for before, token in itertools.pairwise(tokens):
        is_continued = before.text == ":" and not draft.text[before.end : token.start].strip()
        is_mark = token.text in (":", "=", "(") and not is_continued
        if is_mark and spans_lines(draft.text, before.end, token.start):
            if token.text == "(":
                draft.replace((before.end, token.start), "")
            else:
                draft.insert(before.end, f" {token.text}")
                draft.replace((token.start, token.end + (draft.text[token.end] == " ")), "")

import re
from collections.abc import Iterator

from fgd_lsp.language.constructs import LINE_LAYOUT
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import Finding
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.lines import line_start, spans_lines
from fgd_lsp.syntax.members import Item, Member, Node
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.records import Span

_OPENING_MARK = re.compile(r"\n[ \t]*[:=]")


@rule("line-layout", BY_EDITOR, DECLARATION)
def line_layout(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """The lines are broken in a way that srctools cannot read.

    srctools reads by lines: a key, input, output or list item ends with its line, unless that line
    ends in `:` or `+`. `fgd-lsp format` mends this, except next to a comment.

    ```fgd srctools
    @PointClass = crate [ weight(integer) : "Weight" : 5 ]
    ```
    """
    if not audience.minds(LINE_LAYOUT):
        return
    text = node.text
    for helper in node.helpers:
        span = helper.arguments_span
        if span and helper.name != "size" and spans_lines(text, *span):
            yield _finding(helper.name_span, "put this helper's arguments on one line")
    for member in node.members:
        if member.items is None and _goes_on(member, ""):
            yield _finding(member.name_span, "put what follows this entry on a line of its own")
        for item in member.items or ():
            if _goes_on(item, "]"):
                yield _finding(item.value_span, "put each item on a line of its own")
    if node.members and _OPENING_MARK.search(text, node.members[0].record.start(), node.span[1]):
        for member in node.members:
            yield from _opening_marks(member, ("LabelColon", "DefaultColon", "HelpColon", "Equals"))
            for item in member.items or ():
                yield from _opening_marks(item, ("DefaultColon", "HelpColon"))


def _finding(span: Span, message: str) -> Finding:
    return Finding(span, message, LINE_LAYOUT.support)


def _opening_marks(owner: Node, parts: tuple[str, ...]) -> Iterator[Finding]:
    text = owner.record.string
    for span in filter(None, map(owner.span_of, parts)):
        before = text[line_start(text, span[0]) : span[0]]
        if not before.strip() and not text[max(span[0] - 200, 0) : span[0]].rstrip().endswith(":"):
            yield _finding(span, f"move this `{text[span[0]]}` to the end of the line before")


def _goes_on(entry: Member | Item, allowed: str) -> bool:
    """A match takes in the white space after it, so it ends where the next token starts."""
    text, following = entry.record.string, entry.record.end()
    if text[following : following + 1] in ("", allowed):
        return False
    before = text[max(following - 200, 0) : following].rstrip(" \t")
    return not before.endswith(("\n", "\r")) and not spans_lines(text, entry.span[1], following)

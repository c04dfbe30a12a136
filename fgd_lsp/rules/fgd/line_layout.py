from collections.abc import Iterator

from fgd_lsp.language.constructs import LINE_LAYOUT
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import Finding
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.lines import line_end, line_start, spans_lines
from fgd_lsp.syntax.members import Node
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.records import Span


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
        yield from _opening_marks(member, ("LabelColon", "DefaultColon", "HelpColon", "Equals"))
        if member.items is None and _goes_on(text, member.span[1], ""):
            yield _finding(member.name_span, "put what follows this entry on a line of its own")
        for item in member.items or ():
            yield from _opening_marks(item, ("DefaultColon", "HelpColon"))
            if _goes_on(text, item.span[1], "]"):
                yield _finding(item.value_span, "put each item on a line of its own")


def _finding(span: Span, message: str) -> Finding:
    return Finding(span, message, LINE_LAYOUT.support)


def _opening_marks(owner: Node, parts: tuple[str, ...]) -> Iterator[Finding]:
    text = owner.record.string
    for span in filter(None, map(owner.span_of, parts)):
        before = text[line_start(text, span[0]) : span[0]]
        if not before.strip() and not text[max(span[0] - 200, 0) : span[0]].rstrip().endswith(":"):
            yield _finding(span, f"move this `{text[span[0]]}` to the end of the line before")


def _goes_on(text: str, end: int, allowed: str) -> bool:
    rest = text[end : min(line_end(text, end), end + 200)].strip()
    return bool(rest) and not rest.startswith("//") and rest[0] != allowed

import re
from collections.abc import Iterator

from fgd_lsp.language.constructs import (
    LONG_COMMENT,
    MAX_COMMENT,
    MAX_HELP,
    MAX_LABEL,
    MAX_NAME,
    MAX_SIGNAL_NAME,
    MAX_VALUE,
    NAME_TOO_LONG,
    TEXT_TOO_LONG,
)
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._walking import tokens_of
from fgd_lsp.rules.findings import Finding
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.lines import line_end
from fgd_lsp.syntax.members import KEY, Node
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Directive, Include
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import COMMENT
from fgd_lsp.syntax.values import text_of

_LONG_COMMENT = re.compile(r"//[^\r\n]{340}")


@rule("text-too-long", BY_EDITOR, DECLARATION)
def text_too_long(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A name, a text or a comment is longer than Hammer can hold.

    In bytes, after joining with `+`: a name 64, a label 128, a default, list item or path 127, a
    help text 8191, and a comment 1023.

    ```fgd hammer
    @PointClass = a_name_that_goes_on_and_on_until_it_is_longer_than_hammer_can_hold_it []
    ```
    """
    if not audience.minds(TEXT_TOO_LONG):
        return
    for what, limit, text, span in _candidates(node):
        length = audience.bytes_of(text)
        if length > limit:
            construct = NAME_TOO_LONG if what == "name" else TEXT_TOO_LONG
            message = f"this {what} is {length} bytes long; shorten it to {limit}"
            yield Finding(
                (span[0], min(span[1], line_end(node.text, span[0]))), message, construct.support
            )
    if _LONG_COMMENT.search(node.text, node.span[0], node.reach):
        for token in tokens_of(node):
            length = audience.bytes_of(token.text.rstrip(" \t/")) - 2
            if token.kind == COMMENT and length > MAX_COMMENT:
                message = f"this comment is {length} bytes long; break it before {MAX_COMMENT}"
                yield Finding(token.span, message, LONG_COMMENT.support)


def _candidates(node: Declaration) -> Iterator[tuple[str, int, str, Span]]:
    """Leaves out what is clearly short, even at three bytes to a character."""
    if isinstance(node, ClassDeclaration):
        yield "name", MAX_NAME, node.name, node.name_span
        yield from _field(node, "Description", "description", MAX_HELP)
    elif isinstance(node, Include):
        yield "path", MAX_VALUE, *node.path
    elif isinstance(node, Directive):
        yield from (("text", MAX_VALUE, *name) for name in node.titles + node.class_references)
    for helper in node.helpers:
        if len(helper.raw_arguments or "") * 3 > MAX_VALUE:
            yield from (
                ("argument", MAX_VALUE, x.text, x.span) for x in helper.arguments if x.quoted
            )
    for member in node.members:
        if len(member.name) > MAX_NAME:
            limit = MAX_NAME if member.kind == KEY else MAX_SIGNAL_NAME
            yield "name", limit, member.name, member.name_span
        if member.kind != KEY:
            if member.raw_label and len(member.raw_label) * 3 > MAX_HELP:
                yield from _field(member, "Label", "help text", MAX_HELP)
            continue
        if member.raw_label and len(member.raw_label) * 3 > MAX_LABEL:
            yield from _field(member, "Label", "label", MAX_LABEL)
        if member.raw_default and len(member.raw_default) * 3 > MAX_VALUE:
            yield from _field(member, "Default", "default", MAX_VALUE)
        if member.raw_help and len(member.raw_help) * 3 > MAX_HELP:
            yield from _field(member, "Help", "help text", MAX_HELP)
        for item in member.items or ():
            if (item.record.end() - item.record.start()) * 3 > MAX_VALUE:
                yield from _field(item, "Value", "value", MAX_VALUE)
                yield from _field(item, "Label", "caption", MAX_VALUE)


def _field(owner: Node, part: str, what: str, limit: int) -> Iterator[tuple[str, int, str, Span]]:
    source = owner.record[part]
    if source and len(source) * (1 if source.isascii() else 3) > limit:
        yield what, limit, text_of(source), owner.record.span(part)

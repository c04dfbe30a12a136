import re
from collections.abc import Iterator

from fgd_lsp.language.constructs import COMMENT_AFTER_PLUS, SPARE_PLUS
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import removal, unquoted
from fgd_lsp.rules.fgd._walking import lists_in
from fgd_lsp.rules.findings import Finding, replace
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.members import Node
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Directive, Include
from fgd_lsp.syntax.tokens import BARE, COMMENT, tokenize

_WELL_JOINED = re.compile(r'"[^"]*"(?:\s*\+\s*"[^"]*")*')


@rule("text-quoting", BY_EDITOR, DECLARATION)
def text_quoting(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A label, a help text or a path lacks its quotes, or has a `+` that joins nothing.

    ```fgd hammer
    @PointClass = crate [ weight(integer) : Weight ]
    ```
    """
    if isinstance(node, ClassDeclaration):
        yield from _check(node, "Description", node.record["Description"])
    elif isinstance(node, Include):
        yield from _check(node, "Path", node.record["Path"])
    elif isinstance(node, Directive) and node.directive in ("autovisgroup", "materialexclusion"):
        for name in node.titles + node.class_references:
            if node.text[name.span[0] - 1] != '"':
                yield unquoted(name.text, name.span)
    for member in node.members:
        label, help_ = member.raw_label, member.raw_help
        if label and not (label[0] == '"' == label[-1] and "+" not in label):
            yield from _check(member, "Label", label)
        if help_ and not (help_[0] == '"' == help_[-1] and "+" not in help_):
            yield from _check(member, "Help", help_)
    for _, items in lists_in(node):
        for item in items:
            label = item.raw_label
            if label and not (label[0] == '"' == label[-1] and "+" not in label):
                yield from _check(item, "Label", label)
            if item.raw_help:
                yield from _check(item, "Help", item.raw_help)


def _check(owner: Node, part: str, source: str | None) -> Iterator[Finding]:
    if not source or _WELL_JOINED.fullmatch(source):
        return
    start, end = owner.record.span(part)
    previous = None
    for token in tokenize(owner.record.string, start, end):
        is_last = token.end >= end
        if token.text == "+" and (previous is None or previous.text == "+" or is_last):
            fix = replace(
                "Remove the `+`", removal(owner.record.string, token.span), "", previous is not None
            )
            yield Finding(token.span, "this `+` joins nothing; remove it", SPARE_PLUS.support, fix)
        elif token.kind == COMMENT and previous and previous.text == "+":
            message = "a comment between `+` and its text; move the comment"
            yield Finding(token.span, message, COMMENT_AFTER_PLUS.support)
        elif token.text.lower() == "#snippet":
            return
        elif token.kind == BARE:
            yield unquoted(token.text, token.span, is_text=True)
        previous = token if token.kind != COMMENT else previous

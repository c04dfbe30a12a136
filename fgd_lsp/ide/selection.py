"""Ever larger pieces of syntax around the cursor, for "expand selection"."""

import re
from collections.abc import Iterator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.syntax.members import Item, Node
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Snippet
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import PUNCTUATION, STRING, bracket_pairs, tokenize

_WORD = re.compile(r"\w+")
_FIELDS = ("Label", "Default", "Help", "Description")


def selections(file: SourceFile, offset: int) -> list[Span]:
    """From the smallest to the whole file. Each holds the one before it."""
    document = file.document
    declaration = document.declaration_at(offset)
    spans = list(_token_spans(file.text, document.section_start(offset), offset))
    if declaration:
        spans += map(declaration.locate, _node_spans(declaration, offset - declaration.offset))
    chain: list[Span] = []
    around = [span for span in spans if span[0] <= offset <= span[1] and span[0] < span[1]]
    around.sort(key=lambda span: span[1] - span[0])
    for span in (*around, (0, len(file.text))):
        if not chain or (span != chain[-1] and span[0] <= chain[-1][0] and chain[-1][1] <= span[1]):
            chain.append(span)
    return chain


def _token_spans(text: str, start: int, offset: int) -> Iterator[Span]:
    touching = [
        token
        for token in tokenize(text, start, offset + 1)
        if token.end >= offset and token.kind != PUNCTUATION
    ]
    for token in touching[-1:]:
        yield token.span
        yield from (word.span() for word in _WORD.finditer(text, *token.span))
        if token.kind == STRING:
            yield token.start + 1, token.end - 1


def _node_spans(declaration: Declaration, position: int) -> Iterator[Span]:
    yield declaration.span
    yield from _field_spans(declaration)
    for start, end in bracket_pairs(declaration.text, *declaration.span):
        if start <= position <= end:
            yield start, end
            inside = declaration.text[start + 1 : end - 1]
            yield end - 1 - len(inside.lstrip()), start + 1 + len(inside.rstrip())
    for helper in declaration.helpers:
        yield helper.span
        if helper.expression and helper.expression.tree:
            yield from (node.span for node in helper.expression.tree.walk())
    for member in declaration.members:
        if member.span[0] <= position <= member.span[1]:
            yield member.span
            yield member.span[0], (member.span_of("Close") or member.type_span)[1]
            yield from _field_spans(member)
            yield from _item_spans(member.items or [])
    if isinstance(declaration, Snippet):
        yield from _item_spans(declaration.items)
    elif isinstance(declaration, ClassDeclaration):
        yield from (use.span for use in declaration.snippet_uses)
        yield from (span for span, _ in declaration.resource_blocks)


def _item_spans(items: list[Item]) -> Iterator[Span]:
    for item in items:
        yield item.span
        yield from _field_spans(item)


def _field_spans(node: Node) -> Iterator[Span]:
    return filter(None, map(node.span_of, _FIELDS))

"""What the tree says about a section's tokens: where entries and blocks begin."""

from collections.abc import Iterator

from fgd_lsp.syntax.members import Member, Node
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Helper, Snippet
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import BARE, COMMENT, STRING, Token, code_tokens, tokenize

VERBATIM = "Verbatim"  # The kind of a token that stands for text which is left as it is.


class Structure:
    """Offsets are those of the section's text."""

    def __init__(self, text: str, declarations: list[Declaration]) -> None:
        self._text = text
        self.entries: set[int] = set()  # Declarations, members and items: each begins a line.
        self.blocks: set[int] = set()  # The `[` of a body or a list, as opposed to that of tags.
        self.pinned: set[int] = set()  # Those of them that must not move to the next line.
        self.joined: set[int] = set()  # Tokens that srctools refuses at the start of a line.
        self._verbatim: list[Span] = []
        for node in declarations:
            self._add_declaration(node)

    def tokens(self) -> Iterator[Token]:
        position = 0
        for start, end in self._verbatim:
            yield from map(_trimmed, tokenize(self._text, position, start))
            yield Token(VERBATIM, self._text[start:end], start, end)
            position = end
        yield from map(_trimmed, tokenize(self._text, position))

    def _add_declaration(self, node: Declaration) -> None:
        self.entries.add(node.span[0])
        if isinstance(node, ClassDeclaration):
            self._add_class(node)
        elif isinstance(node, Snippet):
            self._add_snippet(node)
        elif node.directive in ("autovisgroup", "materialexclusion"):
            self._add_name_lists(node)
        elif node.directive == "main":
            self._verbatim.append(node.span)  # Nobody knows what its block holds.

    def _add_class(self, node: ClassDeclaration) -> None:
        for helper in node.helpers:
            self._add_helper(helper)
        self._add_block(node, "BodyOpen")
        for member in node.members:
            self._add_member(member, is_entry=True)
        self.entries.update(use.span[0] for use in node.snippet_uses)
        for span, resources in node.resource_blocks:
            self.entries.update((span[0], *(resource.kind.span[0] for resource in resources)))
            self.blocks.add(next(x.start for x in code_tokens(self._text, *span) if x.text == "["))

    def _add_helper(self, helper: Helper) -> None:
        span = helper.arguments_span
        if span is None:
            return
        tokens = list(tokenize(self._text, *span))
        # In TrenchBroom's expressions `'` quotes and `\"` escapes, which is not so elsewhere.
        if any("'" in x.text if x.kind == BARE else '\\"' in x.text for x in tokens):
            self._verbatim.append(span)
        # An expression may need its lines, and srctools cannot read one anyway.
        elif not any(x.kind == COMMENT or x.text in ("{", "=") for x in tokens):
            self.joined.update((*(token.start for token in tokens), span[1]))

    def _add_snippet(self, node: Snippet) -> None:
        if body := node.span_of("BodyOpen"):
            self.blocks.add(body[0])
            self.pinned.add(body[0])  # srctools looks for it right after the `=`.
        for member in node.members:
            self._add_member(member, is_entry=body is not None)
        self._add_block(node, "ListOpen")
        self.entries.update(item.record.start() for item in node.items)

    def _add_member(self, member: Member, is_entry: bool) -> None:
        if is_entry:
            self.entries.add(member.record.start())
        if sign := member.span_of("Equals"):
            self.joined.add(sign[0])
            self._add_block(member, "ListOpen")
            self.entries.update(item.record.start() for item in member.items or ())

    def _add_block(self, node: Node, part: str) -> None:
        if span := node.span_of(part):
            self.blocks.add(span[0])

    def _add_name_lists(self, node: Declaration) -> None:
        is_inside = False
        for token in code_tokens(self._text, *node.span):
            if token.text == "[":
                self.blocks.add(token.start)
                is_inside = True
            elif is_inside and token.kind in (STRING, BARE):
                self.entries.add(token.start)


def _trimmed(token: Token) -> Token:
    """The blanks at the end of a comment belong to the gap after it."""
    if token.kind != COMMENT:
        return token
    text = token.text.rstrip(" \t")
    return Token(COMMENT, text, token.start, token.start + len(text))

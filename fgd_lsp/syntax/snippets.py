"""Finds the uses of srctools snippets in a declaration."""

from collections.abc import Iterator

from fgd_lsp.syntax.members import Item, Name, Node
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Snippet

_TEXT_PARTS = ("Label", "Default", "Help")


def snippet_references(node: Declaration) -> Iterator[tuple[str, Name]]:
    """Each `#snippet`, with the kind of snippet that it needs."""
    if "#" not in node.text:
        return
    if isinstance(node, ClassDeclaration | Snippet):
        yield from _in_texts(node, ("Description",))
    if isinstance(node, ClassDeclaration):
        yield from ((use.kind, use.name) for use in node.snippet_uses)
    elif isinstance(node, Snippet):
        yield from _in_items(node.items, node.kind)
    for member in node.members:
        yield from _in_texts(member, _TEXT_PARTS)
        if member.items is None:
            yield from ((member.type, name) for name in member.snippets_in("ListSnippet"))
        else:
            yield from _in_items(member.items, member.type)


def _in_items(items: list[Item], kind: str) -> Iterator[tuple[str, Name]]:
    for item in items:
        yield from ((kind, name) for name in item.snippets_in("ListSnippet"))
        yield from _in_texts(item, _TEXT_PARTS)


def _in_texts(owner: Node, parts: tuple[str, ...]) -> Iterator[tuple[str, Name]]:
    return (("description", name) for part in parts for name in owner.snippets_in(part))

"""Finds the uses of srctools snippets in a declaration."""

from collections.abc import Iterator

from fgd_lsp.syntax.members import Name
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration


def snippet_references(node: Declaration) -> Iterator[tuple[str, Name]]:
    """Each `#snippet`, with the kind of snippet that it needs."""
    if "#" not in node.text:
        return
    if isinstance(node, ClassDeclaration):
        yield from (("description", name) for name in node.snippets_in("Description"))
        yield from ((use.kind, use.name) for use in node.snippet_uses)
    for member in node.members:
        for part in ("Label", "Default", "Help"):
            yield from (("description", name) for name in member.snippets_in(part))
        for owner in member.items if member.items is not None else [member]:
            yield from ((member.type, name) for name in owner.snippets_in("ListSnippet"))

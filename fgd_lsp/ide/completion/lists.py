"""Completion inside the list of a `choices` or `flags` key."""

from collections.abc import Iterable, Iterator

from fgd_lsp.ide.completion import suggestion as kinds
from fgd_lsp.ide.completion.names import snippet_names
from fgd_lsp.ide.completion.site import Site
from fgd_lsp.ide.completion.suggestion import Suggestion, from_template
from fgd_lsp.ide.descriptions import item_label
from fgd_lsp.ide.rich_text import code, line, prose
from fgd_lsp.model.inheritance import ResolvedItem
from fgd_lsp.syntax.members import Item
from fgd_lsp.syntax.nodes import Snippet
from fgd_lsp.syntax.tokens import Token
from fgd_lsp.syntax.values import as_integer

_BITS = [1 << bit for bit in range(32)]
_STATES = {"0": "Off by default", "1": "On by default"}


def in_list(site: Site, list_type: str, tokens: list[Token]) -> Iterable[Suggestion]:
    """The tokens are those after the list's `[`."""
    words = [token.text.lower() for token in site.entry_among(tokens)]
    if words[-1:] == ["#snippet"]:
        return snippet_names(site, list_type if len(words) == 1 else "description")
    if site.is_quoted:
        return ()
    if not words:
        return _new_items(site, list_type)
    if list_type == "flags" and words.count(":") == 2 and words[-1] == ":":
        return [Suggestion(x, kinds.VALUE, x, why, prose(why)) for x, why in _STATES.items()]
    return ()


def next_flag(taken: Iterable[Item]) -> int:
    return (_free_bits(taken) or [1])[0]


def _free_bits(taken: Iterable[Item]) -> list[int]:
    """The one above all that are taken, then the gaps. A gap may be a flag the game still reads."""
    mask = 0
    for item in taken:
        mask |= max(item.bit or 0, 0)
    above = [bit for bit in _BITS if bit > mask][:1]
    return above + [bit for bit in _BITS if bit < mask and not bit & mask]


def _new_items(site: Site, list_type: str) -> Iterator[Suggestion]:
    own, inherited = _items_so_far(site)
    is_alone = site.line_after.strip() in ("", "]")
    if list_type == "flags":
        for index, bit in enumerate(_free_bits([*own, *(item.node for item in inherited)])):
            detail = "unused bit" if index else "next free bit"
            why = prose(f"Bit {bit.bit_length() - 1}, which no flag here or in a base uses.")
            rest = ' : "${1:Label}" : ${2:0}' if is_alone else ""
            yield from_template(str(bit), kinds.VALUE, f"{bit}{rest}", detail, why)
    elif list_type == "choices":
        values = {item.value for item in own}
        for item in inherited:
            if item.node.value not in values:
                yield _inherited_item(item, is_alone)
        numbers = [as_integer(x) for x in (*values, *(item.node.value for item in inherited))]
        if None not in numbers:
            number = max((x for x in numbers if x is not None), default=-1) + 1
            rest = ' : "${1:Label}"' if is_alone else ""
            why = prose("The next number that this list does not use.")
            yield from_template(str(number), kinds.VALUE, f"{number}{rest}", "next number", why)


def _items_so_far(site: Site) -> tuple[list[Item], list[ResolvedItem]]:
    """Those of this list, less the one being typed, and those of the bases."""
    member, owner = site.member, site.owner
    items = site.node.items if isinstance(site.node, Snippet) else []
    inherited: list[ResolvedItem] = []
    if member and owner:
        resolved = site.scope.members(owner).own[member]
        items = [item.node for item in resolved.own_items()]
        # Of all bases, since editors differ in which of them they merge.
        found = (site.scope.members(parent).find(member.name) for parent in owner.parents)
        lists = (x.items for x in found if x and x.node.type == member.type)
        inherited = list({x.node.value: x for listed in lists for x in listed}.values())
    elif member:
        items = member.items or []
    return [x for x in items if x.raw_value and x.value_span != site.span], inherited


def _inherited_item(item: ResolvedItem, is_alone: bool) -> Suggestion:
    node = item.node
    source = item.declaration.text[slice(*(node.span if is_alone else node.value_span))]
    label = item_label(item)
    documentation = line(label, ", as in ", code(item.owner.name), ".")
    return Suggestion(node.value or '""', kinds.VALUE, source, label.plain, documentation)

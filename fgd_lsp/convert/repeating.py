"""Writes into a class what it had inherited in the source, and would not in the target."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping
from typing import NamedTuple, TypeVar

from fgd_lsp.convert.draft import Draft
from fgd_lsp.model.inheritance import Resolved
from fgd_lsp.syntax.lines import line_start
from fgd_lsp.syntax.members import Item, Member, Node
from fgd_lsp.syntax.nodes import ClassDeclaration
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.values import text_of

Name = TypeVar("Name", bound=Hashable)


class Wanted(NamedTuple):
    """A member as the source's class has it."""

    member: Resolved
    node: Member  # These two are already in the target's words.
    items: list[Item]

    def is_met_by(self, node: Member, items: list[Item]) -> bool:
        if node is not self.node and _fields(node) != _fields(self.node):
            return False
        return items == self.items or Counter(map(_entry, items)) == Counter(
            map(_entry, self.items)
        )


def _fields(node: Member) -> tuple[object, ...]:
    texts = map(text_of, (node.raw_label, node.raw_default, node.raw_help))
    return node.name, node.type, node.modifiers, node.raw_tags, *texts


def _entry(item: Item) -> tuple[object, ...]:
    return (
        item.value,
        item.raw_tags,
        *map(text_of, (item.raw_label, item.raw_default, item.raw_help)),
    )


def write_members(
    draft: Draft,
    node: ClassDeclaration,
    wanted: Mapping[Name, Wanted | None],
    name_of: Callable[[Member], Name],
) -> None:
    """Leaves the class with just one member of each of these names, or with none."""
    missing = {name: member for name, member in wanted.items() if member}
    for own in node.members:
        name = name_of(own)
        if name in missing and _fields(own) == _fields(missing[name].node):
            _set_items(draft, own, missing.pop(name).items)
        elif name in wanted:
            draft.remove(own.span)
    indent = _indent_of(node.members[0]) if node.members else "\t"
    lines = []
    for member in missing.values():
        copy = Draft(draft.route, draft.file, draft.declaration)
        copy.text = member.node.record.string
        _set_items(copy, member.node, member.items)
        lines.append(
            copy.result(member.node.span).replace("\n" + _indent_of(member.node), "\n" + indent)
        )
    if lines and node.body_end:
        note = f"// Repeated here, since {draft.route.target.title} would not inherit the same."
        _append(draft, node.body_end, indent, [note, *lines])


def _set_items(draft: Draft, member: Member, items: list[Item]) -> None:
    missing = Counter(map(_entry, items))
    for item in member.items or ():
        missing[_entry(item)] -= 1
        if missing[_entry(item)] < 0:
            draft.remove(item.span)
    lines = []
    for item in items:
        if missing[_entry(item)] > 0:
            missing[_entry(item)] -= 1
            lines.append(item.record.string[slice(*item.span)])
    if lines:
        indent = _indent_of(member.items[0]) if member.items else _indent_of(member) + "\t"
        _append(draft, member.record.span("ListClose"), indent, lines)


def _indent_of(node: Node) -> str:
    text, start = node.record.string, node.record.start()
    before = text[line_start(text, start) : start]
    return "\t" if before.strip() else before


def _append(draft: Draft, closing: Span, indent: str, lines: list[str]) -> None:
    """Puts lines before a closing bracket."""
    start = line_start(draft.text, closing[0])
    block = "".join(f"{indent}{line}\n" for line in lines)
    if draft.text[start : closing[0]].strip():
        draft.insert(closing[0], f"\n{block}{draft.indent_at(closing[0])}")
    else:
        draft.insert(start, block)

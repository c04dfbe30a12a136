"""Writes into a class what it had inherited in the source, and would not in the target."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping
from typing import NamedTuple, TypeVar

from fgd_lsp.convert.draft import Draft
from fgd_lsp.language.conversion import (
    INHERITS_HELPERS,
    INHERITS_MODELS,
    MODEL_FIELDS,
    MODEL_STAND_INS,
)
from fgd_lsp.model.inheritance import Resolved
from fgd_lsp.syntax.lines import line_start
from fgd_lsp.syntax.members import Item, Member, Node
from fgd_lsp.syntax.nodes import BASE_HELPERS, ClassDeclaration, Helper
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.values import text_of

Name = TypeVar("Name", bound=Hashable)
_MODEL = "model"
_MODEL_SLOT = dict.fromkeys((*MODEL_STAND_INS, *MODEL_FIELDS.values()), _MODEL)
_NEVER_INHERITED = (*BASE_HELPERS, "appliesto", "noinherit", "metadata")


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


def repeat_heading(
    draft: Draft,
    chain: list[ClassDeclaration],
    ancestors: list[ClassDeclaration],
    first_bases: list[ClassDeclaration],
    is_placeable: bool,
) -> None:
    """The description and helpers. `chain` is the class's amendments, and last the class itself.

    `ancestors` go depth first; `first_bases` are its first base, that one's first, and so on.
    """
    node = chain[-1]
    _repeat_description(draft, chain, ancestors)
    slots = {_slot(helper) for helper in node.helpers}
    added = []
    for other in (*chain[:-1], *(ancestors if is_placeable else ())):
        fresh = [
            x for x in other.helpers if _slot(x) not in slots and x.name not in _NEVER_INHERITED
        ]
        slots.update(map(_slot, fresh))
        for helper in fresh:
            is_lost = other in chain or _is_not_passed_on(draft, helper)
            if is_lost:
                draft.require()
            # Hammer takes the first base's colour, even if that has none.
            if is_lost or (
                helper.name == "color" and other not in first_bases and _lacks_colors(draft)
            ):
                added.append(other.text[slice(*helper.span)])
    if added:
        end = node.helpers[-1].span[1] if node.helpers else node.record.end("Directive")
        draft.insert(end, "".join(f" {helper}" for helper in added))


def _slot(helper: Helper) -> str:
    return _MODEL_SLOT.get(helper.name, helper.name)


def _is_not_passed_on(draft: Draft, helper: Helper) -> bool:
    if helper.name in ("size", "color"):
        return False
    heirs = INHERITS_MODELS if _slot(helper) in (_MODEL, "decal") else INHERITS_HELPERS
    return draft.route.source.name in heirs and draft.route.target.name not in heirs


def _lacks_colors(draft: Draft) -> bool:
    source, target = draft.route.source.inheritance, draft.route.target.inheritance
    return target.last_base_wins and not source.last_base_wins


def _repeat_description(
    draft: Draft, chain: list[ClassDeclaration], ancestors: list[ClassDeclaration]
) -> None:
    node = chain[-1]
    if node.record["Description"] or node.record["Url"]:
        return
    amended = next(filter(None, (x.record["Description"] for x in chain)), None)
    inherited = next(filter(None, (x.record["Description"] for x in ancestors)), '""')
    source, target = draft.route.source.inheritance, draft.route.target.inheritance
    meant = amended or (inherited if source.inherits_description else '""')
    if meant != (inherited if target.inherits_description else '""'):
        draft.require()
        draft.insert(node.record.end("Name"), f" : {meant}")

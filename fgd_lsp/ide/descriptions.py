"""What hover and completion say about classes, members and the words of the language."""

from collections.abc import Sequence
from functools import cache

from fgd_lsp.ide.rich_text import (
    NOTHING,
    Rich,
    bullets,
    code,
    code_block,
    joined,
    line,
    paragraphs,
    phrase,
    prose,
    strong,
    text,
)
from fgd_lsp.language.directives import DirectiveInfo
from fgd_lsp.language.editors import titles_of
from fgd_lsp.language.helpers import KEY_MARK, HelperInfo
from fgd_lsp.language.types import TEXT, TypeInfo
from fgd_lsp.model.inheritance import Resolved, ResolvedItem, expand_text
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.syntax.members import KEY, Member

_MOST_ITEMS = 64
_MOST_BASES = 30
_MOST_SOURCE_LINES = 30


@cache
def describe_directive(info: DirectiveInfo) -> Rich:
    form = info.form or f'@{info.name} helpers... = name : "Description" [ ... ]'
    return paragraphs(code_block(form), prose(info.summary), _known_to(info.editors))


@cache
def describe_helper(info: HelperInfo) -> Rich:
    keys = list(dict.fromkeys(x[1:] for x in info.parameters if x[0] == KEY_MARK))
    names_keys = " names a key" if len(keys) == 1 else " name keys"
    note = line(joined(map(code, keys), ", "), names_keys, " of this class.") if keys else NOTHING
    return paragraphs(code_block(info.usage), prose(info.summary), note, _known_to(info.editors))


@cache
def describe_type(info: TypeInfo, is_key: bool) -> Rich:
    form = f"Its value is {info.form}." if is_key and info.form != TEXT else ""
    return paragraphs(
        code_block(f"({info.name})"), prose(info.summary), prose(form), _known_to(info.editors)
    )


def _known_to(editors: frozenset[str]) -> Rich:
    titles = titles_of(editors)
    return prose(f"Known to {titles.removesuffix('.')}.")


def class_heading(symbol: ClassSymbol) -> Rich:
    bases = [base.text for base in symbol.original.node.bases]
    if len(bases) > _MOST_BASES:
        bases[_MOST_BASES:] = ["..."]
    helper = f" base({', '.join(bases)})" if bases else ""
    return code_block(f"@{symbol.kind}{helper} = {symbol.name}")


def member_signature(member: Member) -> str:
    prefix = "" if member.kind == KEY else f"{member.kind} "
    return f"{prefix}{member.name}({member.type}) {' '.join(member.modifiers)}".rstrip()


def describe_member(member: Resolved) -> Rich:
    node = member.node
    label = expand_text(member.owner, node.raw_label) if node.kind == KEY else ""
    default = member.default
    return paragraphs(
        code_block(member_signature(node)),
        phrase(label),
        text(member.help),
        NOTHING if default is None else line(strong("Default:"), " ", code(default)),
        describe_items(member),
    )


def describe_items(member: Resolved) -> Rich:
    items = member.items
    is_flags = member.node.type == "flags"
    if is_flags:
        items = sorted(items, key=lambda item: item.node.bit or 0)
    default = member.default
    entries = []
    for item in items[:_MOST_ITEMS]:
        notes = []
        if item.is_on if is_flags else item.node.value == default:
            notes.append(prose("on" if is_flags else "default"))
        if item.owner is not member.owner:
            notes.append(line("from ", code(item.owner.name)))
        note = line(" (", joined(notes, ", "), ")") if notes else NOTHING
        entries.append(line(code(item.node.value), " ", item_label(item), note))
    return bullets([*entries, *more(items, _MOST_ITEMS)])


def item_label(item: ResolvedItem) -> Rich:
    return phrase(expand_text(item.owner, item.node.raw_label))


def more(entries: Sequence[object], shown: int) -> list[Rich]:
    """The last entry of a list that was cut short, or none."""
    return [prose(f"and {len(entries) - shown} more")] if len(entries) > shown else []


def where(place: Place) -> Rich:
    return line(code(place.file.name), f", line {place.line}")


def source_block(source: str) -> Rich:
    lines = source.split("\n", _MOST_SOURCE_LINES)
    if len(lines) > _MOST_SOURCE_LINES:
        lines[-1] = "..."
    return code_block("\n".join(lines))

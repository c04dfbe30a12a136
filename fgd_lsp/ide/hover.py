"""Explains what is under the cursor."""

from bisect import bisect_right
from collections import Counter
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide import cursor as kinds
from fgd_lsp.ide.class_hover import describe_class, whose_rules
from fgd_lsp.ide.cursor import Cursor, class_of, cursor_at, member_of, occurrences, snippets_of
from fgd_lsp.ide.definition import choice_named, class_named
from fgd_lsp.ide.descriptions import (
    describe_directive,
    describe_helper,
    describe_member,
    describe_type,
    item_label,
    member_signature,
    source_block,
    where,
)
from fgd_lsp.ide.rich_text import (
    NOTHING,
    Rich,
    code,
    code_block,
    footnote,
    joined,
    line,
    paragraphs,
    phrase,
    prose,
    text,
)
from fgd_lsp.language.directives import DIRECTIVES
from fgd_lsp.language.helpers import HELPERS
from fgd_lsp.language.types import type_info
from fgd_lsp.model.inheritance import Resolved, ResolvedItem, expand_text
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.members import KEY, Item
from fgd_lsp.syntax.nodes import ClassDeclaration, Include
from fgd_lsp.syntax.records import Span


class Hover(NamedTuple):
    span: Span
    content: Rich


def hover_at(workspace: Workspace, file: SourceFile, offset: int) -> Hover | None:
    cursor = cursor_at(file, offset) or _item_around(file, offset)
    if cursor is None:
        return None
    scope = workspace.scope_of(file)
    content = _word_of_the_language(cursor) or _declared_thing(scope, cursor)
    return Hover(cursor.span, content) if content else None


def _item_around(file: SourceFile, offset: int) -> Cursor | None:
    """A flag's number is a small target, so its label will do."""
    declaration = file.document.declaration_at(offset)
    if declaration is None:
        return None
    position = offset - declaration.offset
    found = occurrences(declaration)
    index = bisect_right(found, position, key=lambda occurrence: occurrence.span[0]) - 1
    item = found[index].node if index >= 0 and found[index].kind == kinds.ITEM else None
    if isinstance(item, Item) and position <= item.span[1]:
        return Cursor(file, declaration, found[index]._replace(span=item.span))
    return None


def _word_of_the_language(cursor: Cursor) -> Rich:
    kind, name, _, _, _, member = cursor.occurrence
    if kind == kinds.DIRECTIVE and name in DIRECTIVES:
        return describe_directive(DIRECTIVES[name])
    if kind == kinds.HELPER and name in HELPERS:
        return describe_helper(HELPERS[name])
    if kind == kinds.TYPE and member and (info := type_info(name, member.kind == KEY)):
        return describe_type(info, member.kind == KEY)
    return NOTHING


def _declared_thing(scope: Scope, cursor: Cursor) -> Rich:
    occurrence = cursor.occurrence
    match occurrence.kind:
        case kinds.CLASS_DECLARATION | kinds.CLASS_REFERENCE:
            symbol = class_of(scope, cursor)
            return describe_class(scope, symbol) if symbol else NOTHING
        case kinds.MEMBER_DECLARATION | kinds.MEMBER_REFERENCE:
            return _member(scope, cursor)
        case kinds.ITEM if isinstance(occurrence.node, Item):
            return _item(scope, cursor, occurrence.node)
        case kinds.DEFAULT:
            if choice := choice_named(scope, cursor):
                return _choice(choice)
            symbol = class_named(scope, cursor)
            return describe_class(scope, symbol) if symbol else NOTHING
        case kinds.INCLUDE if isinstance(cursor.declaration, Include):
            return _include(scope, cursor.declaration)
        case kinds.SNIPPET_USE:
            return _snippets(scope, cursor)
    return NOTHING


def _member(scope: Scope, cursor: Cursor) -> Rich:
    member = member_of(scope, cursor)
    if member is None:
        node = cursor.occurrence.member  # In a `@snippet`, it has no class yet.
        if node is None:
            return NOTHING
        return paragraphs(code_block(member_signature(node)), phrase(node.label), text(node.help))
    notes = []
    if member.declaration is not cursor.declaration:
        notes.append(line("From ", _origin(member), "."))
    elif (kept := _kept_instead(scope, member)) is not None:
        notes += line("Has no effect: the one in ", _origin(kept), " is kept."), whose_rules(scope)
    elif earlier := member.overrides:
        was = line(", whose default is ", code(earlier.default)) if earlier.default else NOTHING
        signature = code(member_signature(earlier.node))
        notes += (
            line("Overrides ", signature, " of ", _origin(earlier), was, "."),
            whose_rules(scope),
        )
    return paragraphs(describe_member(member), footnote(*notes))


def _kept_instead(scope: Scope, member: Resolved) -> Resolved | None:
    node = member.node
    kept = scope.members(member.owner).find(node.name, node.kind)
    # Each tagged variant has its effect in the games that it names.
    is_rival = kept and kept.node is not node and not (node.raw_tags or kept.node.raw_tags)
    return kept if is_rival else None


def _origin(member: Resolved) -> Rich:
    return line(code(member.owner.name), " (", where(member.place), ")")


def _item(scope: Scope, cursor: Cursor, node: Item) -> Rich:
    member = member_of(scope, cursor)
    is_flag = cursor.occurrence.detail == "flags"
    if member is None:
        heading = line(code(node.value), " ", phrase(node.label))
        return paragraphs(heading, text(node.help(is_flag)), _bit(node) if is_flag else NOTHING)
    item = ResolvedItem(node, member.owner, member.file, member.declaration)
    if is_flag:
        return _flag(item, member)
    symbol = class_named(scope, cursor)
    return paragraphs(
        _choice(item),
        line("The default of ", code(member.node.name), ".")
        if node.value == member.default
        else NOTHING,
        describe_class(scope, symbol) if symbol else NOTHING,
    )


def _choice(item: ResolvedItem) -> Rich:
    help_ = expand_text(item.owner, item.node.raw_default)
    return paragraphs(line(code(item.node.value), " ", item_label(item)), text(help_))


def _flag(item: ResolvedItem, member: Resolved) -> Rich:
    inherited = member.overrides.items if member.overrides else []
    earlier = next((x for x in inherited if x.node.bit == item.node.bit), None)
    bits = sorted({x.node.bit for x in member.items if x.is_on and x.node.bit})
    terms = f" ({' + '.join(map(str, bits[:32]))})" if len(bits) > 1 else ""
    return paragraphs(
        line(code(item.node.value), " ", item_label(item)),
        text(expand_text(item.owner, item.node.raw_help)),
        joined((_bit(item.node), prose(f"{'On' if item.is_on else 'Off'} by default.")), " "),
        line("The default of ", code(member.node.name), f" comes to {member.default}{terms}."),
        footnote(line("In ", code(earlier.owner.name), " this flag is: ", item_label(earlier)))
        if earlier
        else NOTHING,
    )


def _bit(flag: Item) -> Rich:
    value = flag.bit or 0
    if value <= 0:
        return NOTHING
    bits = [str(bit) for bit in range(value.bit_length()) if value >> bit & 1]
    if len(bits) == 1:
        return prose(f"Bit {bits[0]} (`1 << {bits[0]}`).")
    return prose(f"Bits {', '.join(bits)} together.")


def _include(scope: Scope, node: Include) -> Rich:
    link = scope.link_of(node)
    if link is None or link.target is None or link.target.read_error:
        return NOTHING
    declarations = link.target.document.declarations
    counts = Counter(x.directive for x in declarations if isinstance(x, ClassDeclaration))
    tally = (f"{n} `@{DIRECTIVES[x].name}`" for x, n in counts.most_common() if x in DIRECTIVES)
    return paragraphs(text(link.target.path), prose(f"Declares {', '.join(tally) or 'no class'}."))


def _snippets(scope: Scope, cursor: Cursor) -> Rich:
    found = snippets_of(scope, cursor)[-5:]
    return paragraphs(
        *(source_block(x.node.text[slice(*x.node.span)]) for x in found),
        footnote(*(line("Declared in ", where(x.place), ".") for x in found)),
    )

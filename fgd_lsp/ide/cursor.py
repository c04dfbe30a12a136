"""What each name in a declaration is, and which of them is under the cursor.

Hover, definition, references and rename all ask here, so they cannot disagree.
"""

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.key_references import key_references
from fgd_lsp.language.types import CLASS_NAME, type_info
from fgd_lsp.model.inheritance import Resolved, hidden_kind
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place, SnippetSymbol, find_snippets
from fgd_lsp.syntax.members import KEY, Item, Member, Name, Node, name_at
from fgd_lsp.syntax.nodes import (
    BASE_HELPERS,
    ClassDeclaration,
    Declaration,
    Directive,
    Helper,
    Include,
    Snippet,
)
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.snippets import snippet_references
from fgd_lsp.syntax.values import is_single_string

# The kinds of occurrence, each with what its `detail` and `node` hold.
DIRECTIVE = "directive"  # The span has the `@`; the name has not, and is in lower case.
INCLUDE = "include"  # The path.
CLASS_DECLARATION = "class"
CLASS_REFERENCE = "class reference"  # detail: BASE, or "".
HELPER = "helper"  # node: the Helper.
MEMBER_DECLARATION = "member"  # detail: KEY, INPUT or OUTPUT. node: the Member.
MEMBER_REFERENCE = "member reference"  # detail: KEY, INPUT or OUTPUT. node: the Helper or Member.
TYPE = "type"  # node: the Member.
DEFAULT = "default"  # One that is no class name by its type. node: the Member.
ITEM = "item"  # The value of a choice or flag. detail: the list's type. node: the Item.
SNIPPET_DEFINITION = "snippet"  # detail: the snippet's kind.
SNIPPET_USE = "snippet use"  # detail: the snippet's kind.

BASE = "base"
CLASS_ENTRIES = ("path_node_class",)  # In Source 2 blocks.


class Occurrence(NamedTuple):
    kind: str
    name: str
    span: Span  # Relative to the declaration, and without quotes.
    detail: str = ""
    node: Node | None = None
    member: Member | None = None  # The member that it is a part of.


class Cursor(NamedTuple):
    """An occurrence in its file."""

    file: SourceFile
    declaration: Declaration
    occurrence: Occurrence

    @property
    def place(self) -> Place:
        return Place(self.file, self.declaration, self.occurrence.span)

    @property
    def span(self) -> Span:
        return self.declaration.locate(self.occurrence.span)


def cursor_at(file: SourceFile, offset: int) -> Cursor | None:
    """The cursor may stand at either end of a name. Between two, it means the second."""
    declaration = file.document.declaration_at(offset)
    if declaration is None:
        return None
    position, text = offset - declaration.offset, declaration.text
    found = occurrences(declaration)
    index = bisect_right(found, position + 1, key=lambda occurrence: occurrence.span[0])
    near = found[max(index - 2, 0) : index][::-1]
    for margin in 0, 1:
        for occurrence in near:
            start, end = occurrence.span
            reach = margin if text[start - 1 : start] == '"' else 0
            if start - reach <= position <= end + reach:
                return Cursor(file, declaration, occurrence)
    return None


def occurrences(declaration: Declaration) -> list[Occurrence]:
    """In the order of the text. They are never empty and never overlap."""
    found: list[Occurrence] | None = declaration.memo.get("occurrences")
    if found is None:
        found = declaration.memo["occurrences"] = []
        for occurrence in sorted(_in_declaration(declaration), key=lambda x: x.span[0]):
            start, end = occurrence.span
            if (found[-1].span[1] if found else 0) <= start < end:
                found.append(occurrence)
    return found


def class_of(scope: Scope, cursor: Cursor) -> ClassSymbol | None:
    """The class that an occurrence declares or refers to. Compare classes by `.original`."""
    occurrence = cursor.occurrence
    owner = scope.symbol_of.get(cursor.declaration)
    if occurrence.kind == CLASS_DECLARATION:
        return owner
    if occurrence.kind != CLASS_REFERENCE:
        return None
    if owner and occurrence.detail == BASE:
        # The linker's choice, since a name may be declared more than once.
        index = bisect_right(owner.node.bases, occurrence.span, key=lambda base: base.span) - 1
        if bound := owner.bases[index]:
            return bound
    return scope.find_class(occurrence.name) or scope.find_orphan(occurrence.name)


def member_of(scope: Scope, cursor: Cursor) -> Resolved | None:
    """The member that an occurrence refers to, declares or is a part of. None in a `@snippet`."""
    occurrence = cursor.occurrence
    owner = scope.symbol_of.get(cursor.declaration)
    if owner is None:
        return None
    if occurrence.kind != MEMBER_REFERENCE:
        return scope.members(owner).own.get(occurrence.member) if occurrence.member else None
    # The parents too, because `noinherit` names what the class itself no longer has.
    for symbol in (owner, *owner.parents):
        if found := scope.members(symbol).find(occurrence.name, occurrence.detail):
            return found
    return None


def snippets_of(scope: Scope, cursor: Cursor) -> list[SnippetSymbol]:
    """The definitions that a `#snippet` stands for, or the one under the cursor."""
    occurrence = cursor.occurrence
    if occurrence.kind == SNIPPET_USE:
        return find_snippets(scope.snippets, occurrence.detail, occurrence.name, cursor.file)
    if occurrence.kind == SNIPPET_DEFINITION and isinstance(cursor.declaration, Snippet):
        return [SnippetSymbol(cursor.file, cursor.declaration)]
    return []


def names_a_class(type_name: str) -> bool:
    """Whether the values of a type are class names."""
    info = type_info(type_name)
    return info is not None and (info.form == CLASS_NAME or info.name == "pathnodeclass")


def _in_declaration(declaration: Declaration) -> Iterator[Occurrence]:
    if declaration.directive:
        yield Occurrence(DIRECTIVE, declaration.directive, declaration.directive_span)
    if isinstance(declaration, ClassDeclaration):
        yield from _in_class(declaration)
    elif isinstance(declaration, Include):
        yield Occurrence(INCLUDE, *declaration.path)
    elif isinstance(declaration, Directive):
        yield from (Occurrence(CLASS_REFERENCE, *name) for name in declaration.class_references)
    elif isinstance(declaration, Snippet):
        yield Occurrence(SNIPPET_DEFINITION, *declaration.name, declaration.kind)
        yield from _in_items(declaration.items, declaration.kind, None)
    for member in declaration.members:
        yield from _in_member(member)
    for kind, name in snippet_references(declaration):
        yield Occurrence(SNIPPET_USE, *name, kind)


def _in_class(node: ClassDeclaration) -> Iterator[Occurrence]:
    for helper in node.helpers:
        yield from _in_helper(helper)
    if node.name:
        yield Occurrence(CLASS_DECLARATION, node.name, node.name_span)
    for (start, _), resources in node.resource_blocks:
        yield Occurrence(DIRECTIVE, "resources", (start, start + len("@resources")))
        for resource in resources:
            if resource.kind.text.lower() in ("entity", "ent"):
                yield Occurrence(CLASS_REFERENCE, *resource.name)


def _in_helper(helper: Helper) -> Iterator[Occurrence]:
    yield Occurrence(HELPER, helper.name, helper.name_span, node=helper)
    if helper.name in BASE_HELPERS:
        for base in helper.arguments:
            yield Occurrence(CLASS_REFERENCE, base.text, base.span, BASE, helper)
    elif helper.name == "noinherit" and helper.arguments:
        kind = hidden_kind(helper.arguments[0].text)
        for hidden in helper.arguments[1:]:
            yield Occurrence(MEMBER_REFERENCE, hidden.text, hidden.span, kind, helper)
    else:
        for name in key_references(helper):
            yield Occurrence(MEMBER_REFERENCE, *name, KEY, helper)
        for entry in helper.entries:
            if entry.name in CLASS_ENTRIES:
                yield Occurrence(CLASS_REFERENCE, *entry.value, node=helper)


def _in_member(member: Member) -> Iterator[Occurrence]:
    yield Occurrence(MEMBER_DECLARATION, member.name, member.name_span, member.kind, member, member)
    if member.type:
        yield from _in_type(member)
    if default := _plain_default(member):
        kind = CLASS_REFERENCE if names_a_class(member.type) else DEFAULT
        yield Occurrence(kind, *default, "", member, member)
    yield from _in_items(member.items or [], member.type, member)


def _in_type(member: Member) -> Iterator[Occurrence]:
    written, (start, end) = name_at(member.record.string, member.type_span)
    *outer, last = written.split(":")
    if outer and outer[-1].lower() == "struct":
        yield Occurrence(CLASS_REFERENCE, last, (end - len(last), end), "", member, member)
        end -= len(last) + 1
    yield Occurrence(TYPE, member.type, (start, end), "", member, member)


def _plain_default(member: Member) -> Name | None:
    """A default that is one word or one string."""
    source = member.raw_default
    if not source or member.kind != KEY or member.type == "flags":
        return None
    is_plain = is_single_string(source) or not any(mark in source for mark in '"+#')
    return name_at(member.record.string, member.record.span("Default")) if is_plain else None


def _in_items(items: list[Item], list_type: str, member: Member | None) -> Iterator[Occurrence]:
    for item in items:
        if item.raw_value is None:
            continue
        value = name_at(item.record.string, item.value_span)
        # The empty choice `""` has nothing but its quotes to stand on.
        span = value.span if value.text else item.value_span
        yield Occurrence(ITEM, value.text, span, list_type, item, member)

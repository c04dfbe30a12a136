"""Where the thing under the cursor is declared."""

from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide import cursor as kinds
from fgd_lsp.ide.cursor import Cursor, class_of, cursor_at, member_of, names_a_class, snippets_of
from fgd_lsp.model.inheritance import Resolved, ResolvedItem
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.members import Item
from fgd_lsp.syntax.nodes import Include
from fgd_lsp.syntax.records import Span

_TYPES_THAT_MAY_NAME_A_CLASS = ("string", "choices", "target_name_or_class")


class Target(NamedTuple):
    file: SourceFile
    name: Span
    whole: Span  # It holds `name`.


class Definition(NamedTuple):
    origin: Span
    targets: list[Target]


def definition_at(workspace: Workspace, file: SourceFile, offset: int) -> Definition | None:
    """A declaration that overrides nothing leads to itself, on which clients list its uses."""
    cursor = cursor_at(file, offset)
    targets = _targets(workspace.scope_of(file), cursor) if cursor else []
    return Definition(cursor.span, targets) if cursor and targets else None


def choice_named(scope: Scope, cursor: Cursor) -> ResolvedItem | None:
    """The choice that a default selects."""
    member = member_of(scope, cursor)
    items = member.items if member else []
    return next((item for item in items if item.node.value == cursor.occurrence.name), None)


def class_named(scope: Scope, cursor: Cursor) -> ClassSymbol | None:
    """The entity that a default or a choice spells out, as the `NPCType` of a spawner does."""
    member, name = cursor.occurrence.member, cursor.occurrence.name
    if member and (member.type in _TYPES_THAT_MAY_NAME_A_CLASS or names_a_class(member.type)):
        symbol = scope.find_class(name)
        return symbol if symbol and symbol.is_placeable and symbol.name == name else None
    return None


def _targets(scope: Scope, cursor: Cursor) -> list[Target]:
    occurrence = cursor.occurrence
    match occurrence.kind:
        case kinds.CLASS_DECLARATION | kinds.CLASS_REFERENCE:
            return _class(class_of(scope, cursor))
        case kinds.MEMBER_REFERENCE:
            return _member(member_of(scope, cursor))
        case kinds.MEMBER_DECLARATION:
            member = member_of(scope, cursor)
            return _member(member.overrides or member if member else None)
        case kinds.DEFAULT:
            return _class(class_named(scope, cursor)) or _item(choice_named(scope, cursor))
        case kinds.ITEM if isinstance(occurrence.node, Item):
            overridden = _overridden_item(member_of(scope, cursor), occurrence.node)
            return _class(class_named(scope, cursor)) or _item(overridden)
        case kinds.SNIPPET_USE | kinds.SNIPPET_DEFINITION:
            return [_target(x.place, x.node.span) for x in snippets_of(scope, cursor)]
        case kinds.INCLUDE if isinstance(cursor.declaration, Include):
            link = scope.link_of(cursor.declaration)
            if link and link.target and not link.target.read_error:
                return [Target(link.target, (0, 0), (0, 0))]
    return []


def _overridden_item(member: Resolved | None, node: Item) -> ResolvedItem | None:
    inherited = member.overrides.items if member and member.overrides else []
    return next((item for item in inherited if item.node.value == node.value), None)


def _class(symbol: ClassSymbol | None) -> list[Target]:
    return [_target(symbol.original.place, symbol.original.node.span)] if symbol else []


def _member(member: Resolved | None) -> list[Target]:
    return [_target(member.place, member.node.span)] if member else []


def _item(item: ResolvedItem | None) -> list[Target]:
    return [_target(item.place, item.node.span)] if item else []


def _target(place: Place, whole: Span) -> Target:
    return Target(place.file, place.span, place.declaration.locate(whole))

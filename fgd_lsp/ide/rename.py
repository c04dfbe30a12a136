"""Renames a class, member or snippet wherever it is used, or says why that would do harm."""

import re
from collections.abc import Generator, Iterator
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide import cursor as names
from fgd_lsp.ide.cursor import Cursor, class_of, cursor_at, snippets_of
from fgd_lsp.ide.loads import is_below_roots
from fgd_lsp.ide.references import (
    CLASS,
    SNIPPET,
    Family,
    Heritage,
    Mentions,
    helpers_of,
    is_declaration,
    kind_of,
    references,
)
from fgd_lsp.language import constructs
from fgd_lsp.language.effects import FINE, Support
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.expression import parse_model_arguments
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT
from fgd_lsp.syntax.nodes import Edit, Helper
from fgd_lsp.syntax.values import as_number
from fgd_lsp.syntax.wording import quoted

_PLAIN_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_PUNCTUATED_NAME = re.compile(r"[A-Za-z0-9_][A-Za-z0-9_.-]*")
# With empty parentheses, these helpers read a key of this name.
_IMPLIED_KEYS = {"sphere": "radius", "origin": "origin", "sidelist": "sides"}


class RenameError(Exception):
    """Its message is for the user."""


class Renaming(NamedTuple):
    edits: dict[SourceFile, list[Edit]]
    family: Family | None = None  # None if the name does not change its meaning anywhere.


def renamable_at(workspace: Workspace, file: SourceFile, offset: int) -> Cursor:
    cursor = cursor_at(file, offset)
    kind = kind_of(cursor.occurrence) if cursor else None
    if cursor is None or kind is None:
        raise RenameError("Only classes, keys, inputs, outputs and snippets can be renamed.")
    if workspace.is_of_game(file.path):
        raise RenameError(f"{file.name} came with the game, and is not changed.")
    scope = workspace.scope_of(file)
    if kind in (CLASS, SNIPPET) and not class_of(scope, cursor) and not snippets_of(scope, cursor):
        raise _undeclared(kind, cursor)
    return cursor


def rename(
    workspace: Workspace, file: SourceFile, offset: int, new_name: str
) -> Generator[None, None, Renaming]:
    cursor = renamable_at(workspace, file, offset)
    new_name = new_name.strip()
    if new_name == cursor.occurrence.name:
        return Renaming({})
    family = yield from references(workspace, cursor)
    assert family is not None
    if not any(map(is_declaration, family.uses)):
        raise _undeclared(family.kind, cursor)
    is_copy = _is_a_copy(cursor)
    if is_copy:
        family = family._replace(uses=[cursor])
    _check_spelling(family, new_name)
    _check_reach(workspace, family, cursor)
    yield from _check_collisions(family, cursor, new_name)
    edits: dict[SourceFile, list[Edit]] = {}
    for use in family.uses:
        edits.setdefault(use.file, []).append(Edit(use.span, new_name))
    if is_copy:
        return Renaming(edits)
    for source, edit in _implied_uses(family, cursor.occurrence.name.lower(), new_name):
        edits.setdefault(source, []).append(edit)
    return Renaming(edits, family)


def _undeclared(kind: str, cursor: Cursor) -> RenameError:
    return RenameError(f"No {kind} {quoted(cursor.occurrence.name)} is declared.")


def _is_a_copy(cursor: Cursor) -> bool:
    """A line that was duplicated in order to make another key of it."""
    member = cursor.occurrence.member
    if member is None or cursor.occurrence.kind != names.MEMBER_DECLARATION:
        return False
    return any(
        other is not member
        and (other.kind, other.name, other.tags) == (member.kind, member.name, member.tags)
        for other in cursor.declaration.members
    )


def _check_spelling(family: Family, name: str) -> None:
    if not _PUNCTUATED_NAME.fullmatch(name) or as_number(name) is not None:
        what = f"{quoted(name)} is no valid name" if name else "The name is empty"
        raise RenameError(f"{what}: use letters, digits and `_`, and start with a letter.")
    if family.kind == SNIPPET:
        return
    editors = dict.fromkeys(editor for scope in family.scopes for editor in scope.editors)
    for support, what in _oddities(family.kind, name):
        for editor in editors:
            if support[editor.name].level != FINE:
                raise RenameError(f"{editor.title} does not accept {what}.")
    if any(map(_is_variable, family.uses)):
        tree = parse_model_arguments(name, (0, len(name))).tree
        if tree is None or tree.kind != "Variable" or name == "undefined":
            raise RenameError(f"A model expression reads this key, and cannot read {quoted(name)}.")


def _oddities(kind: str, name: str) -> Iterator[tuple[Support, str]]:
    if not _PLAIN_NAME.fullmatch(name):
        yield constructs.PUNCTUATED_NAME.support, "a name with `.`, `-` or a leading digit"
    limit = constructs.MAX_SIGNAL_NAME if kind in (INPUT, OUTPUT) else constructs.MAX_NAME
    if len(name) > limit:
        yield constructs.NAME_TOO_LONG.support, f"a name of more than {limit} characters"
    if kind == KEY and name.lower() in (KEY, INPUT, OUTPUT):
        row = constructs.KEY_NAMED_KEY if name.lower() == KEY else constructs.KEY_NAMED_INPUT
        yield row.support, f"a key named `{name}`"


def _is_variable(use: Cursor) -> bool:
    helper = use.occurrence.node
    expression = helper.expression if isinstance(helper, Helper) else None
    return expression is not None and not expression.is_legacy


def _check_reach(workspace: Workspace, family: Family, cursor: Cursor) -> None:
    name = quoted(cursor.occurrence.name)
    if family.dispute:
        use, scope = family.dispute
        raise RenameError(
            f"In {_where(use)}, {name} means another {family.kind} when that file is loaded for "
            f"{scope.plan.roots[-1].name}. Renaming it there would break that."
        )
    for file in dict.fromkeys(use.file for use in family.uses):
        if workspace.is_of_game(file.path):
            raise RenameError(
                f"{name} also occurs in {file.path}, which came with the game and is not changed."
            )
    # The same goes for a game that was not discovered, but the user can overrule that.
    for use in family.uses if is_below_roots(workspace, cursor.file.path) else ():
        if not use.file.is_open and not is_below_roots(workspace, use.file.path):
            raise RenameError(
                f"{name} also occurs in {use.file.path}, which is outside the workspace. "
                "Open that file first if it should be changed too."
            )


def _check_collisions(family: Family, cursor: Cursor, name: str) -> Generator[None, None, None]:
    is_member = family.kind not in (CLASS, SNIPPET)
    own = set(family.uses)
    by_folding = {folds: Mentions(cursor.occurrence, name, folds) for folds in (False, True)}
    for scope in family.scopes:
        folds = scope.inheritance.folds_key_case or not is_member
        mentions = yield from by_folding[folds].in_scope(scope)
        rivals = [use for use in mentions if is_declaration(use) and use not in own]
        if is_member:
            rivals = _met_by_an_owner(scope, family, rivals)
        elif family.kind == CLASS and not scope.inheritance.folds_class_case:
            rivals = [rival for rival in rivals if rival.occurrence.name == name]
        if rivals:
            raise RenameError(
                f"The {family.kind} {quoted(rivals[0].occurrence.name)} exists already, "
                f"in {_where(rivals[0])}."
            )


def _met_by_an_owner(scope: Scope, family: Family, rivals: list[Cursor]) -> list[Cursor]:
    """Members of one name collide only where some class would have both."""
    lineage = Heritage.of(scope).with_ancestors(family.owners) if rivals else set()
    return [rival for rival in rivals if rival.declaration in lineage]


def _implied_uses(family: Family, old: str, new: str) -> Iterator[tuple[SourceFile, Edit]]:
    for file, node, helper in helpers_of(family) if family.kind == KEY else ():
        span = helper.arguments_span
        if span and not helper.arguments and _IMPLIED_KEYS.get(helper.name) == old:
            yield file, Edit(node.locate((span[0], span[0])), new)


def _where(use: Cursor) -> str:
    return f"{use.file.name} on line {use.place.line}"

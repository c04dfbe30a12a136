"""Everything that stands for the same class, member or snippet, in all the games that load it.

A key is the same as the one it overrides, and as one that a class inherits from another base under
the same name. A class is the same as one that replaces it in a later file.
"""

from collections.abc import Callable, Generator, Iterable, Iterator
from typing import NamedTuple

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide import cursor as names
from fgd_lsp.ide.cursor import Cursor, Occurrence, class_of, occurrences, snippets_of
from fgd_lsp.ide.loads import related_scopes
from fgd_lsp.language.helpers import HELPERS
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, find_snippets
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.members import KEY
from fgd_lsp.syntax.nodes import Declaration, Helper

CLASS, SNIPPET = "class", "snippet"
_DECLARING = (names.CLASS_DECLARATION, names.MEMBER_DECLARATION, names.SNIPPET_DEFINITION)
_LINES = {name: x.parameters for name, x in HELPERS.items() if "their_key" in x.parameters}


class Family(NamedTuple):
    kind: str  # CLASS, SNIPPET, or the kind of a member.
    uses: list[Cursor]  # Declarations too. File by file, in the order of the text.
    scopes: list[Scope]  # Those that load any of the uses.
    # The declarations of the class or snippet. For a member, every class and snippet that has it.
    owners: set[Declaration]
    dispute: tuple[Cursor, Scope] | None = None  # A use that means something else in that scope.

    @property
    def origins(self) -> list[Cursor]:
        """The declarations that build on no other. An override counts as a use of its original."""
        declarations = [use for use in self.uses if is_declaration(use)]
        derived: set[Declaration] = set()
        for heritage in map(Heritage.of, self.scopes):
            below = (heritage.children.get(use.declaration, ()) for use in declarations)
            derived |= heritage.with_heirs(child for children in below for child in children)
        return [use for use in declarations if use.declaration not in derived]


def kind_of(occurrence: Occurrence) -> str | None:
    """What an occurrence names, if that is something to which one can refer."""
    if occurrence.kind in (names.CLASS_DECLARATION, names.CLASS_REFERENCE):
        return CLASS
    if occurrence.kind in (names.SNIPPET_DEFINITION, names.SNIPPET_USE):
        return SNIPPET
    is_member = occurrence.kind in (names.MEMBER_DECLARATION, names.MEMBER_REFERENCE)
    return occurrence.detail if is_member else None


def is_declaration(use: Cursor) -> bool:
    return use.occurrence.kind in _DECLARING


def helpers_of(family: Family) -> Iterator[tuple[SourceFile, Declaration, Helper]]:
    """The helpers of the classes that have a member."""
    files = {x.node: x.file for scope in family.scopes for x in scope.symbols}
    for node, file in files.items():
        if node in family.owners:
            yield from ((file, node, helper) for helper in node.helpers)


def references(workspace: Workspace, cursor: Cursor) -> Generator[None, None, Family | None]:
    if kind_of(cursor.occurrence) is None:
        return None
    scopes = yield from related_scopes(workspace, cursor.file)
    return (yield from _family(scopes, cursor))


def highlights(workspace: Workspace, cursor: Cursor) -> list[Cursor]:
    """The uses in the cursor's own file."""
    if kind_of(cursor.occurrence) is None:
        return []
    family = run_to_end(_family([workspace.scope_of(cursor.file)], cursor))
    return [use for use in family.uses if use.file is cursor.file]


class Mentions:
    """The occurrences that have one kind and one name, whatever they refer to."""

    def __init__(self, like: Occurrence, name: str, folds_case: bool) -> None:
        self._kind, self._name, self._folds_case = kind_of(like), name, folds_case
        self._detail = like.detail if self._kind == SNIPPET else None
        self._by_file: dict[SourceFile, list[Cursor]] = {}

    def in_scope(self, scope: Scope) -> Generator[None, None, list[Cursor]]:
        found = []
        folded = self._name.lower()
        for file in scope.files:
            if file not in self._by_file:
                cursors = self._by_file[file] = []
                # Looking at the text first spares nearly all declarations.
                for node in file.document.declarations if folded in file.text.lower() else ():
                    if folded in node.text[slice(*node.span)].lower():
                        cursors += (
                            Cursor(file, node, x) for x in occurrences(node) if self._fits(x)
                        )
                        yield
            found += self._by_file[file]
        return found

    def _fits(self, occurrence: Occurrence) -> bool:
        name = occurrence.name
        return (
            (name == self._name or (self._folds_case and name.lower() == self._name.lower()))
            and kind_of(occurrence) == self._kind
            and self._detail in (None, occurrence.detail)
        )


class Heritage:
    """Which classes and snippets hand their members to which, in one scope."""

    def __init__(self, scope: Scope) -> None:
        self.parents: dict[Declaration, list[Declaration]] = {}
        self.children: dict[Declaration, list[Declaration]] = {}
        for symbol in scope.symbols:
            parents: list[Declaration] = [parent.node for parent in symbol.parents]
            for use in symbol.node.snippet_uses:
                found = find_snippets(scope.snippets, use.kind, use.name.text, symbol.file)
                parents += (snippet.node for snippet in found)
            self.parents[symbol.node] = parents
            for parent in parents:
                self.children.setdefault(parent, []).append(symbol.node)

    @classmethod
    def of(cls, scope: Scope) -> "Heritage":
        if cls not in scope.memo:
            scope.memo[cls] = cls(scope)
        heritage: Heritage = scope.memo[cls]
        return heritage

    def with_heirs(self, nodes: Iterable[Declaration]) -> set[Declaration]:
        return _closure(nodes, lambda node: self.children.get(node, ()))

    def with_ancestors(self, nodes: Iterable[Declaration]) -> set[Declaration]:
        return _closure(nodes, lambda node: self.parents.get(node, ()))


def _closure(
    start: Iterable[Declaration], following: Callable[[Declaration], Iterable[Declaration]]
) -> set[Declaration]:
    reached = set(start)
    pending = list(reached)
    while pending:
        fresh = set(following(pending.pop())) - reached
        reached |= fresh
        pending += fresh
    return reached


def _family(scopes: list[Scope], cursor: Cursor) -> Generator[None, None, Family]:
    kind = kind_of(cursor.occurrence) or ""
    is_member = kind not in (CLASS, SNIPPET)
    folds_case = not is_member or scopes[0].inheritance.folds_key_case
    mentions = Mentions(cursor.occurrence, cursor.occurrence.name, folds_case)
    # What is found in one game may lie in a file that it shares with another, and so on.
    found = {scopes[0]: (yield from mentions.in_scope(scopes[0]))}
    gather = _gather_member if is_member else _gather_declared
    while True:
        owners, uses = gather(found, cursor)
        files = {use.file for use in uses}
        touched = [scope for scope in scopes if not files.isdisjoint(scope.versions)]
        if all(scope in found for scope in touched):
            break
        for scope in touched:
            found[scope] = yield from mentions.in_scope(scope)
            yield
    disputes = (
        (use, scope)
        for scope in (() if is_member else touched)
        for use in found[scope]
        if use in uses and (meant := _meaning(scope, use)) and owners.isdisjoint(meant)
    )
    family = Family(kind, list(uses), touched, owners, next(disputes, None))
    if kind == KEY:
        family.uses.extend(_in_lines(family, cursor.occurrence.name))
    family.uses.sort(key=lambda x: (x.file is not cursor.file, x.file.path, x.span))
    return family


def _in_lines(family: Family, name: str) -> Iterator[Cursor]:
    """`line` and `cylinder` name keys of the entity at their other end.

    Its class is unknown. If the class with the helper has such a key, that is taken to be meant.
    """
    for file, node, helper in helpers_of(family):
        if helper.name in _LINES:
            for role, argument in zip(_LINES[helper.name], helper.arguments, strict=False):
                if role in ("their_key", "radius") and argument.text.lower() == name.lower():
                    text, span = argument[:2]
                    yield Cursor(file, node, Occurrence(names.MEMBER_REFERENCE, text, span, KEY))


def _gather_member(
    found: dict[Scope, list[Cursor]], cursor: Cursor
) -> tuple[set[Declaration], set[Cursor]]:
    # A helper counts like a declaration, because in a base it may name a key of the heirs.
    links: dict[Declaration, list[Declaration]] = {}
    for scope, mentions in found.items():
        heritage = Heritage.of(scope)
        for parent in heritage.with_heirs(use.declaration for use in mentions):
            for child in heritage.children.get(parent, ()):
                links.setdefault(parent, []).append(child)
                links.setdefault(child, []).append(parent)
    owners = _closure([cursor.declaration], lambda node: links.get(node, ()))
    return owners, {use for uses in found.values() for use in uses if use.declaration in owners}


def _gather_declared(
    found: dict[Scope, list[Cursor]], cursor: Cursor
) -> tuple[set[Declaration], set[Cursor]]:
    meanings = [(use, _meaning(scope, use)) for scope, uses in found.items() for use in uses]
    start = _meaning(next(iter(found)), cursor)
    if not start:
        return set(), {use for use, meant in meanings if not meant}
    links: dict[Declaration, list[Declaration]] = {}
    for _, meant in meanings:
        for other in meant[1:]:
            links.setdefault(meant[0], []).append(other)
            links.setdefault(other, []).append(meant[0])
    for scope in found if kind_of(cursor.occurrence) == CLASS else ():
        for earlier, later in _replacements(scope, cursor.occurrence.name):
            links.setdefault(earlier, []).append(later)
    owners = _closure(start, lambda node: links.get(node, ()))
    return owners, {use for use, meant in meanings if not owners.isdisjoint(meant)}


def _meaning(scope: Scope, use: Cursor) -> list[Declaration]:
    """The class or the snippets that a name stands for in a scope."""
    if symbol := class_of(scope, use):
        return [symbol.original.node]
    return [snippet.node for snippet in snippets_of(scope, use)]


def _replacements(scope: Scope, name: str) -> Iterable[tuple[Declaration, Declaration]]:
    """Within one file a repeated name is a copy that awaits its own name, not a replacement."""
    latest: dict[str, ClassSymbol] = {}
    for index in scope.index.by_folded_name.get(name.lower(), ()):
        symbol = scope.symbols[index]
        key = "" if scope.inheritance.folds_class_case else symbol.name
        if key in latest and latest[key].file is not symbol.file:
            yield latest[key].node, symbol.node
        latest[key] = symbol

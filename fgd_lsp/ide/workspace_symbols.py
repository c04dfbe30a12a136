"""Finds classes, snippets and members in the whole workspace by a few letters of their name."""

from collections.abc import Generator
from heapq import nsmallest
from typing import NamedTuple
from weakref import WeakKeyDictionary

from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.loads import fgd_files
from fgd_lsp.ide.outline import SNIPPET
from fgd_lsp.language.directives import role_of
from fgd_lsp.model.symbols import Place
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.members import Member
from fgd_lsp.syntax.nodes import ClassDeclaration, Snippet

MAX_MATCHES = 256
_EQUAL, _PREFIX, _WORD, _INSIDE, _SCATTERED = range(5)


class Match(NamedTuple):
    name: str
    kind: str  # As in the outline.
    container: str
    place: Place


class Names(NamedTuple):
    """What a file declares, by name in lower case."""

    version: int
    declarations: dict[str, list[ClassDeclaration | Snippet]]
    members: dict[str, list[tuple[ClassDeclaration | Snippet, Member]]]


_NAMES: WeakKeyDictionary[SourceFile, Names] = WeakKeyDictionary()


def workspace_symbols(workspace: Workspace, query: str) -> Generator[None, None, list[Match]]:
    """The best matches first. Letters may be left out, and a space matches anything."""
    query = "".join(query.lower().split())
    ranks: dict[str, int | None] = {}
    hits: list[tuple[int, bool, int, str, int]] = []
    files = yield from fgd_files(workspace)
    for index, file in enumerate(files):
        yield from file.parse_in_slices()
        names = names_in(file)
        for is_member, table in (False, names.declarations), (True, names.members if query else {}):
            for name in table:
                if name not in ranks:
                    ranks[name] = _rank(query, name)
                if (rank := ranks[name]) is not None:
                    # Few letters match many members, which must not crowd out the classes.
                    hits.append((rank and rank + 3 * is_member, is_member, len(name), name, index))
        yield
    matches: list[Match] = []
    for _, is_member, _, name, index in nsmallest(MAX_MATCHES, hits):
        if len(matches) < MAX_MATCHES:
            matches += _matches(files[index], name, is_member)
    return matches[:MAX_MATCHES]


def _rank(query: str, name: str) -> int | None:
    if query in name:
        if name.startswith(query):
            return _EQUAL if name == query else _PREFIX
        return _WORD if f"_{query}" in name else _INSIDE
    letters = iter(name)
    return _SCATTERED if all(letter in letters for letter in query) else None


def _matches(file: SourceFile, name: str, is_member: bool) -> list[Match]:
    names = names_in(file)
    if is_member:
        return [
            Match(member.name, member.kind, _name_of(node), Place(file, node, member.name_span))
            for node, member in names.members.get(name, ())
        ]
    return [
        Match(node.name.text, SNIPPET, "", Place(file, node, node.name.span))
        if isinstance(node, Snippet)
        else Match(node.name, role_of(node.directive), "", Place(file, node, node.name_span))
        for node in names.declarations.get(name, ())
    ]


def names_in(file: SourceFile) -> Names:
    names = _NAMES.get(file)
    if names is None or names.version != file.version:
        names = _NAMES[file] = Names(file.version, {}, {})
        for node in file.document.declarations:
            if isinstance(node, ClassDeclaration | Snippet):
                if _name_of(node).strip():
                    names.declarations.setdefault(_name_of(node).lower(), []).append(node)
                for member in node.members:
                    if member.name.strip():
                        names.members.setdefault(member.name.lower(), []).append((node, member))
    return names


def _name_of(node: ClassDeclaration | Snippet) -> str:
    return node.name.text if isinstance(node, Snippet) else node.name

"""The outline of a file: its declarations, and the members of each."""

from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.directives import DIRECTIVES, role_of
from fgd_lsp.syntax.members import KEY, Member, Name
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Directive, Include, Snippet
from fgd_lsp.syntax.records import Span

# The kind of an entry is one of these, the role of a class, or the kind of a member.
INCLUDE, SNIPPET, DIRECTIVE = "include", "snippet", "directive"
_UNNAMED = "(unnamed)"


class Entry(NamedTuple):
    """Spans are relative to the declaration."""

    name: str  # Never blank.
    detail: str
    kind: str
    span: Span
    name_span: Span  # Lies within `span`.
    children: tuple["Entry", ...] = ()


def outline(file: SourceFile) -> Iterator[tuple[Declaration, Entry]]:
    return ((x, entry) for x in file.document.declarations if (entry := entry_of(x)))


def entry_of(declaration: Declaration) -> Entry | None:
    if "outline" not in declaration.memo:
        declaration.memo["outline"] = _describe(declaration)
    entry: Entry | None = declaration.memo["outline"]
    return entry


def _describe(node: Declaration) -> Entry | None:
    info = DIRECTIVES.get(node.directive)
    word = f"@{info.name if info else node.directive}"
    if isinstance(node, ClassDeclaration):
        name, detail, kind = Name(node.name, node.name_span), word[1:], role_of(node.directive)
    elif isinstance(node, Snippet):
        name, detail, kind = node.name, f"{node.kind} snippet", SNIPPET
    elif isinstance(node, Include):
        name, detail, kind = node.path, word, INCLUDE
    elif isinstance(node, Directive):
        names = node.titles or node.class_references
        name, detail = (names[0], word) if names else (Name(word, node.directive_span), "")
        kind = DIRECTIVE
    else:
        return None
    members = tuple(map(_describe_member, node.members))
    span = node.span[0], max(node.span[1], name.span[1], members[-1].span[1] if members else 0)
    return Entry(_on_one_line(name.text) or _UNNAMED, detail, kind, span, name.span, members)


def _describe_member(member: Member) -> Entry:
    prefix = "" if member.kind == KEY else member.kind
    detail = _on_one_line(f"{prefix} {member.type} {member.raw_tags or ''}")
    name = _on_one_line(member.name) or _UNNAMED
    return Entry(name, detail, member.kind, member.span, member.name_span)


def _on_one_line(text: str) -> str:
    return " ".join(text.split())

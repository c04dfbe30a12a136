"""What can be typed at the cursor.

The tree says which declaration and member the cursor is in. From there on the tokens decide,
because the text is nearly always unfinished while it is being completed.
"""

from collections.abc import Iterable
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.completion.body import in_body
from fgd_lsp.ide.completion.directives import directives, in_directive
from fgd_lsp.ide.completion.header import in_header
from fgd_lsp.ide.completion.lists import in_list
from fgd_lsp.ide.completion.names import rule_names, snippet_names
from fgd_lsp.ide.completion.site import Site, site_at
from fgd_lsp.ide.completion.suggestion import MOST_SUGGESTIONS, Suggestion
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.nodes import ClassDeclaration, Snippet
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import COMMENT


class Completions(NamedTuple):
    span: Span  # What a suggestion replaces. It is on one line, and holds the cursor.
    suggestions: list[Suggestion]  # The best first.
    is_partial: bool = False  # There are more, which further typing will bring up.


def complete(workspace: Workspace, file: SourceFile, offset: int) -> Completions:
    site = site_at(workspace, file, offset)
    if site is None:
        return Completions((offset, offset), [])
    distinct = {suggestion.label: suggestion for suggestion in _suggest(site)}
    found = sorted(distinct.values(), key=lambda suggestion: suggestion.rank)
    is_partial = site.is_narrowed or len(found) > MOST_SUGGESTIONS
    return Completions(site.locate(site.span), found[:MOST_SUGGESTIONS], is_partial)


def _suggest(site: Site) -> Iterable[Suggestion]:
    node = site.node
    if site.token_kind == COMMENT:
        return rule_names(site)
    if site.typed.startswith("@") and not site.is_quoted:
        return directives(site)
    if site.is_between_declarations or node is None:
        return directives(site) if site.starts_line and not site.is_quoted else ()
    if isinstance(node, ClassDeclaration) and not site.is_in_body:
        return snippet_names(site, "description") if site.after("#snippet") else in_header(site)
    if isinstance(node, Snippet) and site.is_in_body and node.span_of("ListOpen"):
        return in_list(site, node.kind, site.tokens)
    return in_body(site) if site.is_in_body else in_directive(site, node)

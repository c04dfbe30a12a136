"""The declarations that are neither classes nor includes."""

from fgd_lsp.convert import losses
from fgd_lsp.convert.characters import encodable
from fgd_lsp.convert.draft import Draft
from fgd_lsp.convert.selection import Selection
from fgd_lsp.language import constructs
from fgd_lsp.language.directives import DIRECTIVES, directive_support
from fgd_lsp.syntax.members import Name, split_tags
from fgd_lsp.syntax.nodes import Declaration, Directive


def rewrite_directive(draft: Draft, node: Declaration, selection: Selection) -> str | None:
    """None if it goes. Snippets are written out where they are used, and exclusions applied."""
    route, info = draft.route, DIRECTIVES[node.directive]
    tags = node.span_of("TagList") or node.span_of("Tags")
    is_applied = not isinstance(node, Directive) or node.directive == "exclude"
    if is_applied or (tags and not selection.allows(split_tags(draft.text[slice(*tags)]))):
        draft.require()
        return None
    if not route.knows(info.editors) or route.refuses(directive_support(node.directive)):
        draft.require()
        draft.lose(losses.DIRECTIVE, node.directive_span)
        return None
    start, end = node.directive_span
    if draft.text[start + 1] in " \t" and draft.should_avoid(constructs.SPACE_AFTER_AT):
        draft.replace((start, end), f"@{info.name}")
    if tags and not selection.keeps_tags:
        draft.require()
        is_in_parentheses = node.span_of("TagList") is not None
        draft.remove((tags[0] - is_in_parentheses, tags[1] + is_in_parentheses))
        if not selection.tags:
            draft.lose(losses.TAGS, tags)
    if isinstance(node, Directive) and node.directive in ("autovisgroup", "materialexclusion"):
        for name in node.titles + node.class_references:
            _rewrite_name(draft, name)
    return draft.result()


def _rewrite_name(draft: Draft, name: Name) -> None:
    text = encodable(draft.route, name.text).replace('\\"', "'").replace("\\", "/")
    if len(text) > constructs.MAX_VALUE and draft.must_avoid(constructs.TEXT_TOO_LONG):
        draft.lose(losses.TEXT_END, name.span)
        text = text[: constructs.MAX_VALUE]
    is_bare = draft.text[name.span[0] - 1] != '"' and draft.must_avoid(constructs.BARE_WORD)
    draft.replace(name.span, f'"{text}"' if is_bare else text)

from collections.abc import Iterator

from fgd_lsp.language.constructs import SPACE_AFTER_AT, TAGS
from fgd_lsp.language.directives import DIRECTIVES, directive_support
from fgd_lsp.language.editors import titles_of
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import Finding, rename_to, replace
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.nodes import Declaration

_POINT_KINDS = ("npcclass", "filterclass", "keyframeclass", "moveclass")


@rule("unsupported-directive", BY_EDITOR, DECLARATION)
def unsupported_directive(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """The editor does not know this kind of class, or this directive.

    ```fgd trenchbroom
    @NPCClass = npc_gull []
    ```
    """
    info = DIRECTIVES.get(node.directive)
    if info is None:
        return
    start, end = span = node.directive_span
    effects = directive_support(node.directive)
    if node.text[start + 1] in " \t":
        fix = replace("Remove the space", span, "@" + node.text[start + 1 : end].strip(), True)
        yield Finding(span, "remove the space after `@`", SPACE_AFTER_AT.support, fix)
    if audience.verdict(effects):
        is_point = node.directive in _POINT_KINDS
        remedy = "use `@PointClass`" if is_point else "remove it, or keep it in a file of its own"
        message = f"`@{info.name}` is for {titles_of(info.editors)}; {remedy}"
        yield Finding(span, message, effects, rename_to("@PointClass" if is_point else None, span))
    if node.directive == "materialexclusion" and (tags := node.span_of("TagList")):
        yield Finding(tags, "tags are for srctools; remove them", TAGS.support)

from collections.abc import Iterator

from fgd_lsp.language.constructs import ATTRIBUTES, RESOURCES, SNIPPET_USE, TAGS
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import removal
from fgd_lsp.rules.fgd._walking import tagged_in
from fgd_lsp.rules.findings import Finding, replace
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration
from fgd_lsp.syntax.records import Captures
from fgd_lsp.syntax.snippets import snippet_references


@rule("unsupported-extension", BY_EDITOR, DECLARATION)
def unsupported_extension(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """Tags, snippets and resources are for srctools alone, and attribute blocks for Source 2.

    ```fgd hammer
    @PointClass = crate [ weight[TF2](integer) : "Weight" ]
    ```
    """
    for member in node.members:
        if isinstance(member.record, Captures) and (span := member.span_of("Attributes")):
            fix = replace("Remove them", removal(node.text, span), "")
            message = "attributes are for Source 2; remove them"
            yield Finding((span[0], span[0] + 1), message, ATTRIBUTES.support, fix)
    if not audience.minds(TAGS):
        return
    for owner in tagged_in(node):
        span = owner.record.span("Tags")
        fix = replace("Remove the tags", removal(node.text, span), "")
        yield Finding(span, "tags are for srctools; remove them", TAGS.support, fix)
    for _, name in snippet_references(node):
        message = "snippets are for srctools; write the text out"
        yield Finding(name.span, message, SNIPPET_USE.support)
    for span, _ in node.resource_blocks if isinstance(node, ClassDeclaration) else ():
        fix = replace("Remove it", removal(node.text, span), "")
        message = "`@resources` is for srctools; remove it"
        yield Finding((span[0], span[0] + len("@resources")), message, RESOURCES.support, fix)

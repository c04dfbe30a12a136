from collections.abc import Iterator

from fgd_lsp.language.constructs import SRCTOOLS_MISTAKE
from fgd_lsp.language.spelling import nearest
from fgd_lsp.language.types import RESOURCE_TYPES
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import Finding, did_you_mean, rename_to
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration
from fgd_lsp.syntax.wording import quoted


@rule("unknown-resource-type", BY_EDITOR, DECLARATION)
def unknown_resource_type(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A line of `@resources` starts with a word that srctools does not know.

    ```fgd srctools
    @PointClass = crate [ @resources [ mdel "crate.mdl" ] ]
    ```
    """
    for _, resources in node.resource_blocks if isinstance(node, ClassDeclaration) else ():
        for (word, span), _ in resources:
            if word.lower() not in RESOURCE_TYPES:
                guess = nearest(word, RESOURCE_TYPES)
                message = f"unknown resource type {quoted(word)}{did_you_mean(guess)}"
                yield Finding(span, message, SRCTOOLS_MISTAKE.support, rename_to(guess, span))

from collections.abc import Iterator

from fgd_lsp.language.helpers import MODEL_HELPERS
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import removal
from fgd_lsp.rules.fgd._repeats import kept_helpers
from fgd_lsp.rules.findings import HINT, WARNING, Finding, replace
from fgd_lsp.rules.registry import DECLARATION, rule
from fgd_lsp.syntax.nodes import Declaration


@rule("solid-with-point-helper", WARNING, DECLARATION)
def solid_with_point_helper(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A `@SolidClass` has a size or a model. Its brushes are its shape, so these do nothing.

    TrenchBroom warns of it. Other editors say nothing, so for them it is a hint.

    ```fgd trenchbroom
    @SolidClass size(8 8 8) = func_wall []
    ```
    """
    for helper in kept_helpers(audience, node) if node.directive == "solidclass" else ():
        if helper.name == "size" or helper.name in MODEL_HELPERS:
            message = f"`{helper.name}` has no effect on a class made of brushes"
            fix = replace(f"Remove `{helper.name}`", removal(node.text, helper.span), "")
            severity = WARNING if audience.has("trenchbroom") else HINT
            yield Finding(helper.span, message, None, fix, severity=severity)

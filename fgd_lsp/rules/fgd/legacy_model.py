from collections.abc import Iterator

from fgd_lsp.language.constructs import LEGACY_MODEL
from fgd_lsp.language.helpers import MODEL_HELPERS
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._repeats import kept_helpers
from fgd_lsp.rules.findings import Finding
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.nodes import Declaration


@rule("legacy-model", BY_EDITOR, DECLARATION)
def legacy_model(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A model is given in TrenchBroom's old syntax, which it has deprecated.

    TrenchBroom's console shows the expression to write instead.

    ```fgd trenchbroom
    @PointClass model("armor.mdl" 1) = item_armor []
    ```
    """
    for helper in kept_helpers(audience, node) if audience.minds(LEGACY_MODEL) else ():
        if helper.name in MODEL_HELPERS and helper.expression and helper.expression.is_legacy:
            message = 'this syntax is deprecated; write a map such as `{ path: "a.mdl", skin: 1 }`'
            yield Finding(helper.span, message, LEGACY_MODEL.support)

from collections.abc import Iterator

from fgd_lsp.language.constructs import FLAGS_ON_OTHER_KEY
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import Finding
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.nodes import Declaration


@rule("flags-on-other-key", BY_EDITOR, DECLARATION)
def flags_on_other_key(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A key other than `spawnflags` has the type `flags`, and the editor gives it no check boxes.

    ```fgd hammer
    @PointClass = lamp [ effects(flags) = [ 1 : "Glow" : 0 ] ]
    ```
    """
    for member in node.members if audience.minds(FLAGS_ON_OTHER_KEY) else ():
        if member.type == "flags" and member.name.lower() != "spawnflags":
            message = "only `spawnflags` gets check boxes; use `choices`, or a key for each flag"
            yield Finding(member.name_span, message, FLAGS_ON_OTHER_KEY.support)

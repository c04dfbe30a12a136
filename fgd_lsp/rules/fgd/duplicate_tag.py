import re
from collections import Counter
from collections.abc import Iterator

from fgd_lsp.language.constructs import SRCTOOLS_MISTAKE
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._walking import tagged_in
from fgd_lsp.rules.findings import Finding
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.wording import quoted


@rule("duplicate-tag", BY_EDITOR, DECLARATION)
def duplicate_tag(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A list of srctools tags names one tag twice, with or without a sign.

    ```fgd srctools
    @PointClass = crate [ spawnflags[TF2, !tf2](flags) = [] ]
    ```
    """
    for owner in tagged_in(node) if audience.minds(SRCTOOLS_MISTAKE) else ():
        tags = re.findall(r"[^\s,\[\]!+-][^\s,\]]*", (owner.record["Tags"] or "").upper())
        if len(set(tags)) < len(tags):
            message = (
                f"the tag {quoted(Counter(tags).most_common(1)[0][0])} is here twice; remove one"
            )
            yield Finding(owner.record.span("Tags"), message, SRCTOOLS_MISTAKE.support)

from collections.abc import Iterator

from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import HINT, WARNING, Finding, rename_to
from fgd_lsp.rules.registry import DECLARATION, rule
from fgd_lsp.syntax.members import KEY
from fgd_lsp.syntax.nodes import Declaration

LINK_TYPES = {
    "target": "target_destination",
    "killtarget": "target_destination",
    "targetname": "target_source",
}
_MEANING = {
    "target_destination": "points at another entity",
    "target_source": "is this entity's own name",
}


@rule("link-type", WARNING, DECLARATION)
def link_type(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """`target`, `killtarget` or `targetname` has the link type of the other end.

    The editor draws a link from a `target_destination` to a `target_source`. With the types mixed
    up it draws none, and offers the wrong names. Half-Life's own FGD has this slip and most GoldSrc
    files inherit it, so for J.A.C.K. and Worldcraft it is a hint.

    ```fgd
    @PointClass = trigger [ target(target_source) : "Target" ]
    ```
    """
    for member in node.members:
        if member.type in _MEANING and member.kind == KEY:
            expected = LINK_TYPES.get(member.name.lower(), member.type)
            if expected != member.type:
                message = (
                    f"`{member.name}` {_MEANING[expected]}, so its type should be `{expected}`"
                )
                is_goldsrc = all(x.name in ("jack", "worldcraft") for x in audience.editors)
                fixes = rename_to(expected, member.type_span)
                severity = HINT if is_goldsrc else WARNING
                yield Finding(member.type_span, message, None, fixes, severity=severity)

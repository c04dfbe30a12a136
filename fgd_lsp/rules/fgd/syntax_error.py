from collections.abc import Iterator

from fgd_lsp.language.constructs import UNCLOSED_HELPER
from fgd_lsp.language.effects import DROPS_CLASS, REFUSES, support
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd.unknown_directive import is_unknown_directive
from fgd_lsp.rules.findings import ERROR, Finding, Fix
from fgd_lsp.rules.registry import DECLARATION, rule
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Edit
from fgd_lsp.syntax.wording import quoted

_IN_CLASS = support(REFUSES, DROPS_CLASS, REFUSES)
_OUTSIDE = support(REFUSES, DROPS_CLASS._replace(verb="report an error"), REFUSES)


@rule("syntax-error", ERROR, DECLARATION)
def syntax_error(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """The text is not an FGD as any editor reads them.

    Each slip is reported once, where it is, and the rest of the file is still checked. One slip is
    only a warning unless a target refuses it: after a helper that lacks its `)`, Hammer drops the
    class without a message.

    ```fgd
    @PointClass = crate [ weight(integer) "Weight" ]
    ```
    """
    for slip in node.slips:
        if slip.is_sequel:
            continue
        if slip.damage[0] == node.span[0] and is_unknown_directive(node):
            continue  # `unknown-directive` says it better.
        effects = _IN_CLASS if isinstance(node, ClassDeclaration) else _OUTSIDE
        if slip.unclosed_helper not in ("", "base", "size", "color"):
            effects = UNCLOSED_HELPER.support
        repair = slip.repair
        fixes = (Fix(_title(node, repair), (repair,), slip.repair_is_certain),) if repair else ()
        yield Finding(slip.span, slip.message, None if slip.is_limit else effects, fixes)


def _title(node: Declaration, repair: Edit) -> str:
    old = node.text[slice(*repair.span)].strip()
    if not old:
        return f"Insert {quoted(repair.text.strip())}"
    return f"Change to {quoted(repair.text.strip())}" if repair.text else f"Remove {quoted(old)}"

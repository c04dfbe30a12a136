from collections.abc import Iterator

from fgd_lsp.language.directives import POINT, SOLID, role_of
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import OFF, Finding
from fgd_lsp.rules.registry import DECLARATION, rule
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration
from fgd_lsp.syntax.wording import quoted


@rule("missing-help", OFF, DECLARATION)
def missing_help(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A class, key, input or output has no help text for the mapper.

    To use this rule, give it a severity in `fgd-lsp.toml`.

    ```fgd
    @PointClass = crate : "A crate." [ weight(integer) : "Weight" : 5 ]
    ```
    """
    is_placeable = role_of(node.directive) in (POINT, SOLID)
    if isinstance(node, ClassDeclaration) and is_placeable and not node.record["Description"]:
        yield Finding(node.name_span, f"{quoted(node.name)} has no description")
    for member in node.members:
        source = member.source_of(member.help_part)
        if member.type not in ("flags", "remove_key") and (source or '""') == '""':
            yield Finding(member.name_span, f"{quoted(member.name)} has no help text")

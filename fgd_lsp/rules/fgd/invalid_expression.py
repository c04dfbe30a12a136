import re
from collections.abc import Iterator

from fgd_lsp.language.constructs import INVALID_EXPRESSION
from fgd_lsp.language.effects import HANGS, REFUSES, support
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import Finding, rename_to, replace
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.expression import Expression
from fgd_lsp.syntax.nodes import EXPRESSION_HELPERS, Declaration
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.values import as_number

_ARITHMETIC = ("-", "*", "/", "%", "&", "|", "^", "<<", ">>")


@rule("invalid-expression", BY_EDITOR, DECLARATION)
def invalid_expression(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """TrenchBroom cannot read the argument of `model()`, `studio()`, `sprite()` or `decal()`.

    It reads them all as expressions, so a path needs quotes.

    ```fgd trenchbroom
    @PointClass model({{ style = 1 -> "lit.mdl", "dark.mdl" }}) = lamp [ style(integer) ]
    ```
    """
    for helper in node.helpers:
        source = helper.raw_arguments or ""
        if helper.name not in EXPRESSION_HELPERS or not (
            "{" in source or audience.has("trenchbroom")
        ):
            continue
        expression = helper.expression
        if expression is None:
            continue
        error = expression.error or (expression.tree and _type_error(expression.tree))
        if expression.is_legacy and helper.name == "decal":
            error = helper.span, "`decal()` does not take the legacy syntax"
        if error:
            span, reason = error
            fixes = rename_to("==" if node.text[slice(*span)] == "=" else None, span)
            if re.fullmatch(r"[\w/\\:-]+\.\w+", source.strip()):
                span, reason = helper.arguments_span or span, "put the path in quotes"
                fixes = replace("Put it in quotes", span, f'"{source.strip()}"')
            # The other readers get through an expression only if it holds none of these.
            is_hopeless = "{" in source and "->" in source
            effects = (
                support(REFUSES, HANGS, REFUSES) if is_hopeless else INVALID_EXPRESSION.support
            )
            yield Finding(span, f"in the argument of `{helper.name}`: {reason}", effects, fixes)


def _type_error(tree: Expression) -> tuple[Span, str] | None:
    """Constant parts are worked out while loading, so a mismatch among them stops the load."""
    for part in tree.walk():
        if part.kind not in ("Binary", "Unary"):
            continue
        if any(child.kind not in ("Quoted", "Numeral") for child in part.children):
            continue
        if part.text in ("&&", "||", "!"):
            return part.span, f"`{part.text}` needs `true` or `false`, or a comparison"
        words = [x.text[1:-1].strip() for x in part.children if x.kind == "Quoted"]
        if part.text in _ARITHMETIC and any(word and as_number(word) is None for word in words):
            return part.span, f"`{part.text}` needs numbers"
    return None

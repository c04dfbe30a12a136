from collections.abc import Iterator

from fgd_lsp.language.spelling import nearest
from fgd_lsp.language.types import KEY_TYPES, SIGNAL_TYPES, type_info, type_support
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import HINT, WARNING, Finding, did_you_mean, rename_to
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.members import KEY
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.values import as_number
from fgd_lsp.syntax.wording import quoted

_USUAL_KEY_TYPES = [name for name in KEY_TYPES if name != "void"]
_ENDINGS = "0123456789s"


@rule("unknown-type", BY_EDITOR, DECLARATION)
def unknown_type(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """No editor knows this type of key, input or output.

    TrenchBroom and Hammer++ treat such a key as text. For them it is a warning if the type looks
    misspelt, and a hint if it looks invented, as `color` and `vector3` do.

    ```fgd hammer
    @PointClass = crate [ weight(intger) : "Weight" ]
    ```
    """
    for member in node.members:
        is_key = member.kind == KEY
        if member.type in KEY_TYPES or not member.type or type_info(member.type, is_key):
            continue
        if ":" in member.type and audience.has("source2"):
            continue
        guess = nearest(member.type, _USUAL_KEY_TYPES if is_key else SIGNAL_TYPES)
        if guess == "color1" and not any(map(str.isdigit, member.type)):
            parts = [as_number(x) or 0 for x in (member.default or "").split()]
            guess = guess if parts and max(parts) <= 1 else "color255"
        message = f"unknown type {quoted(member.type)}{did_you_mean(guess)}"
        fixes = rename_to(guess or "string", member.type_span)
        effects = type_support(":" if ":" in member.type else "", is_key)
        if audience.verdict(effects):
            yield Finding(member.type_span, message, effects, fixes)
        else:
            message += " (it will be treated as text)"
            yield Finding(
                member.type_span,
                message,
                None,
                fixes,
                severity=WARNING if _is_misspelt(member.type) else HINT,
            )


def _is_misspelt(name: str) -> bool:
    meant = nearest(name, _USUAL_KEY_TYPES, strict=True)
    return meant is not None and meant.rstrip(_ENDINGS) != name.rstrip(_ENDINGS)

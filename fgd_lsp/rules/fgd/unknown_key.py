from collections.abc import Iterator

from fgd_lsp.language.key_references import key_references
from fgd_lsp.language.spelling import nearest
from fgd_lsp.model.inheritance import members_of
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import HINT, WARNING, Finding, did_you_mean, rename_to
from fgd_lsp.rules.registry import CLASS, rule
from fgd_lsp.syntax.nodes import EXPRESSION_HELPERS
from fgd_lsp.syntax.wording import quoted

_KEYLESS = ("base", "size", "color", "appliesto", "autovis")
# Entities have these whether or not the FGD declares them.
_IMPLICIT = ("classname", "origin", "angles", "angle", "spawnflags", "targetname", "model")
# Expressions pass these on for every class, in case a mapper adds them.
_MODEL_SETTINGS = ("skin", "frame", "scale")


@rule("unknown-key", WARNING, CLASS)
def unknown_key(audience: Audience, symbol: ClassSymbol) -> Iterator[Finding]:
    """A helper or a model expression names a key that the class does not have.

    The helper then draws nothing, and the expression sees an empty value. Base classes are not
    checked, since the classes that use them may declare the key.

    ```fgd
    @PointClass sphere(raduis) = bell [ radius(integer) : "Radius" : 64 ]
    ```
    """
    if not symbol.is_complete or not symbol.is_placeable:
        return
    for helper in symbol.node.helpers:
        is_foreign = helper.name in EXPRESSION_HELPERS and helper.raw_arguments is not None
        if helper.name in _KEYLESS or (is_foreign and not audience.has("trenchbroom")):
            continue
        for name, span in key_references(helper):
            members = members_of(symbol, audience.editors[0].inheritance)
            if members.find(name) or name in _IMPLICIT or not name.replace(".", "_").isidentifier():
                continue
            if helper.expression and name in _MODEL_SETTINGS:
                continue
            guess = nearest(name, [key.node.name for key in members.keys.values()])
            message = f"{quoted(symbol.name)} has no key {quoted(name)}{did_you_mean(guess)}"
            # Source 2's helpers are known only from their use.
            severity = HINT if audience.has("source2") and not guess else WARNING
            yield Finding(span, message, None, rename_to(guess, span), severity=severity)

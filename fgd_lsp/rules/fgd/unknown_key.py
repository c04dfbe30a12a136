from collections.abc import Iterator

from fgd_lsp.language.key_references import key_references
from fgd_lsp.language.spelling import nearest
from fgd_lsp.model.inheritance import members_of
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._classes import doubt
from fgd_lsp.rules.fgd._repeats import kept_helpers
from fgd_lsp.rules.findings import HINT, WARNING, Finding, did_you_mean, rename_to
from fgd_lsp.rules.registry import CLASS, rule
from fgd_lsp.syntax.members import Name
from fgd_lsp.syntax.nodes import EXPRESSION_HELPERS, Helper
from fgd_lsp.syntax.wording import quoted

_SHORT = 3  # A strict search allows no slip in a name this short.
_KEYLESS = ("base", "size", "color", "appliesto", "autovis")
# Entities have these whether or not the FGD declares them.
_IMPLICIT = ("classname", "origin", "angles", "angle", "spawnflags", "targetname", "model")
# Expressions pass these on for every class, in case a mapper adds them.
_MODEL_SETTINGS = ("skin", "frame", "scale")
# `model != Null` works because no entity has such a key, so that it reads as empty.
_NOTHING = ("null", "undefined", "none")


@rule("unknown-key", WARNING, CLASS)
def unknown_key(audience: Audience, symbol: ClassSymbol) -> Iterator[Finding]:
    """A helper or a model expression names a key that the class does not have.

    The helper then draws nothing, and the expression sees an empty value. Base classes are not
    checked, since the classes that use them may declare the key. A model expression can read any
    key that a mapper adds, so there it is a hint, unless the name is close to a declared key's.

    ```fgd
    @PointClass sphere(raduis) = bell [ radius(integer) : "Radius" : 64 ]
    ```
    """
    for helper, (name, span) in unknown_keys(audience, symbol):
        keys = members_of(symbol, audience.editors[0].inheritance).keys
        names = [key.node.name for key in keys.values()]
        near = nearest(name, names, strict=True)
        if not symbol.is_complete:
            if near:
                yield doubt(name, near, span)
            continue
        guess = near or nearest(name, names)
        message = f"this class has no key {quoted(name)}{did_you_mean(guess)}"
        # Source 2's helpers are known only from their use.
        is_open = helper.expression is not None or audience.has("source2")
        is_slip = near or (guess and len(name) <= _SHORT)
        severity = HINT if is_open and not is_slip else WARNING
        yield Finding(span, message, None, rename_to(guess, span), severity=severity)


def unknown_keys(audience: Audience, symbol: ClassSymbol) -> Iterator[tuple[Helper, Name]]:
    if not symbol.is_placeable or symbol.node.slips:
        return
    for helper in symbol.node.helpers:
        is_foreign = helper.name in EXPRESSION_HELPERS and helper.raw_arguments is not None
        if helper.name in _KEYLESS or (is_foreign and not audience.has("trenchbroom")):
            continue
        for reference in key_references(helper):
            name = reference.text
            members = members_of(symbol, audience.editors[0].inheritance)
            if members.find(name) or name in _IMPLICIT or not name.replace(".", "_").isidentifier():
                continue
            is_meant = helper.expression and (name in _MODEL_SETTINGS or name.lower() in _NOTHING)
            if not is_meant and helper in kept_helpers(audience, symbol.node):
                yield helper, reference

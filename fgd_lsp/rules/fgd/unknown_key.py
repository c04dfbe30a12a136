from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.language.key_references import key_references
from fgd_lsp.language.spelling import nearest
from fgd_lsp.model.inheritance import Resolved, members_of
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._classes import doubt, where
from fgd_lsp.rules.fgd._repeats import kept_helpers
from fgd_lsp.rules.findings import HINT, WARNING, Finding, did_you_mean, rename_to
from fgd_lsp.rules.registry import SCOPE, rule
from fgd_lsp.syntax.members import KEY, Member, Name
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


class _Miss(NamedTuple):
    place: Place
    finding: Finding
    name: str
    inherited: Resolved | None  # A base's key that is a slip away.


@rule("unknown-key", WARNING, SCOPE)
def unknown_key(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """A helper or a model expression names a key that the class does not have.

    The helper then draws nothing, and the expression sees an empty value. Base classes are not
    checked, since the classes that use them may declare the key. A model expression can read any
    key that a mapper adds, so there it is a hint, unless the name is close to a declared key's.
    Where it is a base's key that is misspelt, that key is marked, and not the helpers of its heirs.

    ```fgd
    @PointClass sphere(raduis) = bell [ radius(integer) : "Radius" : 64 ]
    ```
    """
    memo = repr(("unknown keys", [editor.name for editor in audience.editors]))
    suspects: dict[tuple[Member, str], list[_Miss]] = {}
    for symbol in scope.symbols:
        if memo not in symbol.memo:
            symbol.memo[memo] = list(_misses(audience, symbol))
        for miss in symbol.memo[memo]:
            if miss.inherited:
                suspects.setdefault((miss.inherited.node, miss.name), []).append(miss)
            else:
                yield miss.place, miss.finding
    for (_, name), misses in suspects.items():
        key = misses[0].inherited
        if key and _is_misspelt(scope, key, name):
            yield _misspelt_declaration(key, name, misses)
        else:
            yield from ((miss.place, miss.finding) for miss in misses)


def _misses(audience: Audience, symbol: ClassSymbol) -> Iterator[_Miss]:
    for helper, (name, span) in unknown_keys(audience, symbol):
        place = Place(symbol.file, symbol.node, span)
        members = members_of(symbol, audience.editors[0].inheritance)
        keys = {key.node.name: key for key in members.keys.values()}
        near = nearest(name, list(keys), strict=True)
        if not symbol.is_complete:
            if near:
                yield _Miss(place, doubt(name, near, span), name, None)
            continue
        guess = near or nearest(name, list(keys))
        message = f"this class has no key {quoted(name)}{did_you_mean(guess)}"
        # Source 2's helpers are known only from their use.
        is_open = helper.expression is not None or audience.has("source2")
        is_slip = near or (guess and len(name) <= _SHORT)
        severity = HINT if is_open and not is_slip else WARNING
        finding = Finding(span, message, None, rename_to(guess, span), severity=severity)
        inherited = keys[near] if near and keys[near].owner is not symbol else None
        yield _Miss(place, finding, name, inherited)


def _is_misspelt(scope: Scope, key: Resolved, name: str) -> bool:
    """Whether nothing else spells the key as its base does, and something agrees with the heirs."""
    spelt = key.node.name.lower()
    label = key.node.label.lower().replace(" ", "")
    if spelt.replace("_", "") in label or spelt in _IMPLICIT:
        return False
    if "key spellings" not in scope.memo:
        nodes = scope.load.classes
        names = [member.name for node in nodes for member in node.members]
        names += [x.text for node in nodes for one in node.helpers for x in key_references(one)]
        scope.memo["key spellings"] = Counter(map(str.lower, names))
    spellings: Counter[str] = scope.memo["key spellings"]
    is_agreed = spellings[name.lower()] > 1 or name.lower().replace("_", "") in label
    return spellings[spelt] <= 1 and is_agreed


def _misspelt_declaration(key: Resolved, name: str, misses: list[_Miss]) -> tuple[Place, Finding]:
    if all(miss.place.file is not key.file for miss in misses):
        # The base's file may be checked without these heirs, so the first stands in for it.
        place = misses[0].place
        message = (
            f"{quoted(key.owner.name)} spells this key {quoted(key.node.name)}; "
            f"correct it on {where(key.place, place.file)}"
        )
        return place, Finding(place.relative, message, related=((key.place, "declared here"),))
    message = (
        f"the classes that inherit {quoted(key.node.name)} name {quoted(name)} in their helpers"
        f"{did_you_mean(name)}"
    )
    related = tuple((miss.place, "named here") for miss in misses[:10])
    span = key.node.name_span
    return key.place, Finding(span, message, None, rename_to(name, span), related)


def unknown_keys(audience: Audience, symbol: ClassSymbol) -> Iterator[tuple[Helper, Name]]:
    if not symbol.is_placeable or symbol.node.slips:
        return
    for helper in symbol.node.helpers:
        is_foreign = helper.name in EXPRESSION_HELPERS and helper.raw_arguments is not None
        if helper.name in _KEYLESS or (is_foreign and not audience.has("trenchbroom")):
            continue
        for reference in key_references(helper):
            name = reference.text
            if name in _IMPLICIT or not name.replace(".", "_").isidentifier():
                continue
            # The classes of included files come here too, and most need not be resolved.
            is_own = any(x.name == name and x.kind == KEY for x in symbol.node.members)
            if is_own or members_of(symbol, audience.editors[0].inheritance).find(name):
                continue
            is_meant = helper.expression and (name in _MODEL_SETTINGS or name.lower() in _NOTHING)
            if not is_meant and helper in kept_helpers(audience, symbol.node):
                yield helper, reference

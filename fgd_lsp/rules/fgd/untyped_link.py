from collections.abc import Iterator

from fgd_lsp.language.constructs import UNTYPED_LINK
from fgd_lsp.language.editors import TRENCHBROOM_RULES
from fgd_lsp.model.inheritance import members_of
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd.link_type import LINK_TYPES
from fgd_lsp.rules.findings import Finding, rename_to
from fgd_lsp.rules.registry import BY_EDITOR, SCOPE, rule
from fgd_lsp.syntax.members import KEY, Member


@rule("untyped-link", BY_EDITOR, SCOPE)
def untyped_link(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """`target`, `killtarget` or `targetname` is plain text, although other keys have link types.

    TrenchBroom links these three by their names only while no entity has a key of type
    `target_source` or `target_destination`. After that it goes by the types alone.

    ```fgd trenchbroom
    @PointClass = bell [ targetname(target_source) : "Name" ]
    @PointClass = button [ target(string) : "Target" ]
    ```
    """
    if not audience.minds(UNTYPED_LINK):
        return
    declared = [(symbol, key) for symbol in scope.symbols for key in _link_keys(symbol)]
    untyped = [(symbol, key) for symbol, key in declared if not _is_typed(key)]
    if not untyped or len(untyped) == len(declared):
        return
    in_effect = {key for symbol in scope.classes for key in _keys_of_entity(symbol)}
    if not any(map(_is_typed, in_effect)):
        return
    for symbol, key in untyped:
        if key in in_effect:
            expected = LINK_TYPES[key.name]
            message = f"other keys have link types, so `{key.name}` needs `{expected}`"
            fixes = rename_to(expected, key.type_span)
            finding = Finding(key.type_span, message, UNTYPED_LINK.support, fixes)
            yield Place(symbol.file, symbol.node, key.type_span), finding


def _is_typed(key: Member) -> bool:
    return key.type in LINK_TYPES.values()


def _is_link(key: Member) -> bool:
    """A `target` with a list of choices, or a number, is put to some other use."""
    is_named = key.name in LINK_TYPES and key.type not in ("choices", "flags", "integer", "float")
    return key.kind == KEY and (is_named or _is_typed(key))


def _link_keys(symbol: ClassSymbol) -> list[Member]:
    memo = symbol.node.memo
    if "link keys" not in memo:
        memo["link keys"] = list(filter(_is_link, symbol.node.members))
    keys: list[Member] = memo["link keys"]
    return keys


def _keys_of_entity(symbol: ClassSymbol) -> list[Member]:
    """The link keys that a placeable class ends up with."""
    if "link keys" not in symbol.memo:
        members = members_of(symbol, TRENCHBROOM_RULES).keys.values() if symbol.is_placeable else ()
        symbol.memo["link keys"] = [key.node for key in members if _is_link(key.node)]
    keys: list[Member] = symbol.memo["link keys"]
    return keys

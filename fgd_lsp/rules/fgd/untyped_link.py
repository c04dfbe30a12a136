import re
from collections.abc import Iterator

from fgd_lsp.language.constructs import UNTYPED_LINK
from fgd_lsp.language.editors import TRENCHBROOM_RULES
from fgd_lsp.model.inheritance import Resolved, members_of
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd.link_type import LINK_TYPES
from fgd_lsp.rules.findings import Finding, rename_to
from fgd_lsp.rules.registry import BY_EDITOR, SCOPE, rule
from fgd_lsp.syntax.members import Member

_TYPES = frozenset(LINK_TYPES.values())
_NAMES_A_CLASS = re.compile(r"(?i)to spawn\W*$|class ?name")  # As on Quake 2's `target_spawner`.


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
    in_effect = {key.node: key for symbol in scope.symbols for key in _link_keys(symbol)}
    if not any(map(_is_typed, in_effect)):
        return
    for node, key in in_effect.items():
        if not _is_typed(node):
            expected, span = LINK_TYPES[node.name], node.type_span
            message = f"other keys have link types, so `{node.name}` needs `{expected}`"
            finding = Finding(span, message, UNTYPED_LINK.support, rename_to(expected, span))
            yield Place(key.file, key.declaration, span), finding


def _is_typed(key: Member) -> bool:
    return key.type in _TYPES


def _is_link(key: Member) -> bool:
    """A `target` that holds a choice, a number or a class name is put to some other use."""
    is_named = key.name in LINK_TYPES and key.type not in ("choices", "flags", "integer", "float")
    return (is_named and not _NAMES_A_CLASS.search(key.label)) or _is_typed(key)


def _link_keys(symbol: ClassSymbol) -> list[Resolved]:
    """Those that an entity ends up with. TrenchBroom does not count the keys of a mere base."""
    keys: list[Resolved] | None = symbol.memo.get("link keys")
    if keys is None:
        members = members_of(symbol, TRENCHBROOM_RULES).keys.values() if symbol.is_placeable else ()
        keys = symbol.memo["link keys"] = [key for key in members if _is_link(key.node)]
    return keys

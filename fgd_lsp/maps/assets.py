"""Where a map's entities name a model, a sprite, a material or a sound."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fgd_lsp.language.assets import Use
from fgd_lsp.maps.document import Entity, MapDocument, Pair
from fgd_lsp.maps.level import Level
from fgd_lsp.model.asset_uses import use_in_key
from fgd_lsp.model.assets import assets_for

if TYPE_CHECKING:
    from fgd_lsp.model.game_assets import Assets


def assets_of_level(level: Level) -> "Assets | None":
    scope = level.definitions.scope
    editor = "hammer" if level.is_vmf else scope.editors[0].name if scope else "trenchbroom"
    return assets_for(level.workspace, level.file, level.definitions.setup, editor)


def uses_in(level: Level, entity: Entity) -> Iterator[tuple[Pair, Use, bool]]:
    """Each with whether it is only the FGD's default."""
    owner = level.classes.of(entity)
    for pair in entity.pairs:
        value = pair.value
        if pair.guessed or not ("." in value or "/" in value or "\\" in value):
            continue
        key = level.classes.declared_key(entity, pair.key)
        # Hammer keeps the keys of an entity's former class, which the game then ignores.
        if key is None and owner and owner.is_complete and level.is_vmf:
            continue
        if use := use_in_key(pair.key, key.node.type if key else "string", value):
            yield pair, use, key is not None and key.default == value


def is_decompiled(document: MapDocument) -> bool:
    """Then its own files may be packed into the compiled map, where they are not looked for."""
    return any("decompiled" in world.get("comment").lower() for world in document.worlds)

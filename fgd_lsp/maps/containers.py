"""TrenchBroom's layers and groups, which it stores as `func_group` entities."""

import re
from typing import NamedTuple

from fgd_lsp.maps.document import Entity, MapDocument, MapFormat, Pair

LAYER, GROUP = "layer", "group"
_NUMBER = re.compile(r"\s*\+?([0-9]{1,18})")


class Address(NamedTuple):
    """Layers and groups are numbered apart, so one of each may have the same id."""

    kind: str
    id: int | None


def kind_of(entity: Entity) -> str | None:
    kind = entity.get("_tb_type") if entity.classname == "func_group" else ""
    return {"_tb_layer": LAYER, "_tb_group": GROUP}.get(kind)


def containers_in(document: MapDocument) -> list[tuple[Entity, Address]]:
    groups = document.by_class.get("func_group", ()) if document.format is MapFormat.QUAKE else ()
    return [(x, _address(kind, x.get("_tb_id"))) for x in groups if (kind := kind_of(x))]


def membership(entity: Entity) -> tuple[Pair, Address] | None:
    """The key that puts the entity in a layer or a group. Of both, the layer counts."""
    if entity.is_world or kind_of(entity) == LAYER:
        return None
    for kind in LAYER, GROUP:
        if (pair := entity.find(f"_tb_{kind}")) and pair.value.strip():
            return pair, _address(kind, pair.value)
    return None


def _address(kind: str, text: str) -> Address:
    number = _NUMBER.match(text)
    return Address(kind, int(number[1]) if number else None)

"""Keys that belong in a map although no FGD declares them."""

import re
from functools import lru_cache

from fgd_lsp.language.engines import FREE_FORM_CLASSES
from fgd_lsp.maps.document import Entity, MapFormat
from fgd_lsp.maps.key_forms import is_for_child, plain_key

_EVERY_MAP = {
    "classname": "The entity's class.",
    "origin": "The entity's position: x, y and z.",
    "angles": "The entity's pitch, yaw and roll in degrees.",
    "angle": "The entity's yaw in degrees. -1 is up and -2 is down.",
    "spawnflags": "The sum of the entity's flags.",
    "targetname": "The name by which other entities point at this one.",
    "mapversion": "Written by the editor.",
}
_VMF = _EVERY_MAP | {
    "id": "Hammer's number for the entity.",
    **dict.fromkeys(("hammerid", "comment", "comments"), "Written by the editor or a decompiler."),
    **dict.fromkeys(
        (
            *("mins", "maxs", "rendercolor", "renderamt"),
            *("disableshadows", "disablereceiveshadows", "nodamageforces"),
        ),
        "The game accepts this key on any entity.",
    ),
}
_QUAKE = _EVERY_MAP | {
    "model": "The entity's model, or with `*` the brushes of another entity.",
    "mangle": "The entity's rotation.",
    "wad": "The texture collections that the compiler reads.",
}
# What Hammer's helpers save: overlays, the corners of breakable glass, ropes, instance variables.
_HELPER_KEY = re.compile(
    r"basis(?:origin|u|v|normal)|(?:start|end)[uv]|uv[0-3]|(?:lower|upper)(?:left|right)|error"
    r"|replace[0-9]*|parm[0-9]+|nodeid|spawnpoint"
)
_COMPILER_KEY = re.compile(r"_.*|zhlt_.*|light_origin", re.DOTALL)
_CUSTOM_PREFIXES = ("$s_", "$i_", "$f_", "$v_")  # Sven Co-op's.
_CONTAINER = "func_group"


@lru_cache(maxsize=1024)
def describe_implicit_key(map_format: MapFormat, key: str) -> str | None:
    if is_for_child(key):
        return "Passed on to what this entity spawns or changes."
    name = map_format.fold(plain_key(key))
    if map_format is MapFormat.VMF:
        return "Written by Hammer." if _HELPER_KEY.fullmatch(name) else _VMF.get(name)
    if name.startswith("_tb_"):
        return "Written by TrenchBroom."
    if name.startswith(_CUSTOM_PREFIXES):
        return "A value that the mapper keeps on the entity, for scripts and other entities."
    if _COMPILER_KEY.fullmatch(name):
        return "Read by the compiler or the editor, not by the game."
    return _QUAKE.get(name)


def has_free_form_keys(entity: Entity) -> bool:
    return entity.classname in FREE_FORM_CLASSES


def is_container(entity: Entity) -> bool:
    """A layer or a group, which is stored like an entity but merged into the world."""
    return entity.format is MapFormat.QUAKE and entity.classname == _CONTAINER

"""The types of keys, inputs and outputs."""

from functools import cache
from typing import NamedTuple

from fgd_lsp.language.editors import (
    EVERY_EDITOR,
    HAMMERS,
    LATER_HAMMERS,
    SOURCE_AND_2,
    SOURCE_TOOLS,
    only,
)
from fgd_lsp.language.effects import DOUBTFUL, DROPS_CLASS, OK, REFUSES, Support, support
from fgd_lsp.syntax.values import as_integer, as_number

# What a value looks like.
TEXT, INTEGER, NUMBER, BOOLEAN, VECTOR, COLOR, AXIS, IDS, CLASS_NAME = (
    "text",
    "a whole number",
    "a number",
    "0 or 1",
    "three numbers",
    "three or four numbers",
    "two points of three numbers",
    "whole numbers",
    "a class name",
)


class TypeInfo(NamedTuple):
    name: str
    form: str
    editors: frozenset[str]  # Those known to give it a meaning.
    summary: str
    stand_in: str = "string"  # The nearest type for an editor that lacks this one.


_CLASSIC = EVERY_EDITOR - {"trenchbroom"}
_NOT_WORLDCRAFT = EVERY_EDITOR - {"worldcraft"}
_LATER = LATER_HAMMERS | {"srctools", "source2"}
_S2, _ST, _JACK = only("source2"), only("srctools"), only("jack")
_TABLE = (
    TypeInfo("string", TEXT, EVERY_EDITOR, "Any text."),
    TypeInfo("integer", INTEGER, EVERY_EDITOR, "A whole number. Its default has no quotes."),
    TypeInfo(
        "float", NUMBER, _NOT_WORLDCRAFT, "A number with decimals. Put its default in quotes."
    ),
    TypeInfo("choices", TEXT, EVERY_EDITOR, "One value from a list, shown as a drop-down."),
    TypeInfo(
        "flags", INTEGER, EVERY_EDITOR, "Check boxes. The map stores the sum of the ticked bits."
    ),
    TypeInfo("boolean", BOOLEAN, _LATER, "Yes or no, stored as 1 or 0.", "choices"),
    TypeInfo(
        "target_source", TEXT, EVERY_EDITOR, "This entity's own name, by which others point at it."
    ),
    TypeInfo("target_destination", TEXT, EVERY_EDITOR, "The name of another entity."),
    TypeInfo(
        "target_name_or_class", TEXT, SOURCE_AND_2, "The name of another entity, or a class name."
    ),
    TypeInfo(
        "color255",
        COLOR,
        EVERY_EDITOR,
        "Red, green and blue from 0 to 255, and an optional brightness.",
    ),
    TypeInfo(
        "color1",
        COLOR,
        _NOT_WORLDCRAFT - _S2,
        "Red, green and blue from 0 to 1, and an optional brightness.",
    ),
    TypeInfo("studio", TEXT, _CLASSIC, "The path of a model, with a browser."),
    TypeInfo("sprite", TEXT, _CLASSIC, "The path of a sprite, with a browser."),
    TypeInfo("sound", TEXT, _CLASSIC, "A sound file or a sound script entry, with a browser."),
    TypeInfo("decal", TEXT, SOURCE_TOOLS | {"worldcraft"}, "The material of a decal."),
    TypeInfo("material", TEXT, SOURCE_AND_2, "A material, with a browser."),
    TypeInfo("scene", TEXT, SOURCE_AND_2, "A choreography file."),
    TypeInfo("vector", VECTOR, SOURCE_AND_2, "Three numbers: x, y and z."),
    TypeInfo(
        "origin",
        VECTOR,
        SOURCE_TOOLS | {"trenchbroom"},
        "A position in the world, which moves with an instance.",
    ),
    TypeInfo("vecline", VECTOR, SOURCE_AND_2, "A position in the world, with a line drawn to it."),
    TypeInfo(
        "axis", AXIS, SOURCE_TOOLS, "Two points that form an axis, with a comma between them."
    ),
    TypeInfo("angle", VECTOR, SOURCE_AND_2 | _JACK, "Pitch, yaw and roll in degrees."),
    TypeInfo(
        "angle_negative_pitch",
        NUMBER,
        SOURCE_TOOLS,
        "A pitch whose sign is reversed, as lights use.",
    ),
    TypeInfo("filterclass", TEXT, SOURCE_AND_2, "The name of a filter entity."),
    TypeInfo("npcclass", CLASS_NAME, SOURCE_AND_2, "The name of an `@NPCClass`."),
    TypeInfo("pointentityclass", CLASS_NAME, SOURCE_TOOLS, "The name of a point class."),
    TypeInfo("node_dest", INTEGER, SOURCE_TOOLS, "The number of another AI node.", "integer"),
    TypeInfo("node_id", INTEGER, _LATER, "This AI node's own number.", "integer"),
    TypeInfo("side", IDS, HAMMERS, "The id of one brush face.", "sidelist"),
    TypeInfo("sidelist", IDS, SOURCE_AND_2, "The ids of brush faces, with a picker."),
    TypeInfo("script", TEXT, SOURCE_TOOLS, "A VScript file."),
    TypeInfo("scriptlist", TEXT, SOURCE_AND_2, "VScript files, separated by spaces."),
    TypeInfo("particlesystem", TEXT, _LATER, "The name of a particle effect, with a browser."),
    TypeInfo("instance_file", TEXT, SOURCE_AND_2, "The map that an instance inserts."),
    TypeInfo(
        "instance_variable",
        TEXT,
        SOURCE_AND_2,
        "A `$name` and the value that replaces it inside an instance.",
    ),
    TypeInfo(
        "instance_parm",
        TEXT,
        SOURCE_TOOLS,
        "Declares a `$name` of an instance, with its type and default.",
    ),
    TypeInfo("sky", TEXT, _JACK, "The name of a sky."),
    TypeInfo("scale", TEXT, _JACK, "A factor that also scales the model in the editor."),
    TypeInfo("shader", TEXT, _JACK, "The name of a shader."),
    TypeInfo("soundscape", TEXT, only("strata", "srctools"), "The name of a soundscape."),
    TypeInfo("bool", BOOLEAN, _S2 | _ST | {"strata"}, "Another name for `boolean`.", "choices"),
    TypeInfo("int", INTEGER, _S2 | _ST, "Another name for `integer`.", "integer"),
    TypeInfo("texture", TEXT, _ST, "The path of a texture."),
    TypeInfo(
        "vec_dir", VECTOR, _ST, "A direction: an instance turns it but does not move it.", "vector"
    ),
    TypeInfo("vec_local", VECTOR, _ST, "An offset that an instance leaves alone.", "vector"),
    TypeInfo("angle_pitch", NUMBER, _ST, "A pitch in degrees.", "float"),
    TypeInfo("angle_local", VECTOR, _ST, "Angles that an instance leaves alone.", "angle"),
    TypeInfo("void", TEXT, _ST, "No value. It belongs on inputs and outputs."),
    TypeInfo("remove_key", TEXT, _S2, "Takes an inherited key away."),
    TypeInfo(
        "resource", TEXT, _S2, "An asset of the kind after the colon, as in `resource:model`."
    ),
    TypeInfo(
        "resource_choices", TEXT, _S2, "An asset from a list, as in `resource_choices:model`."
    ),
    TypeInfo("array", TEXT, _S2, "Several values of the type after the colon."),
    TypeInfo("struct", TEXT, _S2, "A record of the `@struct` named after the colon."),
    TypeInfo("vdata_choice", TEXT, _S2, "An entry of the `.vdata` files named after the colon."),
    TypeInfo(
        "subclass_choice", TEXT, _S2, "A subclass from the `.vdata` file named after the colon."
    ),
    TypeInfo("kv3", TEXT, _S2, "Structured data of the kind after the colon."),
    TypeInfo("tag_list", TEXT, _S2, "Any number of tags from a list."),
    TypeInfo(
        "tag_list_dynamic", TEXT, _S2, "Any number of tags, from a list that the editor fills."
    ),
    TypeInfo("node_id_list", TEXT, _S2, "The numbers of several AI nodes."),
    TypeInfo("vector2d", TEXT, _S2, "Two numbers."),
    TypeInfo("local_point", VECTOR, _S2, "A position relative to the entity.", "vector"),
    TypeInfo("world_point", VECTOR, _S2, "A position in the world.", "vector"),
    TypeInfo("localaxis", TEXT, _S2, "An axis relative to the entity."),
    TypeInfo(
        "color255alpha", COLOR, _S2, "Red, green, blue and opacity from 0 to 255.", "color255"
    ),
    TypeInfo("curve", TEXT, _S2, "A curve, with an editor."),
    TypeInfo("text_block", TEXT, _S2, "Text of several lines."),
    *(
        TypeInfo(name, TEXT, _S2, f"The name of {what}.")
        for name, what in {
            "sequence": "an animation of the model",
            "materialgroup": "a skin of the model",
            "bodygroupchoices": "a choice of the model's body groups",
            "modelstatechoices": "a state of the model",
            "lod_level": "a level of detail",
            "parentattachment": "an attachment on the parent's model",
            "model_attachment": "an attachment of the model",
            "model_bone": "a bone of the model",
            "model_bodygroup": "a body group of the model",
            "model_breakpiece": "a piece that the model breaks into",
            "model_cloth_effect": "a cloth effect of the model",
            "model_cloth_vertex_map": "a vertex map of the model's cloth",
            "model_morphchannel": "a morph channel of the model",
            "animgraph": "an animation graph",
            "animgraph_enum": "a value in an animation graph",
            "particle_cfg": "a configuration of a particle effect",
            "panorama_image": "an image of the game's interface",
            "surface_properties": "a kind of surface",
            "collision_property": "a collision setting",
            "propdataname": "a prop data entry",
            "gameunitclass": "a kind of unit",
            "gameitemclass": "a kind of item",
            "npc_ability_name": "an ability of an NPC",
            "pathnodeclass": "a path node class",
        }.items()
    ),
)
KEY_TYPES = {info.name: info for info in _TABLE}

_SIGNAL_EDITORS = SOURCE_AND_2 | {"trenchbroom"}
_SIGNAL_TABLE = (
    TypeInfo("void", TEXT, _SIGNAL_EDITORS, "No parameter."),
    TypeInfo("string", TEXT, _SIGNAL_EDITORS, "The parameter is text."),
    TypeInfo("integer", INTEGER, _SIGNAL_EDITORS, "The parameter is a whole number."),
    TypeInfo("float", NUMBER, _SIGNAL_EDITORS, "The parameter is a number."),
    TypeInfo("bool", BOOLEAN, _SIGNAL_EDITORS, "The parameter is 0 or 1."),
    TypeInfo(
        "boolean",
        BOOLEAN,
        only("trenchbroom", "strata", "source2", "srctools"),
        "The parameter is 0 or 1. Hammer calls this `bool`.",
        "bool",
    ),
    TypeInfo("vector", VECTOR, SOURCE_AND_2, "The parameter is three numbers."),
    TypeInfo("color255", COLOR, SOURCE_AND_2, "The parameter is a colour."),
    TypeInfo("target_destination", TEXT, SOURCE_AND_2, "The parameter names an entity.", "ehandle"),
    TypeInfo(
        "ehandle",
        TEXT,
        SOURCE_TOOLS | {"trenchbroom"},
        "The parameter names an entity. It is the older name of `target_destination`.",
    ),
    TypeInfo("script", TEXT, SOURCE_TOOLS, "The parameter is VScript code."),
    TypeInfo("cpp", TEXT, _S2, "The parameter is described by the game's code."),
)
SIGNAL_TYPES = {info.name: info for info in _SIGNAL_TABLE}

RESOURCE_TYPES = (
    *(
        "file",
        "entity",
        "func",
        "model",
        "mdl",
        "material",
        "mat",
        "texture",
        "tex",
        "sound",
        "snd",
    ),
    *("particle", "choreo", "scene", "vscript_squirrel", "break_chunk", "weapon_script"),
)
LIST_TYPES = ("choices", "flags", "tag_list", "tag_list_dynamic", "resource_choices")
# TrenchBroom warns of a bare number as the default of any other type.
NUMERIC_IN_TRENCHBROOM = ("integer", "float", "choices", "flags")


def base_type(written: str) -> str:
    """`resource` for `resource:model`."""
    return written.partition(":")[0]


def type_info(written: str, is_key: bool = True) -> TypeInfo | None:
    name = base_type(written)
    return KEY_TYPES.get(name) if is_key else SIGNAL_TYPES.get(name) or KEY_TYPES.get(name)


@cache
def type_support(name: str, is_key: bool) -> Support:
    """For a type that some editor knows. Pass "" for any other, and ":" for one with a colon."""
    info = (KEY_TYPES if is_key else SIGNAL_TYPES).get(name)
    editors = info.editors if info else frozenset()
    if not is_key and name in KEY_TYPES:
        editors |= KEY_TYPES[name].editors & (_ST | _S2)
    closed = dict.fromkeys(editors - {"trenchbroom", "hammer", "srctools"}, OK)
    if name == ":":
        return support(REFUSES, DROPS_CLASS, REFUSES, source2=OK)
    if is_key:
        closed["hammer++"] = OK  # It treats what it does not know as text, as TrenchBroom does.
        closed.setdefault("worldcraft", DOUBTFUL)
        if not editors & HAMMERS:
            closed.setdefault("jack", DOUBTFUL)
    if not editors:
        closed["source2"] = DOUBTFUL
    return support(
        OK if is_key or "trenchbroom" in editors else REFUSES,
        OK if "hammer" in editors else DROPS_CLASS,
        OK if "srctools" in editors else REFUSES,
        **closed,
    )


def fits(form: str, value: str) -> bool:
    """Whether a value that is not blank has the form of its type."""
    if form in (TEXT, CLASS_NAME):
        return True
    if form == BOOLEAN:
        return value.strip().lower() in ("0", "1", "yes", "no", "true", "false")
    words = value.replace(",", " ").split() if form == AXIS else value.split()
    read = as_integer if form in (INTEGER, IDS) else as_number
    counts = {INTEGER: (1,), NUMBER: (1,), VECTOR: (3,), COLOR: (3, 4), AXIS: (6,)}
    return len(words) in counts.get(form, (len(words),)) and None not in map(read, words)

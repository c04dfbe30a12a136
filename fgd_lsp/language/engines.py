"""What engines, map compilers and editors read from a map, so that no game code has to."""

import re
from typing import NamedTuple


class Engine(NamedTuple):
    name: str
    editor: str  # The one that a first FGD is written for, unless another is named.
    folds_class_case: bool
    folds_key_case: bool
    tool_classes: frozenset[str]  # A compiler or an editor consumes them, with all their keys.
    keys: frozenset[str]  # Valid on any class.
    world_keys: frozenset[str]


def _words(*texts: str) -> frozenset[str]:
    return frozenset(" ".join(texts).lower().split())


_ANY_TOOL_CLASSES = """worldspawn func_group func_detail func_instance func_instance_parms info_null
    misc_external_map misc_prefab info_compile_parameters"""
_ANY_KEYS = "classname origin angle angles spawnflags model mapversion comment comments"
_QUAKE_TOOL_CLASSES = """func_detail_illusionary func_detail_wall func_detail_fence func_areaportal
    func_illusionary_visblocker light light_environment light_sun light_spot lightjunior
    misc_model dynamiclight"""
_LIGHT_KEYS = """light style color wait delay mangle target targetname radius fade scale intensity
    linear falloff cone anglesense softangle spotlight sun sunlight pitch pattern spotlightofs"""
_QUAKE_WORLD_KEYS = "wad message light sunlight ambient minlight sun_mangle"

GOLDSRC = Engine(
    "GoldSrc",
    "jack",
    folds_class_case=False,
    folds_key_case=False,
    tool_classes=_words(
        _ANY_TOOL_CLASSES,
        """info_texlights info_sunlight info_smoothvalue info_translucent info_angularfade
        info_hullshape info_overview_point info_chopscale info_minlights info_unittype
        light_surface light_shadow light_bounce func_vis info_portal info_leaf""",
    ),
    # The fields of `entvars_t`, and what the compilers read from brush entities.
    keys=_words(
        _ANY_KEYS,
        """globalname oldorigin velocity basevelocity movedir avelocity punchangle v_angle fixangle
        idealpitch pitch_speed ideal_yaw yaw_speed modelindex viewmodel weaponmodel absmin absmax
        mins maxs size ltime nextthink solid movetype skin body effects gravity friction
        light_level frame scale sequence animtime framerate controller blending rendermode renderamt
        rendercolor renderfx health frags weapons takedamage deadflag view_ofs button impulse chain
        dmg_inflictor enemy aiment owner groundentity flags colormap team max_health teleport_time
        armortype armorvalue waterlevel watertype target targetname netname message dmg_take
        dmg_save dmg dmgtime noise noise1 noise2 noise3 speed air_finished pain_finished
        radsuit_finished light_origin model_center style""",
    ),
    world_keys=_words("wad light skyname maxrange wateralpha compiler"),
)
SOURCE = Engine(
    "Source",
    "hammer",
    folds_class_case=True,
    folds_key_case=True,
    tool_classes=_words(
        _ANY_TOOL_CLASSES,
        """prop_static static_prop prop_detail prop_detail_sprite env_cubemap info_lighting
        info_overlay info_overlay_transition info_no_dynamic_shadow info_mass_center func_ladder
        func_viscluster func_detail_blocker func_subtract func_instance_origin parallax_obb
        light_directional func_proprrespawnzone env_sprite_clientside test_sidelist
        func_instance_io_proxy""",
    ),
    keys=_words(
        _ANY_KEYS,
        """targetname hammerid id nodeid mindxlevel maxdxlevel vrad_brush_cast_shadows
        lightmapscale nodeheight nextkey movespeed positioninterpolator timemodifier skinset
        parent_attachment_point vscript_init_code vscript_init_code2""",
    ),
    world_keys=_words(
        """detailvbsp detailmaterial skyname maxpropscreenwidth minpropscreenwidth paintinmap
        maxblobcount"""
    ),
)
QUAKE = Engine(
    "Quake",
    "trenchbroom",
    folds_class_case=False,
    folds_key_case=False,
    tool_classes=_words(_ANY_TOOL_CLASSES, _QUAKE_TOOL_CLASSES),
    # The fields that the engine requires of all code, and those that later engines add.
    keys=_words(
        _ANY_KEYS,
        """modelindex absmin absmax ltime movetype solid oldorigin velocity avelocity punchangle
        frame skin effects mins maxs size touch use think blocked nextthink groundentity health
        frags weapon weaponmodel weaponframe currentammo ammo_shells ammo_nails ammo_rockets
        ammo_cells items takedamage chain deadflag view_ofs button0 button1 button2 impulse fixangle
        v_angle idealpitch netname enemy flags colormap team max_health teleport_time armortype
        armorvalue waterlevel watertype ideal_yaw yaw_speed aiment goalentity target targetname
        dmg_take dmg_save dmg_inflictor owner movedir message sounds noise noise1 noise2 noise3
        light alpha scale""",
    ),
    world_keys=_words(
        _QUAKE_WORLD_KEYS,
        """fog sky skyname skybox qlsky skyfog wateralpha lavaalpha slimealpha telealpha
        fog_density fog_red fog_green fog_blue fog_alpha fog_start fog_end fog_height gridsize""",
    ),
)
QUAKE2 = Engine(
    "Quake 2",
    "trenchbroom",
    folds_class_case=False,
    folds_key_case=True,
    tool_classes=_words(_ANY_TOOL_CLASSES, _QUAKE_TOOL_CLASSES),
    keys=_words(_ANY_KEYS, "light mangle phong"),
    world_keys=_words(_QUAKE_WORLD_KEYS, "luxel_size patch_size brightness saturation contrast"),
)
QUAKE3 = QUAKE2._replace(
    name="Quake 3",
    editor="jack",
    tool_classes=_words(_ANY_TOOL_CLASSES, _QUAKE_TOOL_CLASSES, "item_botroam"),
    # The bots' library reads the map by itself.
    keys=_words(
        _ANY_KEYS,
        """light notbot weight modelscale modelscale_vec lightmapscale terrain layers shader
        alphamap""",
    ),
    world_keys=_words(_QUAKE_WORLD_KEYS, "gridsize blocksize chopsize distancecull fogclip color"),
)
ENGINES = {engine.name: engine for engine in (GOLDSRC, SOURCE, QUAKE, QUAKE2, QUAKE3)}

# The class that all others of GoldSrc and Source derive from.
ROOT_CLASS = "CBaseEntity"
# The engine or the entity itself hands these classes' keys, inputs and outputs on to another.
HANDED_ON = {
    **dict.fromkeys(_words("info_hint info_node info_node_hint info_node_air"), "ai_hint"),
    **dict.fromkeys(_words("info_node_air_hint info_node_climb"), "ai_hint"),
    "prop_physics": "prop_physics_multiplayer",
}
# Classes whose keys are names that the mapper chooses.
FREE_FORM_CLASSES = _words("multi_manager game_player_equip multi_watcher")
# Of those, the ones whose keys name classes to spawn.
EQUIPPING_CLASSES = _words("game_player_equip")
# Fields that hold an entity's state, or that the editor or compiler fills. No FGD needs them.
STATE_KEYS = _words(
    _ANY_KEYS,
    """modelindex mins maxs size absmin absmax ltime nextthink flags solid movetype velocity
    oldorigin movedir state pos1 pos2 takedamage deadflag waterlevel watertype hammerid
    world_mins world_maxs portalnumber""",
)
INTERNAL_SIGNAL = "_"  # How the names begin of inputs that only the code sends.

_TOOL_CLASS = re.compile(r"_.*|(?:comp|propper|hammer|editor|zhlt|tb)_.*|func_detail_.*")
_TOOL_KEY = re.compile(r"_.*|(?:zhlt|vrad|vbsp|comp|editor|q3map|hammer|srctools)_.*|linedivider.*")
_LIGHT_CLASS = re.compile(r"(?:\w+_)?lights?(?:_\w+|junior)?")
_LIGHT_CLASS_KEYS = _words(_LIGHT_KEYS, "sunspreadangle")
# What an FGD says of a class or key that is not for the game.
_NOT_FOR_THE_GAME = re.compile(
    r"(?i)\b(?:editors?|hammer|trenchbroom|j\.?a\.?c\.?k|worldcraft|compil(?:e|er|ers|ing)|preview"
    r"|[qv]bsp|vrad|vvis|q3map2?|hl(?:rad|csg|bsp|vis)|[zv]hlt|ericw|tyrutils|obsolete|deprecated"
    r"|postcompiler|unused|not (?:used|implemented)|no longer|does nothing|no effect)\b"
    r"|\[HA\]"  # HammerAddons marks so what its postcompiler handles.
)
# How the names of classes that mappers place begin.
_PLACED = re.compile(
    r"(?:ai|air|ambient|ammo|env|event|filter|func|game|info|item|light|logic|math|misc|monster|npc"
    r"|path|phys|point|prop|scripted|shooter|target|team|trap|trigger|turret|weapon)_\w+"
)
_POINT_TRIGGER = re.compile(
    r"trigger_(?:relay|auto|always|camera|changetarget|counter|elevator|key|random|timer)\w*"
    r"|func_(?:timer|clock|useableladder|ladderendpoint|fish_pool)"
)


def is_tool_class(engine: Engine, name: str) -> bool:
    return name.lower() in engine.tool_classes or _TOOL_CLASS.fullmatch(name) is not None


def tool_keys(engine: Engine, class_name: str) -> frozenset[str]:
    """In lower case, the keys of a class that the engine, a compiler or an editor reads."""
    if class_name == "worldspawn":
        return engine.keys | engine.world_keys
    return engine.keys | _LIGHT_CLASS_KEYS if is_light(class_name) else engine.keys


def is_tool_key(engine: Engine, class_name: str, key: str) -> bool:
    return key.lower() in tool_keys(engine, class_name) or bool(_TOOL_KEY.fullmatch(key.lower()))


def is_light(class_name: str) -> bool:
    """Light compilers read these, and each adds keys of its own."""
    return _LIGHT_CLASS.fullmatch(class_name.lower()) is not None


def is_said_not_for_the_game(text: str) -> bool:
    return _NOT_FOR_THE_GAME.search(text) is not None


def is_named_for_placing(class_name: str) -> bool:
    return _PLACED.fullmatch(class_name) is not None


def is_named_for_brushes(class_name: str) -> bool:
    is_brush = class_name.startswith(("func_", "trigger_", "momentary_", "worldspawn"))
    return is_brush and not _POINT_TRIGGER.fullmatch(class_name)

"""Helpers: the calls between a class's kind and its `=`."""

from functools import cache
from typing import NamedTuple

from fgd_lsp.language.editors import EVERY_EDITOR, HAMMERS, SOURCE_AND_2, SOURCE_TOOLS, only
from fgd_lsp.language.effects import (
    DOUBTFUL,
    DROPS_CLASS,
    OK,
    TROUBLE,
    WARNS,
    Effect,
    Support,
    support,
)

ANY_CLASS, POINT_ONLY = "any", "point"
KEY_MARK = "$"


class HelperInfo(NamedTuple):
    name: str
    # One word for each argument, with the commas as written. `$radius` names a key of this class;
    # a last word of `...` repeats the one before it.
    signature: str
    counts: tuple[int, ...] | None  # The numbers of arguments that it takes, where that is known.
    editors: frozenset[str]
    summary: str
    fits: str = ANY_CLASS

    @property
    def parameters(self) -> list[str]:
        return self.signature.replace(",", " ").split()

    @property
    def usage(self) -> str:
        if self.name == "halfgridsnap":
            return self.name
        return f"{self.name}({self.signature.replace(KEY_MARK, '')})"

    def names_key(self, index: int) -> bool:
        parameters = self.parameters
        if parameters[-1:] == ["..."]:
            index = min(index, len(parameters) - 2)
        return index < len(parameters) and parameters[index][0] == KEY_MARK


_S2, _ST, _JACK = only("source2"), only("srctools"), only("jack")
_PLUS, _STRATA = only("hammer++"), only("strata", "srctools")
_SOURCE = SOURCE_AND_2
_TABLE = (
    HelperInfo(
        "base",
        "Class, ...",
        None,
        EVERY_EDITOR,
        "Takes over the keys, inputs and outputs of other classes.",
    ),
    HelperInfo(
        "size",
        "min_x min_y min_z, max_x max_y max_z",
        (3, 6),
        EVERY_EDITOR,
        "The entity's box, by two corners. Three numbers alone give its width, depth and height.",
        POINT_ONLY,
    ),
    HelperInfo(
        "color",
        "red green blue",
        (3,),
        EVERY_EDITOR,
        "The entity's colour in the editor, from 0 to 255.",
    ),
    HelperInfo(
        "model",
        "expression",
        None,
        only("trenchbroom", "source2"),
        'The model to show. In TrenchBroom it is a path, a map such as `{ path: "a.mdl", skin: 1 }`, or a switch such as `{{ style == 1 -> "a.mdl", "b.mdl" }}`.',
        POINT_ONLY,
    ),
    HelperInfo(
        "studio",
        '"path"',
        (0, 1),
        EVERY_EDITOR,
        "Shows a model. With no path, it shows the one in the key `model`.",
        POINT_ONLY,
    ),
    HelperInfo(
        "studioprop",
        '"path"',
        (0, 1),
        _SOURCE | {"trenchbroom"},
        "Shows a model as a prop. With no path, it shows the one in the key `model`.",
        POINT_ONLY,
    ),
    HelperInfo(
        "iconsprite",
        '"path"',
        (0, 1),
        EVERY_EDITOR,
        "Shows an icon in place of the box.",
        POINT_ONLY,
    ),
    HelperInfo(
        "sprite",
        '"path"',
        (0, 1),
        EVERY_EDITOR - _S2,
        "Shows the sprite in the key `model`.",
        POINT_ONLY,
    ),
    HelperInfo(
        "decal",
        "",
        None,
        EVERY_EDITOR,
        "Shows the decal in the key `texture` on nearby faces.",
        POINT_ONLY,
    ),
    HelperInfo(
        "sphere",
        "$radius, red green blue",
        (0, 1, 4),
        _SOURCE,
        "Draws a sphere whose radius is a key, `radius` if none is named.",
    ),
    HelperInfo(
        "line",
        "red green blue, their_key, $own_key, their_key, $own_key",
        (5, 7),
        _SOURCE,
        "Draws a line to the entity whose key (nearly always `targetname`) equals a key of this one. A second pair moves the line's other end.",
    ),
    HelperInfo(
        "cylinder",
        "red green blue, their_key, $own_key, radius, their_key, $own_key, radius",
        (5, 6, 8, 9),
        _SOURCE,
        "Like `line`, but draws a tube whose radius is a key of the entity found.",
    ),
    HelperInfo(
        "frustum",
        "$fov, $near, $far, $color, pitch",
        tuple(range(8)),
        _SOURCE,
        "Draws a view cone.",
        POINT_ONLY,
    ),
    HelperInfo(
        "lightcone",
        "$inner, $outer, $color, pitch",
        tuple(range(5)),
        _SOURCE,
        "Draws the cone of a spotlight.",
        POINT_ONLY,
    ),
    HelperInfo(
        "lightconenew",
        "$theta, $phi, $color",
        (3,),
        SOURCE_TOOLS,
        "Draws the cone of a Black Mesa spotlight.",
        POINT_ONLY,
    ),
    HelperInfo(
        "origin",
        "$position",
        (0, 1),
        _SOURCE,
        "A handle that drags the position in a key, `origin` if none is named.",
    ),
    HelperInfo(
        "vecline",
        "$position",
        (0, 1),
        _SOURCE,
        "A handle that drags the position in a key, with a line to it.",
    ),
    HelperInfo(
        "axis", "$points", (0, 1), _SOURCE, "Two handles that drag the ends of the axis in a key."
    ),
    HelperInfo(
        "sidelist",
        "$sides",
        (0, 1),
        _SOURCE,
        "Highlights the brush faces listed in a key, `sides` if none is named.",
    ),
    HelperInfo(
        "wirebox", "$min, $max", (2,), _SOURCE, "Draws a box between the corners in two keys."
    ),
    HelperInfo(
        "obb",
        "$min, $max",
        (2,),
        SOURCE_TOOLS,
        "Like `wirebox`, but the box turns with the entity.",
    ),
    HelperInfo(
        "bbox",
        "min_x min_y min_z, max_x max_y max_z",
        (3, 6),
        _ST,
        "A deprecated relative of `size`.",
        POINT_ONLY,
    ),
    HelperInfo(
        "lightprop",
        '"path"',
        (0, 1),
        _SOURCE,
        "Shows a model with its pitch reversed, as lights need.",
        POINT_ONLY,
    ),
    HelperInfo(
        "keyframe",
        "$next",
        (0, 1),
        _SOURCE,
        "Makes the entity a node of a rope or track.",
        POINT_ONLY,
    ),
    HelperInfo(
        "animator", "", (0,), _SOURCE, "Makes the entity the start of a rope or track.", POINT_ONLY
    ),
    HelperInfo(
        "sweptplayerhull",
        "",
        (0,),
        _SOURCE,
        "Draws the player's box moving from the key `point0` to `point1`.",
        POINT_ONLY,
    ),
    HelperInfo("worldtext", "", (0,), _SOURCE, "Shows the text in the key `message`.", POINT_ONLY),
    HelperInfo(
        "instance",
        "",
        (0,),
        _SOURCE | _JACK,
        "Shows the map that the instance inserts.",
        POINT_ONLY,
    ),
    HelperInfo(
        "overlay", "", (0,), _SOURCE, "Shows an overlay, with handles for its corners.", POINT_ONLY
    ),
    HelperInfo(
        "overlay_transition",
        "",
        (0,),
        _SOURCE,
        "Shows an overlay where water meets the shore.",
        POINT_ONLY,
    ),
    HelperInfo(
        "quadbounds",
        "",
        (0,),
        _SOURCE,
        "Stores the four corners of a breakable pane when the map is saved.",
    ),
    HelperInfo(
        "light",
        "kind",
        (0,),
        _SOURCE,
        "Marks a light. Hammer++ takes its kind: `point`, `spot`, `sun` or `ambient`.",
        POINT_ONLY,
    ),
    HelperInfo(
        "halfgridsnap",
        "",
        (0,),
        _SOURCE,
        "Snaps the entity to half the grid. It takes no parentheses.",
        POINT_ONLY,
    ),
    HelperInfo("catapult", "", (0,), _STRATA | _PLUS, "Draws the flight path of a catapult."),
    HelperInfo(
        "particlesystem",
        "$effect",
        None,
        _PLUS,
        "Plays the particle effect named in a key.",
        POINT_ONLY,
    ),
    HelperInfo("fogcontroller", "", None, _PLUS, "Previews the entity's fog.", POINT_ONLY),
    HelperInfo(
        "skycamera", "", None, _PLUS, "Previews the 3D skybox from this entity.", POINT_ONLY
    ),
    HelperInfo(
        "ragdoll", "", None, _PLUS, "Lets the mapper pose the entity's ragdoll.", POINT_ONLY
    ),
    HelperInfo(
        "direction",
        "$direction",
        None,
        only("strata", "hammer++"),
        "Draws an arrow along the angles or vector in a key.",
    ),
    HelperInfo(
        "orientedboundingbox",
        "$width, $height, $depth",
        (3,),
        _STRATA,
        "Draws a box that turns with the entity.",
    ),
    HelperInfo(
        "orientedboundingboxhalf",
        "$width, $height, $depth",
        None,
        only("strata"),
        "Draws a box that turns with the entity, from half sizes.",
    ),
    HelperInfo(
        "orientedwidthheight",
        "$width, $height",
        (2,),
        _STRATA | _S2,
        "Draws a rectangle that turns with the entity.",
    ),
    HelperInfo(
        "orientedwidthheighthalf",
        "$width, $height",
        (2,),
        _STRATA,
        "Draws a rectangle that turns with the entity, from half sizes.",
    ),
    HelperInfo(
        "clusteredlight",
        "kind",
        (1,),
        _STRATA,
        "Previews a clustered light: `point` or `spot`.",
        POINT_ONLY,
    ),
    HelperInfo(
        "offset", "x y z", None, _JACK, "Moves the model away from the entity's origin.", POINT_ONLY
    ),
    HelperInfo(
        "sequence", "number", None, _JACK, "The animation that the model shows.", POINT_ONLY
    ),
    HelperInfo("skin", "number", None, _JACK, "The skin that the model shows.", POINT_ONLY),
    HelperInfo("body", "number", None, _JACK, "The body that the model shows.", POINT_ONLY),
    HelperInfo(
        "bobparms",
        "a b c, a b c",
        None,
        _JACK,
        "How an item bobs and turns in the editor.",
        POINT_ONLY,
    ),
    HelperInfo(
        "flags",
        "Word, ...",
        None,
        _JACK,
        "Switches on editor behaviour, such as `Angle`, `Light` or `Path`.",
    ),
    HelperInfo("particles", "", None, _JACK, "Previews the entity's particles.", POINT_ONLY),
    HelperInfo(
        "appliesto", "TAG, ...", None, _ST, "The class exists only in games with these tags."
    ),
    HelperInfo(
        "aliasof",
        "Class",
        None,
        _ST,
        "Like `base`, and marks this class as another name for that one.",
    ),
    HelperInfo("orderby", "$key, ...", None, _ST, "The order in which the keys are shown."),
    HelperInfo(
        "autovis", "Group, Subgroup, ...", None, _ST, "Puts the class into an automatic visgroup."
    ),
    HelperInfo(
        "noinherit",
        "kind, name, ...",
        None,
        _ST,
        "Hides inherited members. The kind is `keyvalue`, `inp` or `output`.",
    ),
    HelperInfo(
        "metadata",
        "",
        None,
        _S2,
        "Settings for the tools, as a block: `metadata { name = value }`.",
    ),
    HelperInfo("tags", "Tag, ...", None, _S2, "Tags by which `@VisGroupFilter` groups the entity."),
    HelperInfo(
        "editormodel", '"path", ...', None, _S2, "Shows a model in the editor only.", POINT_ONLY
    ),
    HelperInfo(
        "selected_line",
        "red green blue, their_key, $own_key",
        None,
        _S2,
        "Like `line`, drawn only while the entity is selected.",
    ),
    HelperInfo(
        "vecline_local",
        "$position, red, green, blue",
        None,
        _S2,
        "Like `vecline`, for a position relative to the entity.",
    ),
    HelperInfo(
        "text_local",
        '$position, "text", red, green, blue',
        None,
        _S2,
        "Shows a text at a position relative to the entity.",
    ),
    HelperInfo("box_oriented", "$min, $max", None, _S2, "Draws a box that turns with the entity."),
    HelperInfo("box_world_aligned", "$min, $max", None, _S2, "Draws a box along the world's axes."),
    HelperInfo(
        "centered_box_oriented",
        "$size",
        None,
        _S2,
        "Draws a centred box that turns with the entity.",
    ),
    HelperInfo("wirebox_local", "$min, $max", None, _S2, "Like `wirebox`, relative to the entity."),
    HelperInfo(
        "drawangles_local",
        "$angles",
        None,
        _S2,
        "Draws the angles in a key, relative to the entity.",
    ),
    HelperInfo(
        "volumetric_fog_controller",
        "$min, $max",
        None,
        _S2,
        "Previews volumetric fog inside a box.",
    ),
    HelperInfo(
        "bakeambientocclusion",
        "$key, ...",
        None,
        _S2,
        "Bakes ambient occlusion with the settings in these keys.",
    ),
    HelperInfo(
        "bakeresource",
        '$key, extension, name, "path"',
        None,
        _S2,
        "Bakes a file when the map is built, and stores its path in a key.",
    ),
    *(
        HelperInfo(name, "$key", None, _S2, f"Previews {what} from the setting in a key.")
        for name, what in {
            "occluder": "an occluder",
            "line_occluder": "a line occluder",
            "viewer": "a point of view",
            "gameUnitModel": "a unit's model",
            "gameItemModel": "an item's model",
        }.items()
    ),
    *(
        HelperInfo(name, "", None, _S2, f"A Source 2 helper for {what}.")
        for names, what in {
            "particle particle_rope helper_particle_glow": "particle effects",
            "skybox fog gradientfog cubemap_fog helper_env_sun": "the sky and fog",
            "tonemap postprocessing sphericalvignette": "effects on the picture",
            "barnlight rectlight omnilight bakeskylight": "lights",
            "camera_path camera_path_node": "camera paths",
            "box capsule leansphere arc_range axis_range locator_axis drawangles": "drawing a shape",
            "vdata_model sequenceList model_archetypes game_data_list": "models and their data",
            "door_helper physicsjoint_revolute": "things that turn on a hinge",
            "global externalHelper dota_obstruction duration_info": "one of the tools",
        }.items()
        for name in names.split()
    ),
)
HELPERS = {info.name.lower(): info for info in _TABLE}
# TrenchBroom keeps one model, whichever of these gives it.
MODEL_HELPERS = ("model", "studio", "studioprop", "sprite", "iconsprite")


@cache
def helper_support(name: str) -> Support:
    """Pass "" for a helper that no editor knows."""
    editors = HELPERS[name].editors if name else frozenset()
    # Which helpers Hammer draws depends on the game, so only those of other families count.
    is_foreign = editors and not editors & HAMMERS
    ignores = Effect(TROUBLE, "ignore it") if is_foreign else OK
    return support(
        OK if "trenchbroom" in editors else WARNS,
        ignores,
        OK,
        jack=OK if "jack" in editors else DROPS_CLASS if "hammer" in editors else DOUBTFUL,
        worldcraft=OK if "worldcraft" in editors else DOUBTFUL,
    )

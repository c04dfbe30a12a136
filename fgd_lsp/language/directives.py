"""Class kinds and the other words that follow `@`."""

from functools import cache
from typing import NamedTuple

from fgd_lsp.language.editors import EVERY_EDITOR, SOURCE_AND_2, SOURCE_TOOLS, only
from fgd_lsp.language.effects import REPORTS, Support, supported_by

# What a class kind makes. Other directives have the role "".
BASE, POINT, SOLID, AMENDMENT, DATA = "base", "point", "solid", "amendment", "data"


class DirectiveInfo(NamedTuple):
    name: str
    role: str
    editors: frozenset[str]
    summary: str
    form: str = ""  # An example, for directives that are no class.


_S2 = only("source2")
_TABLE = (
    DirectiveInfo(
        "BaseClass",
        BASE,
        EVERY_EDITOR,
        "A set of keys that other classes take over with `base()`. It cannot be placed in a map.",
    ),
    DirectiveInfo(
        "PointClass",
        POINT,
        EVERY_EDITOR,
        "An entity that the mapper places at a point, such as a light or a monster.",
    ),
    DirectiveInfo(
        "SolidClass", SOLID, EVERY_EDITOR, "An entity made of brushes, such as a door or a trigger."
    ),
    DirectiveInfo(
        "NPCClass",
        POINT,
        SOURCE_AND_2,
        "A point entity that is also offered for keys of type `npcclass`.",
    ),
    DirectiveInfo(
        "FilterClass",
        POINT,
        SOURCE_AND_2,
        "A point entity whose instances are offered for keys of type `filterclass`.",
    ),
    DirectiveInfo(
        "KeyFrameClass", POINT, SOURCE_AND_2, "A node in a chain, such as one point of a rope."
    ),
    DirectiveInfo(
        "MoveClass",
        POINT,
        SOURCE_AND_2,
        "The first node of a chain of keyframes, such as the start of a rope.",
    ),
    DirectiveInfo(
        "ExtendClass",
        AMENDMENT,
        only("hammer++", "srctools"),
        "Adds helpers and keys to an existing class of the same name.",
    ),
    DirectiveInfo(
        "OverrideClass",
        AMENDMENT,
        _S2,
        "Adds metadata and keys to an earlier class of the same name.",
    ),
    DirectiveInfo("PathClass", POINT, _S2, "A path that is drawn with the path tool."),
    DirectiveInfo(
        "PathNodeClass", POINT, _S2, "One node of a path, named by the path's `path_node_class`."
    ),
    DirectiveInfo("CableClass", POINT, _S2, "A path that is shown as a cable."),
    DirectiveInfo(
        "ModelGameData",
        DATA,
        _S2,
        "Describes game data that a model can carry. It is no map entity.",
    ),
    DirectiveInfo(
        "ModelAnimEvent", DATA, _S2, "Describes an animation event of a model. It is no map entity."
    ),
    DirectiveInfo(
        "ModelBreakCommand",
        DATA,
        _S2,
        "Describes what can happen when a model breaks. It is no map entity.",
    ),
    DirectiveInfo(
        "struct", DATA, _S2, "A record for keys of type `struct:NAME` and `array:struct:NAME`."
    ),
    DirectiveInfo("VData", DATA, _S2, "Describes the entries of a `.vdata` file."),
    DirectiveInfo(
        "VDataDerived", DATA, _S2, "Describes a variant of the entries of a `.vdata` file."
    ),
    DirectiveInfo(
        "include",
        "",
        SOURCE_AND_2 | {"trenchbroom"},
        "Reads another FGD at this point. The path is relative to this file.",
        '@include "base.fgd"',
    ),
    DirectiveInfo(
        "mapsize",
        "",
        SOURCE_TOOLS,
        "The smallest and the largest coordinate of the world.",
        "@mapsize(-16384, 16384)",
    ),
    DirectiveInfo(
        "MaterialExclusion",
        "",
        SOURCE_TOOLS,
        "Hides folders from the material browser.",
        '@MaterialExclusion [ "debug" ]',
    ),
    DirectiveInfo(
        "AutoVisGroup",
        "",
        SOURCE_TOOLS,
        "Sorts classes into groups that the mapper can show and hide.",
        '@AutoVisGroup = "Parent" [ "Group" [ "a_class" ] ]',
    ),
    DirectiveInfo(
        "Main",
        "",
        only("trenchbroom"),
        "Settings for early Quake editors. TrenchBroom skips the block.",
        "@Main = [ ]",
    ),
    DirectiveInfo(
        "version",
        "",
        only("hammer++"),
        "The version of the FGD that comes with Hammer++.",
        "@version(9)",
    ),
    DirectiveInfo(
        "colorvar",
        "",
        only("strata", "srctools"),
        "A named tint for overlays and static props.",
        '@colorvar name = 255 128 0 : "Label"',
    ),
    DirectiveInfo(
        "snippet",
        "",
        only("srctools"),
        "A text, list, key, input or output that `#snippet` inserts elsewhere.",
        '@snippet desc Name = "Text"',
    ),
    DirectiveInfo(
        "resources",
        "",
        only("srctools"),
        "Inside a class: the models, sounds and other files that the entity needs.",
        '@resources [ model "a.mdl" ]',
    ),
    DirectiveInfo(
        "exclude", "", _S2, "Removes a class that was declared earlier.", "@exclude a_class"
    ),
    DirectiveInfo(
        "EntityGroup",
        "",
        _S2,
        "A group in the entity tool, named by a class's `entity_tool_group`.",
        '@EntityGroup "Name" { start_expanded = true }',
    ),
    DirectiveInfo(
        "VisGroupFilter",
        "",
        _S2,
        "An automatic group of the things with a tag or a tool material.",
        '@VisGroupFilter { filter_type = "entityTag" tag = "Tag" group = "Group" }',
    ),
    DirectiveInfo(
        "gridnav", "", _S2, "Sets up Dota's navigation grid.", "@gridnav(64, 32, 32, 16384)"
    ),
    DirectiveInfo(
        "helpinfo",
        "",
        _S2,
        "Names a help file for a class. Only early Dota files use it.",
        '@helpinfo("a_class", "help.txt")',
    ),
)
DIRECTIVES = {info.name.lower(): info for info in _TABLE}


@cache
def directive_support(name: str) -> Support:
    """Pass "" for a directive that no editor knows."""
    return supported_by(DIRECTIVES[name].editors if name else frozenset(), hammer=REPORTS)


def role_of(directive: str) -> str:
    """A misspelt kind counts as a point class, so that its class stays in the index."""
    info = DIRECTIVES.get(directive)
    return info.role if info and info.role else POINT

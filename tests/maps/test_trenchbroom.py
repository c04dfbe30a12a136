"""What TrenchBroom's issue browser lists, and what its map reader reports."""

import pytest

from tests.maps.checking import unmarked
from tests.maps.texts import brush, patch, quake_map, thing

NAMED = {"editors": ("trenchbroom",)}
PRIMITIVE = "{\n«brushDef»\n" + brush("( ( 1 0 0 ) ( 0 1 0 ) ) common/caulk 0 0 0") + "}\n"


def header(format_name="Standard"):
    return f"// Game: Quake\n// Format: {format_name}\n"


def container(kind, number, *parts, **keys):
    usual = {"_tb_type": f"_tb_{kind}", "_tb_name": "Roof", "_tb_id": number}
    return thing("func_group", *parts, **(usual | keys))


def marked(text):
    return text.replace("func_group", "«func_group»")


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        (thing("worldspawn", **{"«message»": ""}), "map-empty-property"),
        (thing("worldspawn", brush().replace("0 1 1", "0 1 «0.0»", 1)), "map-texture-scale"),
        (quake_map(thing("light", origin="«0 40000 0»")), "map-out-of-bounds"),
        (
            thing("worldspawn", _tb_soft_map_bounds="-9 -9 -9 9 9 9")
            + thing("light", origin="«0 0 10»"),
            "map-out-of-bounds",
        ),
        (
            thing(
                "worldspawn",
                brush().replace(
                    "0 0 64 ) ( 0 64 64 ) ( 64 64 64", "«0 0 64 ) ( 0 64 64 ) ( 64 64 64»"
                ),
                _tb_soft_map_bounds="-99 -99 -99 99 99 9",
            ),
            "map-out-of-bounds",
        ),
    ],
)
def test_issue_counts_as_far_as_trenchbroom_is_known_to_be_the_editor(mod, text, rule):
    mod.check(text, f"warning {rule}", **NAMED)
    mod.check(header() + text, f"hint {rule}")
    mod.check(unmarked(text))
    mod.check(header() + unmarked(text), editors=("jack",))


def test_key_without_a_name(mod):
    mod.check(thing("worldspawn", '«""» "1"\n'), "warning map-empty-property")


def test_mixed_contents(mod):
    plain = brush("stone 0 0 0 1 1 0 0 0")
    mod.check(thing("worldspawn", plain, brush("water 0 0 0 1 1 32 0 0")), **NAMED)
    mixed = plain.replace(" 0 0 0\n}", "« 32 0 0»\n}")
    mod.check(thing("worldspawn", mixed), "warning map-mixed-contents", **NAMED)


def test_name_that_nothing_points_at(mod):
    lamp = thing("light", targetname="«lamp»")
    mod.check(quake_map(lamp), "hint map-unused-name", **NAMED)
    for user in thing("light", target="lamp"), thing("multi_manager", **{"lamp#1": 1}):
        mod.check(quake_map(unmarked(lamp), user), **NAMED)


def test_repeated_key_of_a_multi_manager_is_lost(mod):
    manager = thing("multi_manager", '"«lamp»" "2"\n', lamp=1)
    text = quake_map(manager, thing("light", targetname="lamp"))
    mod.check(text, "warning map-duplicate-key", **NAMED)
    mod.check(unmarked(text), editors=("jack",))


def test_layers_and_groups_are_numbered_apart(mod):
    layer, group = container("layer", 2), container("group", 2, brush())
    mod.check(quake_map(layer, group, thing("light", _tb_group="02")), **NAMED)
    mod.check(quake_map(layer, thing("light", _tb_group="«2»")), "warning map-unknown-group")
    mod.check(quake_map(layer, thing("light", _tb_layer="«x»")), "warning map-unknown-group")
    mod.check(quake_map(layer, container("layer", "«2»")), "error map-duplicate-id", **NAMED)


@pytest.mark.parametrize(
    "keys", [{"_tb_name": " "}, {"_tb_id": ""}, {"_tb_id": 0}, {"_tb_id": "x"}]
)
def test_container_that_is_dropped_is_reported_and_its_members_are_not(mod, keys):
    text = quake_map(marked(container("layer", 2, **keys)), thing("light", _tb_layer=2))
    mod.check(text, "error map-invalid-group: drops it", **NAMED)
    mod.check(text, "warning map-invalid-group")


def test_empty_group(mod):
    mod.check(quake_map(marked(container("group", 1))), "warning map-invalid-group: empty", **NAMED)
    mod.check(quake_map(marked(container("group", 1))), "hint map-invalid-group")
    mod.check(quake_map(container("group", 1), thing("light", _tb_group=1)), **NAMED)


def test_linked_groups(mod):
    place = {"_tb_linked_group_id": "{a}", "_tb_transformation": "1 0 0 0 " * 4}
    first = container("group", 1, brush(), **place)
    mod.check(quake_map(first, container("group", 2, brush(), **place)), **NAMED)
    inner = marked(container("group", 2, brush(), _tb_group=1, **place))
    mod.check(quake_map(first, inner), "error map-invalid-group: inside", **NAMED)
    short = container("group", 1, brush(), **place | {"_tb_transformation": "«1 0 0»"})
    mod.check(quake_map(short), "warning map-invalid-group: 16 numbers")


def test_group_inside_itself(mod):
    text = quake_map(marked(container("group", 1, _tb_group=1)))
    mod.check(text, "warning map-invalid-group: inside itself")


def test_brush_primitives(mod):
    text = thing("worldspawn", PRIMITIVE, unmarked(PRIMITIVE))
    mod.check(unmarked(text))
    mod.check(text, "error map-face-format: `brushDef` (2 times", **NAMED)
    mod.check(header("Quake3 (legacy)") + text, "error map-face-format")
    mod.check(header("Quake3") + text, "warning map-face-format: leaves out", **NAMED)


def test_patches(mod):
    text = thing("worldspawn", patch().replace("patchDef2", "«patchDef2»"))
    mod.check(unmarked(text), **NAMED)
    mod.check(header("Quake3 (Valve)") + unmarked(text))
    mod.check(header("Valve") + text, "error map-face-format")
    mod.check(text.replace("Def2", "Def3"), "error map-face-format", **NAMED)


def test_faces_and_maps_of_other_games(mod):
    sin = thing("worldspawn", brush("stone 0 0 0 1 1 +detail +hint"))
    assert [x.code for x in mod.diagnose(sin, **NAMED)] == ["map-face-format"]
    doom = "Version 2\n" + quake_map()
    mod.check(doom, name="level.map")
    mod.check("«»" + doom, "error map-face-format: Doom 3", name="level.map", **NAMED)


def test_face_that_is_left_out_is_an_error_in_its_log(mod):
    flat = brush().replace("0 0 64 ) ( 0 64 64 ) ( 64 64 64", "«0 0 0 ) ( 0 0 0 ) ( 1 0 0»")
    mod.check(thing("worldspawn", flat), "error map-flat-plane", **NAMED)


def test_door_that_nothing_opens(mod):
    text = quake_map(thing("func_door", brush(), targetname="«gate»"))
    mod.check(text, "warning map-unused-name", **NAMED)
    mod.check("// Game: Quake\n// Format: Standard\n" + text, "hint map-unused-name")

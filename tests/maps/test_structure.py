import codecs

import pytest

from fgd_lsp.files.source import MAP
from fgd_lsp.maps import document
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose
from tests.maps.checking import unmarked
from tests.maps.texts import (
    FULL_QUAKE_MAP,
    FULL_VMF,
    block,
    brush,
    displacement,
    entity,
    outputs,
    patch,
    quake_map,
    side,
    solid,
    thing,
    vmf,
    world,
)


def mark(text, word):
    return text.replace(word, f"«{word}»", 1)


def test_sound_maps_have_no_findings(mod):
    mod.check(FULL_VMF)
    mod.check(FULL_QUAKE_MAP)


def test_foreign_map_file_has_no_findings(mod):
    mod.check('{"version":3,"mappings":"AAAA"}')


def test_world_must_exist(mod):
    mod.check(entity("«light»"), "error map-missing-world")
    mod.check(thing("«light»"), "error map-missing-world")
    mod.check("«»", "error map-missing-world")


def test_world_must_come_first(mod):
    mod.check(entity("light") + mark(world(), "world"), "error map-missing-world: before")
    mod.check(thing("light") + mark(quake_map(), "{"), "error map-missing-world: before")


def test_trenchbroom_opens_a_map_whose_world_is_missing_or_late(mod):
    for text in thing("«light»"), thing("light") + mark(quake_map(), "{"):
        mod.check(text, "warning map-missing-world", editors=("trenchbroom",))


def test_later_worlds_are_merged(mod):
    mod.check(world() + block("world", solid(), id=1))


def test_ids_are_unique_within_their_kind(mod):
    mod.check(world(solid(side(id=1), id=1)))
    mod.check(vmf(entity("light", id="«1»")), "warning map-duplicate-id: entity")
    mod.check(world(solid(id=5), solid(id="«5»")), "warning map-duplicate-id: solid")


def test_one_id_for_all_is_a_programs_placeholder(mod):
    text = vmf(entity("light", id="«1»"), entity("light", id=1))
    mod.check(text, "hint map-duplicate-id: 2 times")


def test_shared_side_id_matters_once_a_side_list_names_it(mod):
    text = world(solid(side(id=4), side(id=5), side(id="«5»")))
    mod.check(text, "hint map-duplicate-id: side")
    mod.check(text + entity("info_overlay", sides="4"), "hint map-duplicate-id: side")
    overlay = entity("info_overlay", Sides="4 5")
    mod.check(text + overlay, "warning map-duplicate-id: `info_overlay` that names it")
    without_fgd = mod.diagnose(unmarked(text + overlay), isolated=True)
    assert [x.severity for x in without_fgd if x.code == "map-duplicate-id"] == ["warning"]


def test_brush_needs_four_sides(mod):
    mod.check(world(solid(sides=4)))
    mod.check(world(mark(solid(sides=3), "solid")), "error map-too-few-sides: has 3")
    mod.check(thing("worldspawn", mark(brush(faces=3), "{")), "error map-too-few-sides")


@pytest.mark.parametrize(
    "keys",
    [
        {"plane": "«(0 0 0) (1 0 0)»"},
        {"plane": "«(0 0 0) (1 0 0) (0 1 nan)»"},
        {"uaxis": "«[1 0 0] 0.25»"},
        {"vaxis": "«[1 0 0 0] 0,25»"},
    ],
)
def test_malformed_side(mod, keys):
    mod.check(world(solid(side(**keys))), "error map-malformed-side")


def test_points_on_a_line_are_no_plane(mod):
    mod.check(world(solid(side(plane="(0 0 0) (1e-02 0 0) (0 .01 0)"))))
    mod.check(world(solid(side(plane="«(0 0 0) (1 1 1) (2 2 2)»"))), "error map-flat-plane")
    flat = brush().replace("0 0 64 ) ( 0 64 64 ) ( 64 64 64", "«0 0 0 ) ( 0 0 0 ) ( 1 0 0»")
    mod.check(thing("worldspawn", flat), "warning map-flat-plane")


@pytest.mark.parametrize("power", [2, 3, 4])
def test_sound_displacement(mod, power):
    mod.check(world(solid(side(displacement(power)))))


@pytest.mark.parametrize("power", ["1", "5", "999999999", "x"])
def test_displacement_power_is_two_to_four(mod, power):
    faulty = displacement(power=f"«{power}»")
    mod.check(world(solid(side(faulty))), "error map-displacement-power")


def test_displacement_rows_fit_the_power(mod):
    wrong_power = mark(displacement(2, power=3), "normals")
    mod.check(world(solid(side(wrong_power))), "warning map-displacement-rows: needs 9 rows")
    short_row = displacement().replace('"row1" "0 0 0 0 0 0 0 0"', '"«row1»" "0"')
    mod.check(world(solid(side(short_row))), "warning map-displacement-rows: needs 8 numbers")


def test_groups_must_exist(mod):
    member = block("editor", visgroupid="«3»", groupid="«4»")
    mod.check(vmf(entity("light", member)), *["warning map-unknown-group"] * 2)


def test_trenchbroom_layers_are_structure(mod):
    layer = thing("func_group", _tb_type="_tb_layer", _tb_name="Roof", _tb_id=2)
    mod.check(quake_map(layer, thing("light", _tb_layer=2)))
    mod.check(quake_map(layer, thing("light", _tb_group="«3»")), "warning map-unknown-group")
    mod.check(quake_map(layer, mark(layer, "2")), "warning map-duplicate-id")


def test_cameras_and_cordons(mod):
    camera = block("camera", position="«0 0 0»", look="[0 0 0]")
    mod.check(vmf(block("cameras", camera)), "warning map-malformed-view")
    box = mark(block("box", mins="(9 0 0)", maxs="(1 1 1)"), "box")
    cordons = block("cordons", block("cordon", box, active=1))
    mod.check(vmf(cordons), "warning map-malformed-view: inside out")
    mod.check(vmf(block("cordon", mins="(99999 99999 99999)", maxs="(-9 -9 -9)", active=0)))


def test_misplaced_blocks(mod):
    mod.check(world(mark(entity("light"), "entity")), "warning map-misplaced-block")
    mod.check(vmf(mark(solid(), "solid")), "warning map-misplaced-block")


def test_key_after_a_brush_stops_only_some_versions_of_trenchbroom(mod):
    text = thing("worldspawn", brush(), '"«message»" "a"\n')
    mod.check(text, "warning map-misplaced-block", editors=("trenchbroom",))
    mod.check(text, "hint map-misplaced-block")


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("«!self,Kill»", "error map-malformed-connection: has 2"),
        ("«!self,Kill,,0»", "warning map-malformed-connection: has 4"),
        ("«!self,Kill,a,b,0,-1»", "warning map-malformed-connection: comma"),
        ("!self,Kill,,«soon»,-1", "warning map-malformed-connection: delay"),
        ("!self\x1bKill\x1ba,b\x1b0\x1b«once»", "warning map-malformed-connection: times"),
        ("!self,«instance:relay»,,0,-1", "error map-malformed-connection: `;`"),
    ],
)
def test_malformed_connection(mod, value, expected):
    mod.check(vmf(entity("logic_auto", outputs(f"OnMapSpawn {value}"))), expected)


def test_faces_keep_to_the_maps_format(mod):
    valve = brush("stone [ 1 0 0 0 ] [ 0 1 0 0 ] 0 1 1", faces=4)
    header = "// Game: Quake\n// Format: Standard\n"
    for text in (
        header + thing("worldspawn", valve),
        header + thing("worldspawn", brush("stone 0 0 0 1 1 0 0 0", faces=4)),
        thing("worldspawn", brush(), valve),
    ):
        assert [(x.severity, x.code) for x in mod.diagnose(text)] == [("error", "map-face-format")]
    mod.check(header.replace("Standard", "Valve") + thing("worldspawn", valve))


@pytest.mark.parametrize(
    ("faulty", "says"), [(patch(4, 3), "odd"), (patch(size="3 5"), "needs 15")]
)
def test_patch_has_the_points_of_its_size(mod, faulty, says):
    mod.check(thing("worldspawn", mark(faulty, "patchDef2")), f"error map-malformed-patch: {says}")


def test_brushes_that_stop_the_compiler(mod):
    origin = mark(solid(side(material="TOOLS/TOOLSORIGIN")), "solid")
    mod.check(world(origin), "error map-misused-brush: origin")
    mod.check(vmf(entity("«func_areaportal»", solid(), solid())), "error map-misused-brush")
    mod.check(vmf(entity("func_areaportal", solid(), block("hidden", solid()))))


def test_compiler_limit_is_an_error_only_for_the_compiler_that_has_it(mod):
    light = 'entity { "classname" "light" }\n'
    full = mark(world(), "world") + light * 8192
    mod.check(full, "warning map-limit-exceeded: 8,193 entities")
    mod.check(full, "error map-limit-exceeded", editors=("hammer",))
    mod.check(vmf(light * 8191, block("hidden", light)))


def test_long_values(mod):
    mod.check(world(message="x" * 1022))
    mod.check(world(message=f"«{'x' * 1024}»"), "error map-long-value")
    mod.check(thing("worldspawn", message=f"«{'x' * 1024}»"), "warning map-long-value")


def test_long_key(mod):
    text = world(**{"k" * 31: 1})
    found = mod.diagnose(text)
    assert [each.code for each in found] == ["map-long-value", "map-undeclared-key"]


def test_buffer_that_was_never_saved_is_known_by_its_text():
    for text in FULL_VMF, FULL_QUAKE_MAP:
        workspace = Workspace()
        file = workspace.open("untitled:Untitled-1", text, MAP)
        assert [each.code for each in diagnose(workspace, file)] == ["map-without-fgd"]


def test_entity_needs_a_class(mod):
    mod.check(vmf(mark(block("entity", id=2), "entity")), "warning map-missing-classname")


def test_key_set_twice(mod):
    mod.check(vmf(entity("light", '"«STYLE»" "2"', style=1)), "warning map-duplicate-key")
    mod.check(vmf(entity("light", '"style" "1"', style=1)))


def test_escaped_quote_depends_on_the_editor(mod):
    line = r'"message" "a \"b\" c"'
    mod.check(world(line))
    mod.check(world(line), editors=("strata",))
    mod.check(world(f"«{line}»"), "error map-syntax-error", editors=("hammer",))


def test_slip_causes_no_other_finding(mod):
    lamp = entity("light", '«"targetname" "lamp»', '«"style" "1»')
    text = vmf(lamp, entity("light", target="lamp"))
    mod.check(text, *["error map-syntax-error"] * 2)


@pytest.mark.parametrize("name", ["level.vmf", "level.map"])
@pytest.mark.parametrize(
    ("mark_bytes", "encoding", "codes"),
    [
        (b"", "cp1252", []),
        (b"", "utf-8", []),
        (codecs.BOM_UTF8, "utf-8", ["map-encoding"]),
        (codecs.BOM_UTF16_LE, "utf-16-le", ["map-encoding"]),
        (codecs.BOM_UTF16_BE, "utf-16-be", ["map-encoding"]),
        (b"", "utf-16-le", ["map-encoding"]),
    ],
)
def test_any_encoding_is_read(mod, name, mark_bytes, encoding, codes):
    text = vmf(entity("café")) if name == "level.vmf" else quake_map(thing("café"))
    found = diagnose(*mod.load(mark_bytes + text.encode(encoding), name))
    assert [each.code for each in found] == [*codes, "map-unknown-class"]
    assert "`café`" in found[-1].message


def test_faults_of_a_kind_are_capped(mod, monkeypatch):
    monkeypatch.setattr(document, "MAX_FAULTS_OF_A_KIND", 20)
    (found,) = mod.diagnose(world("solid {}\n" * 50))
    assert "20 times" in found.message


@pytest.mark.parametrize("name", ["level.vmf", "level.map"])
@pytest.mark.parametrize(
    ("text", "says"), [("", "is empty"), (" \r\n", "is empty"), ("// to do\n", "has no")]
)
def test_empty_map_of_either_kind(mod, name, text, says):
    mod.check("«»" + text, f"error map-missing-world: {says}", name=name)

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.ide.maps.completion import proposals
from fgd_lsp.ide.maps.links import asset_links
from fgd_lsp.maps.level import level_of
from tests.installs.machines import write

FGD = """
@SolidClass = worldspawn []
@PointClass = prop [ model(studio) : "Model" : "models/default.mdl" message(sound) ]
"""
WORLD = 'world { "classname" "worldspawn" }\n'


def source_mod(games):
    mod = games.source("models/crate.mdl", "sound/doors/open.wav").add("models/rat.mdl")
    write(mod.folder / "mod.fgd", FGD)
    return mod


def prop(key, value):
    return f'entity\n{{\n"classname" "prop"\n"{key}" "{value}"\n}}\n'


def test_a_missing_file_has_the_nearest_name_as_a_fix(games):
    text = WORLD + prop("model", "models/carte.mdl") + prop("message", ")doors/open.wav")
    (found,) = source_mod(games).findings(text, "a.vmf")
    assert (found.code, text[slice(*found.span)]) == ("map-missing-asset", "models/carte.mdl")
    assert found.fixes[0].edits[0].text == "models/crate.mdl"


def test_defaults_leftovers_brush_models_and_variables_are_not_missing(games):
    values = "models/default.mdl", "*3", "models/$kind.mdl"
    text = WORLD + "".join(prop("model", x) for x in values) + prop("old", "models/gone.mdl")
    assert not source_mod(games).findings(text, "a.vmf")


def test_a_decompiled_map_may_have_its_files_packed_in(games):
    world = WORLD.replace("}", '"comment" "Decompiled by BSPSource" }')
    assert not source_mod(games).findings(world + prop("model", "models/gone.mdl"), "a.vmf")


def test_a_quake_map_names_files_in_undeclared_keys(games):
    text = '// Game: Quake\n{\n"classname" "worldspawn"\n"wad" "gfx/gone.wad"\n}\n'
    text += '{\n"classname" "misc_model"\n"mdl" "progs/gone.mdl"\n"noise" "misc/talk.wav"\n}\n'
    (found,) = games.quake("sound/misc/talk.wav").findings(text, "maps/a.map")
    assert text[slice(*found.span)] == "progs/gone.mdl"


def test_a_damaged_package_is_named(games):
    mod = source_mod(games)
    mod.package.write_bytes(b"\x34\x12")
    (found,) = mod.findings(WORLD + prop("model", "models/gone.mdl"), "a.vmf")
    assert found.code == "map-unreadable-package"


def test_completion_and_links(games):
    text = WORLD + prop("model", "models/rat.mdl") + prop("model", "models/crate.mdl")
    level = run_to_end(level_of(*source_mod(games).open(text, "a.vmf")))
    found = proposals(level, text.index("rat.mdl") + 1)
    assert [(text[slice(*x.span)], x.new_text) for x in found] == [
        ("rat.mdl", "crate.mdl"),
        ("rat.mdl", "rat.mdl"),
    ]
    (link,) = run_to_end(asset_links(level))
    assert (text[slice(*link.span)], link.target.name) == ("models/rat.mdl", "rat.mdl")

import pytest

from fgd_lsp.files import disk
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose
from tests.maps.checking import GAME
from tests.maps.texts import entity, quake_map, thing, vmf
from tests.support import run_cli

OTHER = "@SolidClass = worldspawn [] @PointClass = moth []"
UNKNOWN = "warning map-unknown-class"


def names_fgd(definition, *parts):
    return thing("worldspawn", _tb_def=definition) + "".join(parts)


def test_only_game_is_used(mod):
    mod.check(vmf(entity("light"), entity("«moth»")), UNKNOWN, name="maps/level.vmf")


def test_mod_that_includes_the_game_is_the_only_game(mod):
    mod.write("mod.fgd", '@include "game.fgd"\n@PointClass = moth []')
    mod.check(vmf(entity("light"), entity("moth"), entity("«bat»")), UNKNOWN)


def test_nearest_game_is_used(mod):
    mod.write("other/other.fgd", OTHER)
    mod.check(vmf(entity("«light»"), entity("moth")), UNKNOWN, name="other/maps/level.vmf")


def test_game_beside_the_map_beats_those_in_folders_below(mod):
    mod.write("backup/other.fgd", OTHER)
    mod.check(vmf(entity("light"), entity("«moth»")), UNKNOWN)


def test_several_games_leave_structure_alone_to_check(mod):
    mod.write("other.fgd", OTHER)
    text = vmf(entity("bat"), entity("bee", id="«1»")).replace("worldspawn", "«worldspawn»")
    mod.check(text, "info map-without-fgd: several games", "warning map-duplicate-id")


def test_fgd_that_knows_few_of_the_classes_is_not_guessed(mod):
    text = quake_map(*map(thing, "abcd")).replace("worldspawn", "«worldspawn»")
    mod.check(text, "info map-without-fgd: `--fgd`")


@pytest.mark.parametrize(
    "definition",
    [
        "external:../defs/other.fgd",
        "external:defs\\Other.fgd",
        "external:D:/me/other.fgd",
        "builtin:other.fgd",
    ],
)
def test_trenchbroom_names_the_fgd(mod, definition):
    mod.write("defs/other.fgd", OTHER)
    mod.check(names_fgd(definition, thing("moth"), thing("«light»")), UNKNOWN, name="maps/a.map")


def test_configuration_beats_trenchbroom(mod):
    mod.write("other.fgd", OTHER)
    mod.write("fgd-lsp.toml", '[[games]]\nfgds = ["game.fgd"]\nmaps = ["*.map"]')
    mod.check(names_fgd("external:other.fgd", thing("«moth»")), UNKNOWN)


def test_command_line_beats_configuration(mod):
    mod.write("other.fgd", OTHER)
    mod.write("fgd-lsp.toml", '[[games]]\nfgds = ["game.fgd"]\nmaps = ["*.vmf"]')
    mod.check(vmf(entity("moth"), entity("«light»")), UNKNOWN, map_fgds=(mod.path("other.fgd"),))


def test_isolated_map_ignores_its_neighbours(mod):
    text = vmf(entity("moth")).replace("worldspawn", "«worldspawn»")
    mod.check(text, "info map-without-fgd", isolated=True)


def test_no_class_is_unknown_while_an_include_is_missing(mod):
    mod.write("game.fgd", '@include "base.fgd"\n' + GAME)
    text = vmf(entity("moth")).replace("worldspawn", "«worldspawn»")
    mod.check(text, "info map-without-fgd: `base.fgd`")


def test_check_takes_fgds_in_load_order_or_a_folder(mod, capsys):
    mod.write("defs/a.fgd", "@BaseClass = Flies [ wings(integer) ]")
    mod.write("defs/b.fgd", "@PointClass base(Flies) = moth []")
    mod.write("level.vmf", vmf(entity("moth", wings="two")))
    for fgds in (["defs/a.fgd", "defs/b.fgd"], ["defs"]):
        options = [f"--fgd={mod.path(each)}" for each in fgds]
        outcome = run_cli(capsys, "check", mod.path("level.vmf"), "--format=json", *options)
        assert (outcome.status, [x["code"] for x in outcome.json]) == (0, ["map-invalid-value"])


def test_advice_on_naming_an_fgd_is_given_once_in_a_run(mod, capsys):
    for name in "abc":
        mod.write(f"{name}.vmf", vmf())
    maps = [mod.path(f"{name}.vmf") for name in "abc"]
    outcome = run_cli(capsys, "check", *maps, "--isolated", "--format=json")
    assert [each["code"] for each in outcome.json] == ["map-without-fgd"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("Level.VMF", vmf(entity("func_instance", file="Parts/ROOM.vmf"), entity("ligth"))),
        (
            "Level.MAP",
            thing("worldspawn", _tb_def="external:C:\\MOD\\Game.fgd") + thing("ligth"),
        ),
    ],
)
def test_fgd_and_instances_are_found_on_a_windows_drive(mod, monkeypatch, name, text):
    mod.write("mod/game.fgd", "@PointClass = light [] @PointClass = func_instance [ file(string) ]")
    mod.write("mod/maps/parts/room.vmf", vmf())
    monkeypatch.setattr(disk._Host, "is_windows", True)
    monkeypatch.setattr(disk._Host, "translate", lambda path: mod.path(path[3:].lower()))
    workspace = Workspace(("c:/Mod",))
    file = workspace.open(f"c:/Mod/Maps/{name}", text.replace("\n", "\r\n"))
    assert [each.code for each in diagnose(workspace, file)] == ["map-unknown-class"]

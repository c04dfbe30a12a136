"""The FGDs that the level editors and the games name for maps."""

import os
from pathlib import Path

import pytest

from tests.installs.machines import BASE, MOD, gameinfo, hammer_config, windows, write

QUAKE = "@SolidClass = worldspawn []\n@PointClass = light []\n"


def vmf(*classes):
    entities = (
        f'entity\n{{\n"id" "{n + 2}"\n"classname" "{x}"\n}}\n' for n, x in enumerate(classes)
    )
    return 'world\n{\n"id" "1"\n"classname" "worldspawn"\n}\n' + "".join(entities)


def quake_map(game, *classes, **keys):
    pairs = "".join(f'"{key}" "{value}"\n' for key, value in keys.items())
    entities = "".join(f'{{\n"classname" "{name}"\n}}\n' for name in classes)
    header = f"// Game: {game}\n// Format: Standard\n" * bool(game)
    return f'{header}{{\n"classname" "worldspawn"\n{pairs}}}\n{entities}'


@pytest.fixture
def fgds(info):
    return lambda path: [Path(each).name for each in info(path)["fgds"]]


def test_game_data_names_the_fgd_of_a_mods_maps(computer, check, fgds):
    computer.tf2(), computer.portal()
    write(computer.project / "gameinfo.txt", gameinfo("Mine", 440, game_data="fgd\\Mod.FGD"))
    write(computer.project / "fgd/mod.fgd", MOD)
    write(computer.project / "mapsrc/old.fgd", BASE + "@PointClass = torch []")
    path = write(computer.project / "mapsrc/a.vmf", vmf("lamp", "light", "torch"))
    assert fgds(path) == ["base.fgd", "mod.fgd"]
    assert [x["code"] for x in check(path)] == ["map-unknown-class"]


def test_a_mods_own_fgd_beats_the_game_data_of_its_template(computer, fgds):
    computer.tf2()
    write(computer.project / "gameinfo.txt", gameinfo("Mine", 440, game_data="tf.fgd"))
    path = write(computer.project / "mapsrc/a.vmf", vmf("light"))
    assert fgds(path) == ["base.fgd", "tf.fgd"]
    write(computer.project / "mod.fgd", MOD)
    assert fgds(path) == ["base.fgd", "mod.fgd"]


def test_a_named_game_has_its_own_fgd(computer, fgds):
    computer.tf2()
    path = write(computer.project / "a.vmf", vmf("light"))
    assert fgds(path) == []
    write(computer.project / "fgd-lsp.toml", "game = 440")
    assert fgds(path) == ["base.fgd", "tf.fgd"]


def test_the_configuration_beats_the_editor(computer, fgds):
    game = computer.tf2()
    config = hammer_config("TF2", game / "tf", game / "bin/tf.fgd", map_dir=computer.project)
    write(game / "bin/GameConfig.txt", config)
    path = write(computer.project / "a.vmf", vmf("light"))
    assert fgds(path) == ["base.fgd", "tf.fgd"]
    write(computer.project / "own.fgd", "@PointClass base(Targetname) = a []")
    write(
        computer.project / "fgd-lsp.toml", 'game = 440\n[[games]]\nfgds = ["base.fgd", "own.fgd"]'
    )
    assert fgds(path) == ["base.fgd", "own.fgd"]


def test_hammers_list_may_come_from_another_computer(computer, fgds, info):
    game = computer.tf2(computer.library("Moved"))
    there = "C:/Program Files (x86)/Steam/SteamApps/common/Team Fortress 2"
    listed = f"{there}/BIN/tf.fgd", "C:/gone.fgd", f"{there}/bin/more.fgd"
    write(game / "bin/more.fgd")
    config = hammer_config("TF2", f"{there}/tf", *listed, map_dir=f"{there}/mapsrc")
    write(game / "bin/gameconfig.txt", config.replace("\n", "\r\n").encode("utf-8-sig"))
    path = write(game / "mapsrc/a.vmf", vmf("light"))
    assert fgds(path) == ["base.fgd", "tf.fgd", "more.fgd"]
    assert "lists C:\\gone.fgd, which was not found" in info(path)["notes"]


def test_jacks_profile_gives_the_fgds_and_the_editor(computer, check, fgds, info):
    game, jack = computer.half_life(), computer.app(496450, "J.A.C.K.", "JACK")
    write(jack / "halflife/halflife.fgd", "@BaseClass = Targetname []\n" + QUAKE)
    own = write(computer.project / "fgd/mod.fgd", "@PointClass base(Targetname) = lamp []")
    text = f"""
        [Config0]
        Title=Off
        Enabled=false
        MapSourceFileDirectory={computer.project.as_posix()}
        GameData0={(game / "valve/halflife.fgd").as_posix()}
        [Config1]
        Title=Mine
        a line that is no setting
        GameBasedir={(game / "valve").as_posix()}
        GameModdir=
        MapSourceFileDirectory={(computer.project / "maps").as_posix()}
        GameData0=halflife/halflife.fgd
        GameData1 = "{windows(own).replace(chr(92), chr(92) * 2)}"
    """
    write(jack / "VDKGameCfg.ini", text)
    path = write(computer.project / "maps/a.map", quake_map("", "lamp"))
    assert fgds(path) == fgds(own) == ["halflife.fgd", "mod.fgd"]
    assert (info(path)["editors"], info(path)["game"]) == (["jack"], ["Half-Life"])
    assert check(computer.project) == []


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, ["first.fgd"]),
        ({"_tb_def": "builtin:Second.fgd"}, ["second.fgd"]),
        ({"_tb_def": "external:mine/mine.fgd"}, ["mine.fgd"]),
        # Windows finds the file as it is written.
        ({"_tb_def": "external:Mine\\Mine.fgd"}, ["Mine.fgd" if os.name == "nt" else "mine.fgd"]),
        ({"_tb_def": "builtin:third.def"}, []),
        ({"_tb_def": "external:gone/first.fgd"}, []),
    ],
)
def test_trenchbroom_loads_the_definition_that_the_map_names(computer, fgds, keys, expected):
    game = write(computer.home / "Game/mine/mine.fgd", QUAKE).parent.parent
    listed = {"first.fgd": QUAKE, "second.fgd": QUAKE, "third.def": ""}
    computer.trenchbroom_game("Harbour", listed, game)
    path = write(computer.project / "a.map", quake_map("Harbour", "light", **keys))
    assert fgds(path) == expected


def test_a_maps_mods_come_before_the_game(computer, info):
    game = computer.home / "Game"
    for name in "id1/pak0.pak", "one/a", "two/a":
        write(game / name)
    computer.trenchbroom_game("Harbour", {"a.fgd": QUAKE}, game)
    found = info(write(computer.project / "a.map", quake_map("Harbour", _tb_mod="one;Two;../..")))
    assert [Path(x).name.lower() for x in found["asset_folders"]] == [
        "two",
        "one",
        "pak0.pak",
        "id1",
    ]
    assert found["editors"] == ["trenchbroom"]
    assert "the folder ../.. was not found" in found["notes"]


def test_a_game_config_is_not_quite_json(computer, fgds, info):
    text = r"""
        { // The "name": "Wrong"
          version: 9, "name": "H\u00e4fen",
          /* "entities": { "definitions": ["wrong.fgd"] }, */
          "tags": { "brush": [ { "name": "Liquid", "pattern": g"\**" } ] },
          "entities": { "scale": {{ a == '}' -> 2, 1 }}, "definitions": [ 'defs\\a.fgd' ] }
        }
    """
    write(computer.project / "GameConfig.cfg", text)
    fgd = write(computer.project / "defs/a.fgd", QUAKE)
    write(computer.project / "b.fgd", QUAKE)
    assert fgds(write(computer.project / "maps/a.map", quake_map("Häfen"))) == ["a.fgd"]
    assert info(fgd)["editors"] == ["trenchbroom"]

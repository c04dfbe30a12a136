"""`fgd-lsp info` and `fgd-lsp init`"""

import tomllib

import pytest

from tests.installs.machines import MOD, gameinfo, hammer_config, write
from tests.support import run_cli


def test_info_names_the_file_behind_each_decision(computer, capsys):
    game = computer.tf2()
    said = write(computer.project / "gameinfo.txt", gameinfo("Mine", 440))
    fgd = write(computer.project / "mod.fgd", MOD)
    config = write(game / "bin/GameConfig.txt", hammer_config("Mine", computer.project, fgd))
    found = run_cli(capsys, "info", fgd, "--format", "json").json
    manifest = computer.steam / "steamapps/appmanifest_440.acf"
    assert {key: [x["source"] for x in found[key]] for key in list(found)[1:7]} == {
        "editors": [config.as_posix()],
        "game": [said.as_posix()],
        "mod": [said.as_posix()],
        "fgds": [fgd.as_posix(), config.as_posix()],
        "include_folders": [said.as_posix(), manifest.as_posix()],
        "asset_folders": [said.as_posix()],
    }
    text = run_cli(capsys, "info", computer.project).out
    assert all(x in text for x in ("Team Fortress 2", "Steam app 440", config.as_posix()))


def test_info_says_why_there_is_no_game(computer, info):
    computer.tf2(), computer.portal()
    fgd = write(computer.project / "mod.fgd", MOD)
    assert "Portal or Team Fortress 2" in info(fgd)["notes"]
    assert "--isolated" in info(fgd, "--isolated")["notes"]


def test_info_of_nothing_is_refused(computer, capsys):
    assert run_cli(capsys, "info", computer.project).status == 2


def initialized(capsys, computer):
    assert run_cli(capsys, "init", computer.project).status == 0
    text = (computer.project / "fgd-lsp.toml").read_text(encoding="utf-8")
    assert computer.steam.parent.name not in text
    return text, tomllib.loads(text)


def test_what_init_writes_works_without_the_editors_list(computer, capsys, check, info):
    game = computer.tf2()
    computer.portal()
    fgd = write(computer.project / "fgd/mod.fgd", "@PointClass base(Targetname) = lamp []")
    listed = hammer_config("Mine", game / "tf", game / "bin/base.fgd", fgd)
    config = write(game / "bin/GameConfig.txt", listed)
    before = info(fgd)
    assert initialized(capsys, computer)[1] == {
        "game": "Team Fortress 2",
        "editors": ["hammer"],
        "games": [{"fgds": ["base.fgd", "fgd/mod.fgd"]}],
    }
    config.unlink()
    assert (check(computer.project), info(fgd)["fgds"]) == ([], before["fgds"])


def test_a_file_that_needs_no_game_is_told_what_naming_it_would_bring(computer, capsys, info):
    game = computer.tf2()
    fgd = write(computer.project / "mod.fgd", "@PointClass = lamp []")
    write(game / "bin/GameConfig.txt", hammer_config("Mine", game / "tf", fgd))
    assert "With `game` set, it is checked for hammer" in info(fgd)["notes"]
    assert initialized(capsys, computer)[1] == {"game": "Team Fortress 2", "editors": ["hammer"]}


def test_init_leaves_the_choice_of_a_game_to_the_user(computer, capsys):
    computer.tf2(), computer.portal()
    write(computer.project / "mod.fgd", MOD)
    text, values = initialized(capsys, computer)
    assert values == {}
    assert '# game = "Portal"\n# game = "Team Fortress 2"\n' in text


@pytest.mark.parametrize(("app_id", "expected"), [(440, "Team Fortress 2"), (243730, 243730)])
def test_init_in_a_mod_with_no_fgd_yet(computer, capsys, app_id, expected):
    computer.tf2()
    write(computer.project / "gameinfo.txt", gameinfo("Mine", app_id))
    assert initialized(capsys, computer)[1] == {"game": expected}


def test_init_overwrites_nothing(computer, capsys):
    stored = write(computer.project / "fgd-lsp.toml", "# Ours.")
    assert run_cli(capsys, "init", computer.project).status == 2
    assert stored.read_text() == "# Ours."


def test_what_init_writes_raises_no_alarm_where_the_game_is_absent(computer, capsys, check):
    game = computer.tf2()
    fgd = write(computer.project / "mod.fgd", "@PointClass base(Targetname) = lamp []")
    write(computer.project / "a.vmf", 'world { "classname" "worldspawn" }')
    write(game / "bin/GameConfig.txt", hammer_config("TF", game / "tf", game / "bin/base.fgd", fgd))
    initialized(capsys, computer)
    game.rename(computer.home / "removed")
    assert {x["code"] for x in check(computer.project)} == {"invalid-configuration"}


def test_init_asks_the_maps_for_the_game_of_an_fgd(computer, capsys):
    computer.trenchbroom_game("Quake", {}, write(computer.home / "Quake/id1/a.cfg").parents[1])
    write(computer.project / "mod.fgd", "@SolidClass = worldspawn []")
    write(computer.project / "a.map", '// Game: Quake\n{\n"classname" "worldspawn"\n}\n')
    assert initialized(capsys, computer)[1] == {"game": "Quake"}


def test_a_folder_stands_for_the_users_file_before_the_games(computer, info):
    mine = write(computer.tf2() / "bin/mine.fgd", "@PointClass = a []")
    assert info(mine.parent)["fgds"] == [mine.as_posix()]

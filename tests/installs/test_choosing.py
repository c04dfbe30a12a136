"""Which game supplies a file."""

import subprocess
import sys

import pytest

from tests.installs.machines import MOD, gameinfo, hammer_config, write
from tests.support import ROOT, run_cli


def codes(found):
    return [x["code"] for x in found]


def test_the_only_game_with_the_file_supplies_it(computer, check, info):
    game = computer.tf2(computer.library("Other Library"))
    computer.app(620, "No Source Game")
    fgd = write(computer.project / "mod.fgd", MOD)
    assert check(fgd) == []
    assert info(fgd)["game"] == ["Team Fortress 2"]
    assert info(fgd)["fgds"] == [(game / "bin/base.fgd").as_posix(), fgd.as_posix()]


def test_one_of_several_games_is_never_picked(computer, check):
    computer.tf2(), computer.portal()
    [found] = check(write(computer.project / "mod.fgd", MOD))
    assert found["code"] == "missing-include"
    assert "Portal or Team Fortress 2" in found["message"]


def test_another_include_points_to_the_game(computer, info):
    computer.tf2(), computer.portal()
    fgd = write(computer.project / "mod.fgd", MOD + '@include "portal.fgd"')
    assert info(fgd)["game"] == ["Portal"]


def test_the_file_that_includes_a_part_points_to_its_game(computer, check):
    computer.tf2(), computer.portal()
    write(computer.project / "parts/part.fgd", MOD)
    write(computer.project / "mod.fgd", '@include "portal.fgd"\n@include "parts/part.fgd"')
    assert "missing-include" not in codes(check(computer.project))


def test_gameinfo_above_the_file_points_to_the_game(computer, check, info):
    computer.tf2(), computer.portal()
    write(computer.project / "GameInfo.TXT", gameinfo("My Mod", 400))
    fgd = write(computer.project / "a/b/c/d/mod.fgd", MOD)
    assert check(fgd) == []
    assert (info(fgd)["game"], info(fgd)["mod"]) == (["Portal"], ["My Mod"])


def test_a_game_that_is_not_installed_is_not_replaced_by_another(computer, check):
    computer.tf2()
    write(computer.project / "gameinfo.txt", gameinfo("My Mod", 243730))
    [found] = check(write(computer.project / "mod.fgd", MOD))
    assert "243730" in found["message"]


@pytest.mark.parametrize("name", ['"Team Fortress 2"', '"team fortress 2"', "440", '"440"'])
def test_the_configuration_beats_gameinfo(computer, info, name):
    game = computer.tf2()
    computer.portal()
    write(computer.project / "gameinfo.txt", gameinfo("My Mod", 400))
    write(computer.project / "fgd-lsp.toml", f"game = {name}")
    found = info(write(computer.project / "mod.fgd", MOD))
    assert found["game"] == ["Team Fortress 2"]
    assert found["fgds"][0] == (game / "bin/base.fgd").as_posix()


def test_a_name_needs_no_punctuation(computer, info):
    computer.source_game(240, "Counter-Strike™: Source", "cstrike"), computer.tf2()
    write(computer.project / "fgd-lsp.toml", 'game = "counter strike source"')
    assert info(write(computer.project / "mod.fgd", MOD))["game"] == ["Counter-Strike™: Source"]


def test_a_named_game_that_is_absent_is_a_warning_with_the_nearest_name(computer, check):
    computer.tf2()
    write(computer.project / "fgd-lsp.toml", 'game = "Team Fortres 2"')
    found = {x["code"]: x for x in check(write(computer.project / "mod.fgd", MOD))}
    assert found.keys() == {"invalid-configuration", "missing-include"}
    assert found["invalid-configuration"]["severity"] == "warning"
    assert "`Team Fortress 2`?" in found["invalid-configuration"]["message"]


def test_include_paths_beat_the_game(computer, info):
    computer.tf2()
    own = write(computer.project / "stock/base.fgd", "@BaseClass = Targetname []")
    write(computer.project / "fgd-lsp.toml", 'game = 440\ninclude-paths = ["stock"]')
    assert info(write(computer.project / "mod.fgd", MOD))["fgds"][0] == own.as_posix()


def test_a_mod_in_sourcemods_can_be_named(computer, check):
    computer.tf2(), computer.portal()
    mod = computer.steam / "steamapps/sourcemods/harbour"
    write(mod / "gameinfo.txt", gameinfo("Harbour Nights", 440))
    write(mod / "harbour.fgd", MOD)
    write(computer.project / "fgd-lsp.toml", 'game = "Harbour Nights"')
    text = '@include "harbour.fgd"\n@PointClass base(lamp) = torch []'
    assert check(write(computer.project / "extra.fgd", text)) == []


def test_a_folder_that_a_removed_game_left_behind_is_no_game(computer, info):
    computer.tf2(), computer.portal()
    (computer.steam / "steamapps/appmanifest_400.acf").unlink()
    assert info(write(computer.project / "mod.fgd", MOD))["game"] == ["Team Fortress 2"]


def test_discovery_can_be_turned_off(computer, check):
    computer.tf2()
    fgd = write(computer.project / "mod.fgd", MOD)
    assert codes(check(fgd, "--isolated")) == ["missing-include"]
    write(computer.project / "fgd-lsp.toml", "discover = false\ngame = 440")
    assert codes(check(fgd)) == ["missing-include"]


@pytest.mark.parametrize("line", ['discover = "no"', "game = true", "[[game]]\nfgds = []"])
def test_a_wrong_setting_is_reported(computer, check, line):
    write(computer.project / "fgd-lsp.toml", line)
    assert codes(check(write(computer.project / "a.fgd"))) == ["invalid-configuration"]


def test_a_base_that_is_not_included_is_found_in_the_game(computer, capsys):
    computer.tf2()
    write(computer.project / "gameinfo.txt", gameinfo("My Mod", 440))
    fgd = write(computer.project / "mod.fgd", "@PointClass base(Targetname) = lamp []\n")
    assert run_cli(capsys, "check", fgd).status == 0


def test_hammers_list_gives_the_load_order_and_the_editor(computer, check, info):
    game = computer.tf2()
    computer.portal()
    first = write(computer.project / "one/first.fgd", "@BaseClass base(Targetname) = Lit []")
    second = write(computer.project / "two/second.fgd", "@PointClass base(Lit) = lamp []")
    listed = game / "bin/base.fgd", first, second
    write(game / "bin/GameConfig.txt", hammer_config("Mine", game / "tf", *listed))
    assert check(second) == []
    assert info(second)["fgds"] == [path.as_posix() for path in listed]
    assert (info(second)["editors"], info(second)["game"]) == (["hammer"], ["Team Fortress 2"])
    assert info(second, "--editor", "strata")["editors"] == ["strata"]


def test_a_file_missing_from_hammers_list_is_the_one_error(computer, check):
    game = computer.tf2()
    first = write(computer.project / "first.fgd", "@PointClass base(Lit, Loud) = lamp []")
    second = write(computer.project / "second.fgd", "@PointClass base(Lit) = torch []")
    listed = game / "bin/base.fgd", computer.project / "gone.fgd", first, second
    write(game / "bin/GameConfig.txt", hammer_config("Mine", game / "tf", *listed))
    for path in computer.project, first, second:
        (error,) = check(path)
        assert (error["severity"], error["code"]) == ("error", "missing-include")
        assert "gone.fgd" in error["message"]


def test_hammer_plus_plus_beats_the_list_that_it_was_copied_from(computer, info):
    game = computer.tf2()
    fgd = write(computer.project / "mod.fgd", MOD)
    folder = game / "bin/x64/hammerplusplus"
    own = write(folder / "hammerplusplus_fgd.fgd")
    for path in game / "bin/GameConfig.txt", folder / "hammerplusplus_gameconfig.txt":
        write(path, hammer_config("Mine", game / "tf", fgd))
    assert (info(fgd)["editors"], info(fgd)["fgds"][-1]) == (["hammer++"], own.as_posix())


def test_the_hammer_of_a_later_game_knows_its_types(computer, check, info):
    game = computer.portal()
    write(game / "bin/base.fgd", '@BaseClass = Targetname [ on(boolean) : "On" : 1 ]')
    fgd = write(computer.project / "mod.fgd", MOD + '@PointClass = a [ b(boolean) : "B" : 0 ]')
    write(game / "bin/GameConfig.txt", hammer_config("Mine", game / "portal", fgd))
    assert (check(fgd), info(fgd)["editors"]) == ([], ["hammer-csgo"])


def test_a_file_that_two_games_list_is_a_question(computer, check):
    fgd = write(computer.project / "mod.fgd", MOD)
    for game, mod in (computer.tf2(), "tf"), (computer.portal(), "portal"):
        write(game / "bin/GameConfig.txt", hammer_config("Mine", game / mod, fgd))
    assert codes(check(fgd)) == ["missing-include"]


def test_a_part_is_loaded_like_the_file_that_includes_it(computer, info):
    game = computer.tf2()
    computer.portal()
    part = write(computer.project / "parts/part.fgd", "@PointClass base(Targetname) = a []")
    fgd = write(computer.project / "mod.fgd", MOD + '@include "parts/part.fgd"')
    write(game / "bin/GameConfig.txt", hammer_config("Mine", game / "tf", fgd))
    assert (info(part)["editors"], info(part)["game"]) == (["hammer"], ["Team Fortress 2"])


def test_a_file_that_the_editor_does_not_load_keeps_its_own_dialect(computer, check, info):
    game = computer.tf2()
    write(computer.project / "gameinfo.txt", gameinfo("My Mod", 440))
    built = write(computer.project / "built.fgd", MOD)
    write(game / "bin/GameConfig.txt", hammer_config("Mine", computer.project, built))
    text = '@PointClass appliesto(tf2) = a [\nb[tf2](boolean) : "B" : 0\n]'
    source = write(computer.project / "source/a.fgd", text)
    assert (check(source), info(source)["editors"]) == ([], ["srctools"])


def test_an_include_cannot_leave_the_game(computer, check):
    computer.tf2()
    write(computer.steam / "outside.fgd")
    write(computer.project / "fgd-lsp.toml", "game = 440")
    fgd = write(computer.project / "a/b/c/d/mod.fgd", '@include "../../../../outside.fgd"')
    assert codes(check(fgd)) == ["missing-include"]


def test_nothing_is_imported_where_no_file_needs_it(computer):
    computer.tf2()
    write(computer.project / "common.fgd", "@BaseClass = Lit []")
    write(computer.project / "mod.fgd", '@include "common.fgd"\n@PointClass base(Lit) = lamp []')
    script = (
        "import sys; from fgd_lsp.cli.main import main; main(['check', sys.argv[1]]);"
        "print([name for name in sys.modules if name.startswith('fgd_lsp.installs')])"
    )
    command = [sys.executable, "-c", script, computer.project]
    printed = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    assert printed.splitlines()[-1] == "[]"


def test_the_fgd_that_game_data_names_may_still_follow_the_games_own(computer, check):
    computer.tf2()
    write(computer.project / "gameinfo.txt", gameinfo("My Mod", 440, game_data="mod.fgd"))
    assert check(write(computer.project / "mod.fgd", "@PointClass base(Targetname) = a []")) == []


def test_a_base_that_the_editors_list_lacks_is_an_error(computer, check):
    game = computer.tf2()
    fgd = write(computer.project / "mod.fgd", MOD + "@PointClass base(tf_only) = a []")
    write(game / "bin/GameConfig.txt", hammer_config("Mine", game / "tf", fgd))
    assert codes(check(fgd)) == ["unknown-base"]


def test_the_gameinfo_of_xash_is_not_taken_for_sources(computer, info):
    computer.half_life()
    write(computer.project / "gameinfo.txt", 'basedir "valve"\ngamedir "mine"\n')
    write(computer.project / "liblist.gam", 'game "Mine"')
    assert info(write(computer.project / "mod.fgd"))["game"] == ["Half-Life"]


def test_a_goldsrc_game_of_its_own_is_not_taken_for_half_life(computer, info):
    computer.half_life()
    mod = computer.app(225840, "Sven Co-op") / "svencoop"
    write(mod / "liblist.gam", 'game "Sven Co-op"')
    assert info(write(mod / "a.fgd"))["game"] == ["Sven Co-op"]


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege there")
def test_the_editor_may_know_a_file_by_a_link(computer, check, info):
    game = computer.tf2()
    computer.portal()
    fgd = write(computer.project / "mod.fgd", MOD + "@PointClass base(Lost) = a []")
    (game / "bin/mod.fgd").symlink_to(fgd)
    write(game / "bin/GameConfig.txt", hammer_config("Mine", game / "tf", game / "bin/mod.fgd"))
    assert (codes(check(fgd)), info(fgd)["editors"]) == (["unknown-base"], ["hammer"])


@pytest.mark.parametrize(
    ("mods", "games"), [([400], ["Portal"]), ([400, 400], ["Portal"]), ([400, 440], [])]
)
def test_the_mods_elsewhere_in_a_repository_point_to_the_game(computer, info, mods, games):
    computer.tf2(), computer.portal()
    write(computer.project / ".git/HEAD")
    for number, app_id in enumerate(mods):
        write(computer.project / f"game/mod{number}/gameinfo.txt", gameinfo("Mine", app_id))
    assert info(write(computer.project / "fgd/mod.fgd", MOD))["game"] == games


def test_game_data_names_nothing_but_an_fgd(computer, info):
    computer.tf2()
    write(computer.project / "notes.txt", MOD)
    write(computer.project / "gameinfo.txt", gameinfo("Mine", 440, game_data="notes.txt"))
    level = write(computer.project / "a.vmf", 'entity { "classname" "lamp" }')
    assert not any(path.endswith("notes.txt") for path in info(level)["fgds"])


@pytest.mark.parametrize(("folder", "games"), [("parts", ["Portal"]), ("unrelated", [])])
def test_a_listed_fgd_speaks_only_for_the_folders_that_it_includes(computer, info, folder, games):
    game, _ = computer.portal(), computer.tf2()
    listed = write(computer.project / "main.fgd", '@include "Parts\\mod.fgd"')
    write(game / "bin/GameConfig.txt", hammer_config("Portal", game / "portal", listed))
    assert info(write(computer.project / folder / "mod.fgd", MOD))["game"] == games


def test_an_editors_entry_for_the_game_itself_is_no_mod(computer, info):
    game = computer.tf2()
    write(game / "tf/gameinfo.txt", gameinfo("TEAM FORTRESS 2", 440))
    fgd = write(computer.project / "mod.fgd", MOD)
    write(game / "bin/GameConfig.txt", hammer_config("TF", game / "tf", fgd))
    assert (info(fgd)["game"], info(fgd)["mod"]) == (["Team Fortress 2"], [])

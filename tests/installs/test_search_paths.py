"""Where each engine looks for assets, and when that is not wholly known."""

from pathlib import Path

import pytest
import srctools.game
import srctools.steam

from fgd_lsp.installs.search_path import GOLDSRC, QUAKE, SOURCE2
from tests.installs.machines import BASE, MOD, gameinfo, write
from tests.support import load


def search_path(path):
    workspace, file = load(path, isolated=False)
    return workspace.setup_of(file).search_path


def names(found, count=1):
    return ["/".join(mount.path.split("/")[-count:]) for mount in found.mounts]


def test_a_source_mod_mounts_what_srctools_mounts(computer, monkeypatch):
    computer.tf2(), computer.portal(computer.library("Other"))
    mod = computer.project / "mod"
    lines = (
        "game+mod |gameinfo_path|custom/*",
        "game+mod |gameinfo_path|.",
        "game |all_source_engine_paths|tf/tf_misc.vpk",
        "game |appid_400|portal",
        "game tf",
        "game xbox [$X360]",
    )
    write(mod / "gameinfo.txt", gameinfo("Mine", 440, *lines))
    for name in "a/readme.txt", "b_dir.vpk", "b_000.vpk", "c.vpk", "readme.txt":
        write(mod / "custom" / name)
    found = search_path(write(mod / "mod.fgd", MOD))
    assert names(found) == ["a", "b_dir.vpk", "c.vpk", "mod", "tf_misc_dir.vpk", "portal", "tf"]
    assert found.is_complete
    monkeypatch.setattr(srctools.steam, "get_steam_install_path", lambda: computer.steam)
    srctools.steam.clear_caches()
    theirs = {path for path in srctools.game.Game(mod).search_paths if path.exists()}
    srctools.steam.clear_caches()
    assert {Path(mount.path) for mount in found.mounts} == theirs


def test_later_games_mount_more_than_they_list(computer):
    game = computer.portal()
    for name in "portal/pak01_dir.vpk", "portal_dlc1/a", "portal_dlc2/pak01_dir.vpk", "update/a":
        write(game / name)
    write(computer.project / "gameinfo.txt", gameinfo("Mine", 400, "game portal"))
    assert names(search_path(write(computer.project / "mod.fgd"))) == [
        *("update", "pak01_dir.vpk", "portal_dlc2", "portal_dlc1", "pak01_dir.vpk", "portal")
    ]


@pytest.mark.parametrize(
    ("line", "is_complete"),
    [
        ("game tf/gone.vpk", False),
        ("game |appid_220|hl2", False),
        ('game "tf', False),
        ("game gone/custom/*", True),
        ("game+download tf/download", True),
        ("game_lv tf/tf_lv.vpk", True),
        ("gamebin tf/bin", True),
    ],
)
def test_a_part_that_is_not_found_is_a_gap_unless_it_is_optional(computer, line, is_complete):
    computer.tf2()
    write(computer.project / "gameinfo.txt", gameinfo("Mine", 440, "game tf", line))
    assert search_path(write(computer.project / "mod.fgd")).is_complete == is_complete


@pytest.mark.parametrize("name", ["cfg/mount.cfg", "addons/a.gma", "addons/a.vpk"])
def test_content_that_is_mounted_in_other_ways_is_a_gap(computer, name):
    write(computer.tf2() / "tf" / name)
    assert not search_path(write(computer.project / "mod.fgd", MOD)).is_complete


def test_a_project_that_is_no_mod_keeps_its_own_assets(computer):
    computer.tf2()
    write(computer.project / "Models/lamp.mdl")
    found = search_path(write(computer.project / "fgd/mod.fgd", MOD))
    assert names(found) == ["project", "tf_misc_dir.vpk", "tf"]


def test_a_game_outside_steam_is_found_from_its_mod(computer, check):
    write(computer.project / "bin/base.fgd", BASE)
    write(computer.project / "hl2/a")
    write(computer.project / "mine/gameinfo.txt", gameinfo("Mine", 220, "game mine", "game hl2"))
    fgd = write(computer.project / "mine/mod.fgd", MOD)
    assert (check(fgd), search_path(fgd).is_complete) == ([], True)


def test_source_2_takes_its_fgds_from_the_mod_that_it_is_layered_on(computer, check, info):
    game = computer.app(730, "Counter-Strike 2", "Counter-Strike Global Offensive") / "game"
    write(game / "core/base.fgd", BASE)
    write(game / "csgo_core/csgo.fgd", MOD)
    hammer = 'Hammer { fgd_files { "csgo.fgd" "1" "csgo_internal.fgd" "1" } }'
    write(
        game / "csgo_core/gameinfo.gi", f"GameInfo {{ FileSystem {{ SteamAppId 710 }} {hammer} }}"
    )
    paths = "SearchPaths { Game_LowViolence csgo_lv Game csgo Game csgo_core Game core }"
    text = f'GameInfo {{ game "Counter-Strike 2" LayeredOnMod csgo_core FileSystem {{ {paths} }} }}'
    write(game / "csgo/gameinfo.gi", text)
    text = '@include "csgo.fgd"\n@PointClass base(lamp, Targetname) = torch []'
    write(computer.project / "fgd-lsp.toml", "game = 730")
    for fgd in write(game / "csgo_addons/a/a.fgd", text), write(computer.project / "a.fgd", text):
        assert (check(fgd), info(fgd)["game"]) == ([], ["Counter-Strike 2"])
        found = search_path(fgd)
        assert (found.engine, names(found), found.gaps) == (
            SOURCE2,
            ["csgo", "csgo_core", "core"],
            (),
        )


@pytest.mark.parametrize("is_inside", [True, False])
def test_a_goldsrc_mod_falls_back_folder_by_folder(computer, is_inside):
    game = computer.half_life()
    write(game / "cstrike/liblist.gam", 'game "Counter-Strike"\nfallback_dir "czero"')
    write(game / "czero/LibList.gam", 'fallback_dir "cstrike"')
    write(game / "valve_hd/a"), write(game / "valve/pak0.pak")
    mod = (game if is_inside else computer.project) / "mine"
    write(mod / "liblist.gam", b'\xef\xbb\xbf// fallback_dir "no"\r\nFallback_Dir\t"CStrike"\r\n')
    found = search_path(write(mod / "mine.fgd"))
    assert [name.lower() for name in names(found)] == [
        *("mine", "cstrike", "czero", "valve_hd", "valve", "pak0.pak")
    ]
    assert (found.engine, found.is_complete) == (GOLDSRC, True)


@pytest.mark.parametrize("fallback", ["gearbox", "../../../../home"])
def test_a_fallback_that_is_not_in_the_game_is_a_gap(computer, fallback):
    write(computer.half_life() / "mine/liblist.gam", f'fallback_dir "{fallback}"')
    found = search_path(write(computer.half_life() / "mine/mine.fgd"))
    assert (names(found), found.is_complete) == (["mine", "valve"], False)


def test_a_game_that_shares_half_lifes_folder_has_its_own_in_it(computer):
    write(computer.half_life() / "cstrike/liblist.gam", 'game "Counter-Strike"')
    computer.app(10, "Counter-Strike", "Half-Life")
    write(computer.project / "fgd-lsp.toml", "game = 10")
    assert names(search_path(write(computer.project / "a.fgd"))) == ["cstrike", "valve"]


def test_a_file_in_a_quake_mod_has_that_mod_and_later_packages_first(computer):
    quake = computer.home / "Quake"
    for name in "id1/PAK0.PAK", "id1/pak2.pak", "id1/pak10.pak", "other/pak0.pak":
        write(quake / name)
    write(
        computer.trenchbroom / "Preferences.json", f'{{"Games/Quake/Path": "{quake.as_posix()}"}}'
    )
    found = search_path(write(quake / "mine/mine.fgd"))
    assert names(found) == ["mine", "pak10.pak", "pak2.pak", "PAK0.PAK", "id1"]
    assert (found.engine, found.is_complete) == (QUAKE, True)


def test_a_trenchbroom_game_without_a_path_is_a_gap(computer):
    folder = computer.trenchbroom_game("Harbour", {"harbour.fgd": ""})
    assert not search_path(folder / "harbour.fgd").is_complete


def test_a_path_of_the_authors_computer_is_found_in_this_ones_library(computer):
    computer.tf2(), computer.portal(computer.library("Other"))
    there = "C:\\Program Files (x86)\\Steam\\steamapps\\common\\Portal\\portal"
    lines = f'game "{there}\\portal_misc.vpk"', f'game "{there}\\"', "/* game gone */"
    write(computer.project / "gameinfo.txt", gameinfo("Mine", 440, *lines))
    found = search_path(write(computer.project / "mod.fgd"))
    assert (names(found), found.gaps) == (["portal_misc_dir.vpk", "portal"], ())

"""Which mod's assets a file is held against."""

import pytest

from tests.assets.games import Mod
from tests.assets.packing import write_package
from tests.installs.machines import gameinfo, hammer_config, write

CRATE = "models/crate.mdl"


def sourcemod(computer, name, app_id=440):
    folder = computer.steam / "steamapps/sourcemods" / name
    lines = "game+mod |gameinfo_path|.", "game tf/tf_misc.vpk"
    write(folder / "gameinfo.txt", gameinfo(name, app_id, *lines))
    write(folder / f"models/{name}.mdl")
    return folder


@pytest.fixture
def apart(games, computer):
    """A project in no mod, on a computer with Team Fortress 2."""
    mod = games.source(CRATE)
    (mod.folder / "gameinfo.txt").unlink()
    return mod


def test_a_whole_fgd_gets_the_game_and_editor_of_the_list_that_loads_it(computer, apart):
    game = computer.steam / "steamapps/common/Team Fortress 2"
    listed = hammer_config("TF", game / "tf", write(apart.folder / "mod.fgd"))
    write(game / "bin/hammerplusplus/hammerplusplus_gameconfig.txt", listed)
    assert apart.verdict("studio", "models/carte.mdl") == CRATE
    workspace, file = apart.open(f'@PointClass studio("{CRATE}") = a []')
    assert [editor.name for editor in workspace.scope_of(file).editors] == ["hammer++"]
    assert not apart.findings('@PointClass studio("progs/dog.mdl") = a []', "unlisted.fgd")


def test_a_file_in_no_mod_may_be_for_any_of_the_games_mods(computer, apart):
    computer.portal()
    write(apart.folder / "fgd-lsp.toml", "game = 440")
    write_package(sourcemod(computer, "ours") / "more_dir.vpk", ["models/packed.mdl"])
    sourcemod(computer, "foreign", 400)
    verdicts = [apart.verdict("studio", f"models/{x}.mdl") for x in ("ours", "packed", "foreign")]
    assert verdicts == [None, None, "missing"]


def test_a_file_in_a_mod_has_no_other_mods_assets(games, computer):
    sourcemod(computer, "other")
    assert games.source(CRATE).verdict("studio", "models/other.mdl") == "missing"


def test_naming_the_game_keeps_the_mod_that_its_editor_has_for_the_file(computer, apart):
    sourcemod(computer, "other")
    listed = hammer_config("Ours", sourcemod(computer, "ours"), write(apart.folder / "mod.fgd"))
    write(computer.steam / "steamapps/common/Team Fortress 2/bin/GameConfig.txt", listed)
    write(apart.folder / "fgd-lsp.toml", "game = 440")
    assert apart.verdict("studio", "models/uors.mdl") == "models/ours.mdl"
    assert apart.verdict("studio", "models/other.mdl") is not None


@pytest.mark.parametrize(("folder", "verdict"), [(".", None), ("fgds", None), ("mine", "missing")])
def test_a_folder_in_quakes_is_a_mod_only_if_it_looks_like_one(games, folder, verdict):
    mod = games.quake("progs/dog.mdl").add("progs.dat")
    write_package(mod.folder.parent / "other/pak0.pak", ["progs/wizard.mdl"])
    place = Mod(mod.folder.parent / folder, mod.package)
    assert place.verdict("model", "progs/wizard.mdl") == verdict
    assert place.verdict("model", "progs/nowhere.mdl") == "missing"


def test_a_damaged_gameinfo_does_not_leave_the_game_beneath_in_its_place(computer, apart):
    game = computer.steam / "steamapps/common/Team Fortress 2"
    write(game / "hl2/gameinfo.txt", gameinfo("Half-Life 2", 220, "game hl2"))
    write_package(game / "hl2/hl2_misc_dir.vpk", [])
    write(game / "tf/gameinfo.txt")
    write(apart.folder / "fgd-lsp.toml", "game = 440")
    assert apart.verdict("studio", CRATE) is None


@pytest.mark.parametrize(
    ("liblist", "verdict"),
    [
        *((x, None) for x in ("", "\0\0\0", 'game "A"\nfallback_d', 'game "A"\nfallback_dir "')),
        *((x, "missing") for x in ('game "A"\n// End\n', '"game" "http://a"', "game A // Mine")),
    ],
)
def test_a_liblist_that_is_cut_short_may_have_lost_its_fallback(games, liblist, verdict):
    mod = games.goldsrc(CRATE)
    write(mod.folder / "liblist.gam", liblist)
    assert mod.verdict("studio", "models/hostage.mdl") == verdict


def test_the_left_overs_in_valves_template_are_no_gap(games):
    mod = games.source(CRATE, search_paths=["game |all_source_engine_paths|hl2/hl2_english.vpk"])
    assert mod.verdict("studio", "models/carte.mdl") == CRATE


def test_a_loose_file_in_another_folder_is_a_fix(games):
    mod = games.source(CRATE).add("models/props/deep/barrel.mdl")
    assert mod.verdict("studio", "models/barrel.mdl") == "models/props/deep/barrel.mdl"


def test_a_fix_is_spelled_as_the_file_is(games):
    assert games.source(CRATE).add("MODELS/rat.mdl").verdict("studio", "models/carte.mdl") == CRATE


def test_an_older_game_has_packages_that_no_file_names(games):
    mod = games.source(CRATE)
    write_package(mod.package.parents[1] / "vpks/depot_206_dir.vpk", ["hl2/models/dog.mdl"])
    assert mod.verdict("studio", "models/dog.mdl") is None


def test_platform_is_searched_unasked(games):
    mod = games.source(CRATE)
    write(mod.package.parents[1] / "platform/materials/editor/icon.vmt")
    assert mod.verdict("iconsprite", "editor/icon.vmt") is None


def test_a_projected_texture_needs_no_material(games):
    text = '@PointClass = a [ TextureName(material) : "T" : "effects/mine" ]'
    mod = games.source("materials/effects/mine.vtf")
    assert not mod.findings(text) and mod.findings(text.replace("TextureName", "material"))


def test_a_quake_mod_may_be_a_pk3(games):
    mod = games.quake("progs/dog.mdl")
    write_package(mod.folder / "mine.pk3", ["progs/cat.mdl"])
    assert mod.verdict("key:studio", "progs/cat.mdl") is None


@pytest.mark.parametrize("is_in_jacks_list", [False, True])
def test_quake_is_found_without_trenchbroom(computer, is_in_jacks_list):
    game = computer.app(2310, "Quake")
    package = write_package(game / "id1/pak0.pak", ["progs/wizard.mdl"])
    mod = Mod(game / "mine", package).add("progs/cat.mdl")
    if is_in_jacks_list:
        mod = Mod(computer.project, package)
        lines = f"GameData0={mod.folder}/mod.fgd\nGameBasedir={game}/id1\nGameModdir={game}/mine"
        write(computer.home / "Documents/JACK/VDKGameCfg.ini", f"[Config0]\n{lines}")
    assert mod.verdict("studio", "progs/cat.mdl") is None
    assert mod.verdict("studio", "progs/wizrad.mdl") == "progs/wizard.mdl"

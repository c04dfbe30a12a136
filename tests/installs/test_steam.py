"""Finding Steam, its libraries and its games, in files as they are really written."""

import pytest
import srctools.steam
from srctools.keyvalues import Keyvalues

from fgd_lsp.files import disk
from fgd_lsp.files.folders import Folders
from fgd_lsp.installs import host, keyvalues
from fgd_lsp.installs.evidence import Evidence
from fgd_lsp.installs.steam import Steam
from fgd_lsp.model.workspace import Workspace
from tests.installs.machines import BASE, MOD, Computer, gameinfo, hammer_config, windows, write

posix_only = pytest.mark.skipif(disk.is_windows(), reason="Windows has no such folders")


def steam():
    return Steam(Evidence(Folders(), lambda *_: None))


def plain(block):
    return [(key, x if isinstance(x, str) else plain(x)) for key, x in block.entries]


def by_srctools(parent):
    return [(x.real_name, by_srctools(x) if x.has_children() else x.value) for x in parent]


@pytest.mark.parametrize(
    ("text", "has_escapes"),
    [
        (gameinfo("A Mod", 440, "game+mod |gameinfo_path|custom/*", "game hl2/a.vpk // b"), False),
        (hammer_config("A Mod", "C:/new/tf/", "C:/bin/tf.fgd"), False),
        ('"a"\r\n{\r\n"b" "1" [$X360]\r\n"b" "2" [!$X360]\r\n"c" "3" [$PS3]\r\n}\r\n', False),
        ('// "x" {\n"a"\n{\n"url" "http://b"\n"" ""\n"e"\n{\n}\n}\n', False),
        ('"a"\n{\n"path" "D:\\\\Steam \\"Games\\"\\\\"\n}\n', True),
    ],
)
def test_keyvalues_are_read_as_srctools_reads_them(text, has_escapes):
    ours = keyvalues.parse(text, has_escapes)
    assert plain(ours) == by_srctools(Keyvalues.parse(text, allow_escapes=has_escapes))
    assert not ours.is_damaged


def test_conditions_may_be_joined_and_may_precede_a_block():
    text = "a { b 1 [ $X360 || $WIN32 ] c 2 [$WIN32 && $PS3] d [$X360] { e 3 } f { } [$PS3] g 4 }"
    assert plain(keyvalues.parse(text).block()) == [("b", "1"), ("g", "4")]


@pytest.mark.parametrize("text", ['a { b "1\nc 2 }', "a { c 2 d {", "a { c 2 } }", "a { c 2 d }"])
def test_damage_costs_only_its_own_place(text):
    parsed = keyvalues.parse(text)
    assert (parsed.is_damaged, parsed.block().text("c")) == (True, "2")


def test_games_are_found_where_srctools_finds_them(computer, monkeypatch):
    computer.tf2(), computer.portal(computer.library("Zweite Bücherei"))
    monkeypatch.setattr(srctools.steam, "get_steam_install_path", lambda: computer.steam)
    srctools.steam.clear_caches()
    theirs = {
        str(x.id): (x.name, x.path.as_posix()) for x in srctools.steam.find_all_apps().values()
    }
    srctools.steam.clear_caches()
    assert {x.id: (x.name, x.folder) for x in steam().mentioning("")} == theirs
    assert len(theirs) == 2


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_an_old_list_of_libraries_with_windows_paths(computer, encoding):
    library = computer.library("Bücher")
    computer.tf2(library)
    path = windows(library).upper().replace("\\", "\\\\")
    text = (
        f'"LibraryFolders"\r\n{{\r\n"ContentStatsID" "-1"\r\n"1" "Q:\\\\Gone"\r\n"2" "{path}"\r\n}}'
    )
    write(computer.steam / "steamapps/libraryfolders.vdf", text.encode(encoding))
    assert steam().app("440").name == "Team Fortress 2"


def test_letter_case_does_not_matter(computer, check):
    apps = computer.steam / "steamapps"
    write(
        apps / "AppManifest_440.ACF", '"appstate" { "Name" "TF2" "InstallDir" "team fortress 2" }'
    )
    write(apps / "Common/Team Fortress 2/Bin/BASE.FGD", BASE)
    apps.rename(computer.steam / "SteamApps")
    assert check(write(computer.project / "mod.fgd", MOD)) == []
    write(computer.project / "gameinfo.txt", gameinfo("Mine", 440).upper())
    assert check(computer.project) == []


@pytest.mark.parametrize("damage", [b"", b"\0" * 99, b'"AppState" { "appid" "4', b"{" * 100_000])
def test_a_damaged_file_costs_only_what_it_would_have_told(computer, check, info, damage):
    game = computer.tf2()
    for name in "libraryfolders.vdf", "appmanifest_400.acf":
        write(computer.steam / "steamapps" / name, damage)
    (computer.steam / "steamapps/appmanifest_1.acf").mkdir()
    write(game / "bin/GameConfig.txt", damage)
    write(computer.project / "gameinfo.txt", damage)
    write(computer.trenchbroom / "Preferences.json", damage)
    write(computer.trenchbroom / "games/A/GameConfig.cfg", damage)
    fgd = write(computer.project / "mod.fgd", MOD)
    assert check(fgd) == []
    assert "gameinfo.txt is damaged" in info(fgd)["notes"]


def test_a_manifest_cannot_lead_out_of_its_library(computer):
    write(computer.project / "bin/base.fgd", BASE)
    computer.app(440, "Elsewhere", "../../../project")
    assert steam().app("440") is None


@posix_only
@pytest.mark.parametrize(
    "place",
    [
        ".local/share",
        ".var/app/com.valvesoftware.Steam/.local/share",
        "Library/Application Support",
    ],
)
def test_the_usual_folders_are_tried_unless_the_root_is_named(computer, monkeypatch, place):
    Computer(computer.home / place).tf2()
    assert steam().app("440") is None
    monkeypatch.delenv("FGD_LSP_STEAM")
    assert steam().app("440")


@posix_only
def test_a_library_that_is_reached_twice_counts_once(computer, monkeypatch, check):
    Computer(computer.home / ".local/share").tf2()
    (computer.home / ".steam").mkdir()
    (computer.home / ".steam/steam").symlink_to(computer.home / ".local/share/Steam")
    monkeypatch.delenv("FGD_LSP_STEAM")
    assert check(write(computer.project / "mod.fgd", MOD)) == []


@pytest.fixture
def on_windows(tmp_path, monkeypatch):
    """As under Pyodide: `c:/` is a folder, and the host answers for the registry."""
    monkeypatch.setattr(disk._Host, "translate", lambda path: f"{tmp_path}/{path[3:].lower()}")
    monkeypatch.setattr(disk._Host, "is_windows", True)
    registry = {}
    monkeypatch.setattr(host._Registry, "read", lambda *key: registry.get(key))
    monkeypatch.delenv("FGD_LSP_STEAM")
    return registry


@pytest.mark.parametrize(
    "value",
    [
        (r"HKEY_CURRENT_USER\Software\Valve\Steam", "SteamPath"),
        (r"HKEY_LOCAL_MACHINE\SOFTWARE\WOW6432Node\Valve\Steam", "InstallPath"),
    ],
)
def test_the_registry_leads_to_steam(tmp_path, on_windows, value):
    on_windows[value] = "C:\\Steam"
    text = '"libraryfolders" { "1" { "path" "D:\\\\Games" } }'
    write(tmp_path / "steam/steamapps/libraryfolders.vdf", text)
    write(tmp_path / "games/steamapps/appmanifest_440.acf", '"AppState" { "installdir" "tf2" }')
    write(tmp_path / "games/steamapps/common/tf2/hl2.exe")
    assert steam().app("440").folder == "d:/Games/steamapps/common/tf2"


def test_on_windows_each_program_may_spell_a_path_its_own_way(tmp_path, on_windows):
    on_windows[r"HKEY_CURRENT_USER\Software\Valve\Steam", "SteamPath"] = "c:/steam"
    apps = tmp_path / "steam/steamapps"
    write(apps / "appmanifest_440.acf", '"AppState" { "name" "TF2" "installdir" "TF2" }')
    write(apps / "common/tf2/bin/base.fgd", BASE)
    listed = "C:/STEAM/SteamApps/common/TF2/bin/Base.fgd", "C:/MODS/MOD.FGD"
    write(apps / "common/tf2/bin/gameconfig.txt", hammer_config("Mine", "C:/Mods", *listed))
    write(tmp_path / "mods/mod.fgd", "@PointClass base(Targetname) = lamp []")
    workspace = Workspace()
    file = workspace.file("c:/Mods/Mod.fgd")
    scope = workspace.scope_of(file)
    assert (scope.plan.editors, scope.unknown_bases, scope.files[1]) == (("hammer",), set(), file)
    assert workspace.is_of_game("c:/Steam/steamapps/common/TF2/bin/base.fgd")


def test_a_share_that_a_project_names_is_not_looked_at(computer, monkeypatch, info):
    computer.tf2()
    asked, local = [], disk._local
    monkeypatch.setattr(disk, "_local", lambda path: asked.append(path) or local(path))
    text = gameinfo("Mine", 440, "game //host/share/a", game_data="\\\\host\\share\\a.fgd")
    write(computer.project / "gameinfo.txt", text.replace("//host/share/a", '"//host/share/a"'))
    assert "was not found" in info(write(computer.project / "mod.fgd", MOD))["notes"]
    assert asked and not [path for path in asked if path.startswith("//")]

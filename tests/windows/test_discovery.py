"""Steam is found through the real registry."""

import json
import winreg

import pytest

from tests.installs.machines import MOD, Computer, write


@pytest.mark.parametrize(
    ("hive", "key", "name"),
    [
        (winreg.HKEY_CURRENT_USER, r"Software\Valve\Steam", "SteamPath"),
        (winreg.HKEY_LOCAL_MACHINE, r"SOFTWARE\WOW6432Node\Valve\Steam", "InstallPath"),
    ],
    ids=["user", "machine"],
)
def test_game_in_a_library_on_another_drive(launch, tmp_path, second_drive, hive, key, name):
    computer = Computer(tmp_path / "Spiele \u042f")
    game = computer.tf2(computer.library(second_drive / "Steam Library"))
    mod = write(computer.project / "mod.fgd", MOD)

    def codes():
        rows = json.loads(launch("check", mod, "--format=json", FGD_LSP_STEAM="").stdout)
        return [row["code"] for row in rows if row["severity"] == "error"]

    assert codes() == ["missing-include"]
    # Steam writes the user's value in lower case and with forward slashes.
    value = computer.steam.as_posix().lower() if name == "SteamPath" else str(computer.steam)
    with winreg.CreateKey(hive, key) as opened:
        winreg.SetValueEx(opened, name, 0, winreg.REG_SZ, value)
    try:
        assert codes() == []
        info = json.loads(launch("info", mod, "--format=json", FGD_LSP_STEAM="").stdout)
    finally:
        winreg.DeleteKey(hive, key)
    assert info["fgds"][0]["value"].lower() == (game / "bin/base.fgd").as_posix().lower()

"""Real mods, with the real FGDs that they include installed as a game."""

import shutil

import pytest

from tests.installs.machines import gameinfo, write
from tests.support import CORPUS, needs_shared, run_cli

pytestmark = needs_shared


@pytest.mark.parametrize(
    ("folder", "name", "maps"),
    [("tf2", "tf-puddy.fgd", None), ("sdk-2004", "halflife2.fgd", "hl2-sdk-2004")],
)
def test_a_mod_gets_the_same_findings_as_beside_the_games_files(
    computer, capsys, folder, name, maps
):
    fgds = CORPUS / "fgd/source" / folder
    shutil.copytree(fgds, computer.app(440, "A Game") / "bin")
    computer.portal()
    write(computer.project / "gameinfo.txt", gameinfo("Mine", 440, game_data=name))
    shutil.copy(fgds / name, computer.project)
    options, beside = ["--format", "json", "--ignore", "missing-asset,map-missing-asset"], []
    if maps:
        shutil.copytree(CORPUS / "maps" / maps, computer.project / "mapsrc")
        beside = [CORPUS / "maps" / maps, "--fgd", fgds / name]

    def findings(*arguments):
        found = run_cli(capsys, "check", *arguments, *options).json
        return sorted((x["path"].rpartition("/")[2], x["line"], x["code"]) for x in found)

    expected = [x for x in findings(fgds / name, *beside) if x[0] == name or x[0].endswith("vmf")]
    assert expected and findings(computer.project) == expected

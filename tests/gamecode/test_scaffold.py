import pytest

from fgd_lsp.language.editors import EDITORS
from tests.gamecode.games import GOLDSRC, QUAKE, QUAKE2, SOURCE
from tests.support import run_cli, write_fixture


@pytest.mark.parametrize("editor", EDITORS)
@pytest.mark.parametrize("code", [GOLDSRC, SOURCE, QUAKE, QUAKE2], ids=range(4))
def test_a_first_fgd_is_sound_and_lacks_nothing(tmp_path, capsys, code, editor):
    write_fixture(tmp_path, code)
    written = run_cli(capsys, "scaffold", "--code", tmp_path, "--editor", editor).out
    assert "= worldspawn" in written
    assert "= env_lamp" in written or "@SolidClass = func_door" in written
    (tmp_path / "game.fgd").write_text(written)
    assert run_cli(capsys, "check", tmp_path, "--editor", editor, "--format=json").json == []


def test_shared_keys_go_to_a_base(tmp_path, capsys):
    write_fixture(tmp_path, GOLDSRC)
    written = run_cli(capsys, "scaffold", "--code", tmp_path).out
    assert written.startswith('@BaseClass = CBaseDelay\n[\n\tdelay(float) : "delay"\n]\n')
    assert "@PointClass base(CBaseDelay) = env_lamp" in written


def test_additions_can_be_appended(tmp_path, capsys):
    more = "//- qc/lamp.qc\n/*QUAKED lamp (1 0 0) (-8 -8 0) (8 8 9)\n*/\nvoid() lamp = {};\n"
    fgd = "//- game.fgd\n@SolidClass = worldspawn []\n@SolidClass = func_door []"
    path, _ = write_fixture(tmp_path, QUAKE + more + fgd)
    assert run_cli(capsys, "scaffold", "--code", tmp_path, "--fgd", path).out == (
        '\n@PointClass size(-8 -8 0, 8 8 9) = lamp : "See lamp.qc"\n'
        '[\n\ttargetname(target_source) : "targetname"\n]\n'
        '\n// Add to func_door:\n//\tspeed(float) : "speed"\n'
    )


def test_a_folder_without_a_game_is_an_error(tmp_path, capsys):
    (tmp_path / "model.qc").write_text('$modelname "lamp.mdl"')
    outcome = run_cli(capsys, "scaffold", "--code", tmp_path)
    assert outcome.status == 2
    assert "found no code that spawns entities" in outcome.err

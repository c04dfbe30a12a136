import subprocess

import pytest

from fgd_lsp.cli.revisions import split_revision
from tests.installs.machines import Computer, gameinfo, hammer_config, write
from tests.support import run_cli, write_fixture

FIRST = """
//- fgd/mod.fgd
@include "../Shared Files/Base.fgd"
@include "more.inc"
@PointClass base(Named) = lamp []
//- fgd/more.inc
@PointClass = rat []
//- Shared Files/base.fgd
@BaseClass = Named [ name(string) ]
"""
SECOND = """
//- fgd/more.inc
//- Shared Files/base.fgd
@BaseClass = Named []
"""
REMOVED = ["key-removed", "class-removed"]


def git(*arguments):
    identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    return subprocess.run(["git", *identity, *arguments], check=True, capture_output=True).stdout


@pytest.fixture
def repository(tmp_path, monkeypatch):
    write_fixture(tmp_path / "mod", FIRST)
    monkeypatch.chdir(tmp_path / "mod")
    git("init", "-q")
    git("add", "-A")
    git("commit", "-qm", "First")
    git("tag", "v")
    write_fixture(tmp_path / "mod", SECOND)
    return tmp_path / "mod"


def changes_between(capsys, old, new):
    outcome = run_cli(capsys, "diff", old, new, "--format", "json")
    assert outcome.err == ""
    return [row["change"] for row in outcome.json]


@pytest.mark.parametrize("old", ["HEAD:fgd/mod.fgd", "v:fgd\\Mod.fgd", "HEAD:./fgd/mod.fgd"])
def test_includes_come_from_the_revision(repository, capsys, old):
    before = git("status", "--porcelain")
    assert changes_between(capsys, old, "fgd/mod.fgd") == REMOVED
    assert git("status", "--porcelain") == before


def test_a_path_may_start_at_the_top_or_here(repository, capsys, monkeypatch):
    monkeypatch.chdir(repository / "fgd")
    for old in "HEAD:fgd/mod.fgd", "HEAD:mod.fgd", "HEAD:../fgd/mod.fgd":
        assert changes_between(capsys, old, "mod.fgd") == REMOVED


def test_an_absolute_path_names_its_own_repository(repository, capsys, monkeypatch):
    monkeypatch.chdir(repository.parent)
    path = repository / "fgd/mod.fgd"
    assert changes_between(capsys, f"HEAD:{path}", path) == REMOVED


def test_a_side_may_be_a_folder(repository, capsys):
    git("commit", "-qam", "Second")
    assert changes_between(capsys, "v:fgd", "HEAD:") == REMOVED
    assert changes_between(capsys, "HEAD:fgd", "fgd") == []


def test_a_file_outside_git_is_found_as_it_is_today(repository, capsys):
    write_fixture(repository.parent, "//- game/game.fgd\n@PointClass = player []")
    write_fixture(
        repository,
        '//- fgd-lsp.toml\ninclude-paths = ["../game"]\n//- other.fgd\n@include "game.fgd"',
    )
    git("add", "other.fgd")
    git("commit", "-qm", "Second")
    assert changes_between(capsys, "HEAD:other.fgd", "other.fgd") == []


def test_an_untracked_include_is_read_from_the_disk_with_a_warning(repository, capsys):
    write_fixture(repository, '//- game.fgd\n@PointClass = a []\n//- b.fgd\n@include "game.fgd"')
    git("add", "b.fgd")
    git("commit", "-qm", "Second")
    outcome = run_cli(capsys, "diff", "HEAD:b.fgd", "b.fgd")
    assert outcome.status == 0
    assert "game.fgd is not in HEAD" in outcome.err


@pytest.mark.parametrize(
    ("old", "message"),
    [
        ("v9:fgd/mod.fgd", "cannot read the revision v9: git knows no such revision"),
        ("HEAD:other.fgd", "the revision HEAD has no file or folder other.fgd"),
        ("C:\\mods\\mod.fgd", "no such file or folder: C:\\mods\\mod.fgd"),
    ],
)
def test_a_side_that_is_not_there(repository, capsys, old, message):
    outcome = run_cli(capsys, "diff", old, "fgd/mod.fgd")
    assert outcome.status == 2
    assert message in outcome.err


@pytest.mark.parametrize("path", ["C:\\a.fgd", "c:/a.fgd", "\\\\?\\C:\\a.fgd", "a.fgd"])
def test_a_drive_is_no_revision(path):
    assert split_revision(path) is None


def test_a_revision_may_hold_a_colon():
    assert split_revision("main@{12:00}:C:\\a.fgd") == ("main@{12:00}", "C:/a.fgd")


@pytest.mark.parametrize("include", ['@include "base.fgd"\n', ""])
def test_a_revision_has_the_installed_game_of_today(repository, capsys, monkeypatch, include):
    computer = Computer(repository.parent)
    for name, value in computer.environment.items():
        monkeypatch.setenv(name, value)
    fgd = write(repository / "lamps.fgd", include + "@PointClass base(Targetname) = lamp []")
    game = computer.tf2()
    config = hammer_config("My mod", repository, game / "bin/base.fgd", fgd)
    write(game / "bin/GameConfig.txt", config)
    write(repository / "gameinfo.txt", gameinfo("My mod", 440))
    computer.portal()
    git("add", "-A")
    git("commit", "-qm", "Second")
    assert changes_between(capsys, "HEAD:lamps.fgd", "lamps.fgd") == []

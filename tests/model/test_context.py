"""Which files are loaded along with a file."""

import os

import pytest

from fgd_lsp.files import disk, paths
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose
from tests.rules.checking import check
from tests.support import project


def loaded(folder, fixture):
    return [file.name for file in project(folder, fixture).scope.files]


def test_windows_include_path_resolves(tmp_path):
    fixture = '//- Parts/Lights.FGD\n//- main.fgd\n@include "parts\\\\lights.fgd"\n'
    assert loaded(tmp_path, fixture) == ["main.fgd", "Lights.FGD"]


def test_part_sees_what_its_root_declared_before_it(tmp_path):
    fixture = """
    //- game.fgd
    @BaseClass = Glows []
    @include "parts/lamps.fgd"
    //- parts/lamps.fgd
    @PointClass base(Glows) = lamp []
    """
    check(tmp_path, fixture, "hammer")


def test_part_finds_a_root_in_another_folder(tmp_path):
    fixture = """
    //- game/game.fgd
    @BaseClass = Glows []
    @include "../parts/lamps.fgd"
    //- parts/lamps.fgd
    @PointClass base(Glows) = lamp []
    """
    check(tmp_path, fixture, "hammer")


def test_shared_file_does_not_see_the_games_built_on_it(tmp_path):
    fixture = """
    //- a.fgd
    @include "base.fgd"
    @BaseClass = A []
    //- base.fgd
    @BaseClass base(HalfTyped) = B []
    """
    assert loaded(tmp_path, fixture) == ["base.fgd"]


def test_base_is_found_in_a_neighbour(tmp_path):
    fixture = """
    //- game.fgd
    @BaseClass = Glows []
    @SolidClass = worldspawn []
    //- mod.fgd
    @PointClass base(Glows) = lamp [] // hint: base-not-included
    """
    check(tmp_path, fixture)


@pytest.mark.parametrize("other", ["second.fgd", "second/game.fgd", "../second/game.fgd"])
def test_two_games_never_see_each_other(tmp_path, other):
    world = "@SolidClass = worldspawn []" if other == "second.fgd" else ""
    fixture = f"""
    //- first/game.fgd
    @BaseClass = Glows []
    @PointClass base(Glows) = lamp []
    {world}
    //- {paths.normalize(f"first/{other}")}
    @PointClass base(Glows) = torch [] // error: unknown-base
    {world}
    """
    check(tmp_path, fixture)


def test_many_small_files_form_one_namespace(tmp_path):
    points = "".join(f"//- point/e{n}.fgd\n@PointClass base(Glows) = e{n} []\n" for n in range(30))
    check(tmp_path, f"//- bases/z.fgd\n@BaseClass = Glows []\n{points}", "hammer")


def test_configured_game_sets_order_and_editors(tmp_path):
    fixture = """
    //- fgd-lsp.toml
    editors = ["trenchbroom"]
    [[games]]
    fgds = ["b/first.fgd", "a/second.fgd"]
    editors = ["hammer"]
    //- b/first.fgd
    @BaseClass base(Late) = Early [] // error: base-order
    //- a/second.fgd
    @BaseClass = Late []
    @PointClass base(Early) = lamp []
    """
    check(tmp_path, fixture)


def test_configured_folder_is_one_namespace(tmp_path):
    fixture = """
    //- fgd-lsp.toml
    games = [{ folder = "fgd" }]
    //- fgd/a/lamp.fgd
    @PointClass base(Glows) = lamp []
    //- fgd/z/glows.fgd
    @BaseClass = Glows []
    """
    check(tmp_path, fixture, "hammer")


def test_include_paths_reach_the_games_folder(tmp_path):
    fixture = """
    //- bin/base.fgd
    @BaseClass = Glows []
    //- mod/fgd-lsp.toml
    include-paths = ["../bin"]
    //- mod/mod.fgd
    @include "base.fgd"
    @PointClass base(Glows) = lamp []
    """
    check(tmp_path, fixture, "hammer")


def test_dependants_follow_an_included_file(tmp_path):
    made = project(tmp_path, '@include "a.fgd"\n@PointClass base(A) = lamp []')
    workspace, path = made.workspace, disk.absolute(str(tmp_path / "a.fgd"))

    def codes():
        return [diagnostic.code for diagnostic in diagnose(workspace, made.file)]

    assert codes() == ["missing-include"]
    buffer = workspace.open(path, "@BaseClass = A []")
    assert codes() == []
    workspace.edit(buffer, 13, 14, "B")
    assert codes() == ["unknown-base"]
    (tmp_path / "a.fgd").write_text("@BaseClass = A []")
    workspace.changed_on_disk(path)
    assert codes() == ["unknown-base"], "the open buffer shadows the disk"
    workspace.close(buffer)
    assert codes() == []
    (tmp_path / "a.fgd").unlink()
    assert workspace.refresh()
    assert codes() == ["missing-include"]


def test_network_share_is_never_touched(tmp_path, monkeypatch):
    touched = []
    local = disk._local
    monkeypatch.setattr(disk, "_local", lambda path: touched.append(path) or local(path))
    check(tmp_path, r'@include "\\share.invalid\fgd\base.fgd" // warning: missing-include')
    assert touched
    assert not [path for path in touched if "share.invalid" in path]


def test_windows_paths_work_through_mounts(tmp_path, monkeypatch):
    (tmp_path / "Mod").mkdir()
    (tmp_path / "Mod" / "Base.fgd").write_text("@BaseClass = Old []")
    monkeypatch.setattr(disk._Host, "is_windows", True)
    monkeypatch.setattr(disk._Host, "translate", lambda path: os.path.join(tmp_path, path[3:]))
    workspace = Workspace(("c:/Mod",))
    workspace.open("c:/Mod/Base.fgd", "@BaseClass = New []")
    file = workspace.open("c:/Mod/a.fgd", '@include "C:\\MOD\\base.fgd"')
    assert [symbol.name for symbol in workspace.scope_of(file).symbols] == ["New"]


@pytest.mark.parametrize(
    ("folder", "written", "path"),
    [
        ("c:/Mod/fgd", "..\\bin\\a.fgd", "c:/Mod/bin/a.fgd"),
        ("c:/Mod", "D:\\a.fgd", "d:/a.fgd"),
        ("c:/", "../../a.fgd", "c:/a.fgd"),
        ("//host/share/mod", "../../a.fgd", "//host/share/a.fgd"),
        ("/", "./a.fgd", "/a.fgd"),
    ],
)
def test_paths_join_alike_on_every_system(folder, written, path):
    assert paths.join(folder, written) == path

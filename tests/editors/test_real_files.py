"""The installed server, in headless Neovim."""

from pathlib import Path

import pytest

from tests.editors.tools import EDITORS, run
from tests.support import CORPUS, needs_shared


def neovim(folder, *arguments):
    homes = {f"XDG_{kind}_HOME": folder / kind for kind in ("CONFIG", "DATA", "STATE", "CACHE")}
    plug_in = f"lua vim.opt.runtimepath:prepend([[{EDITORS / 'neovim'}]])"
    script = Path(__file__).with_name("real_files.lua")
    options = "--clean", "--headless", "-n", "--cmd", plug_in, "-l", script
    return run("nvim", *options, *arguments, cwd=folder, **homes)


@needs_shared
@pytest.mark.parametrize(
    ("path", "home"),
    [("source/tf2/halflife2.fgd", "base.fgd"), ("quake/quake/Quake.fgd", "Quake.fgd")],
)
def test_the_four_features_on_a_shipped_file(tmp_path, path, home):
    printed = neovim(tmp_path, "features", CORPUS / "fgd" / path, "Targetname")
    assert f"Targetname in {home}" in printed


def test_an_edit_to_an_unopened_legacy_file_lands_on_the_name(tmp_path):
    old = '@BaseClass = A : "\u201cé\u201d\u2026" [] @BaseClass = Old []'
    (tmp_path / "old.fgd").write_bytes(old.encode("cp1252"))
    (tmp_path / "mod.fgd").write_text('@include "old.fgd"\n@PointClass base(Old) = a []')
    (tmp_path / "fgd-lsp.toml").touch()
    assert "[] @BaseClass = New []" in neovim(tmp_path, "rename", "mod.fgd")

import re

import pytest

from tests.editors.tools import EDITORS, HERE, ROOT, run


def neovim(workspace, scenario, *set_up):
    """Run one scenario of neovim.lua in a Neovim that has no other configuration."""
    home = workspace.parent / "home"
    folders = {f"XDG_{kind}_HOME": home / kind for kind in ("CONFIG", "DATA", "STATE", "CACHE")}
    arguments = ["--clean", "--headless", "-n", *set_up, "-l", HERE / "neovim.lua", scenario]
    return run("nvim", *arguments, cwd=workspace, **folders)


@pytest.mark.parametrize("scenario", ["filetypes", "editing", "features", "others", "maps"])
def test_plug_in(workspace, scenario):
    plug_in = f"lua vim.opt.runtimepath:prepend([[{EDITORS / 'neovim'}]])"
    assert f"passed {scenario}" in neovim(workspace, scenario, "--cmd", plug_in)


def test_the_lines_to_paste_from_the_manual(workspace):
    manual = (ROOT / "docs" / "editors.md").read_text(encoding="utf-8")
    (lines,) = [code for code in re.findall(r"```lua\n(.*?)```", manual, re.S) if "enable" in code]
    init = workspace.parent / "init.lua"
    init.write_text(lines, encoding="utf-8")
    assert "passed features" in neovim(workspace, "features", "-u", init)

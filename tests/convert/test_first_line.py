"""Converted files are stored, so every later release must read their first line."""

import pytest

from tests.support import load, run_cli

# As the first release with `convert` wrote it. Add other forms; never change this one.
STORED = "// Converted from my mod.fgd for {} by fgd-lsp. Edit the source, not this file."
EDITOR_NAMES = "worldcraft jack trenchbroom hammer hammer-csgo hammer++ strata source2 srctools"


@pytest.mark.parametrize("editor", EDITOR_NAMES.split())
@pytest.mark.parametrize(("line_break", "saved_as"), [("\n", "ascii"), ("\r\n", "utf-8-sig")])
def test_a_stored_line_names_the_editor(tmp_path, editor, line_break, saved_as):
    path = tmp_path / "stored.fgd"
    path.write_bytes(f"{STORED.format(editor)}{line_break}@PointClass = x []".encode(saved_as))
    workspace, file = load(path, isolated=False)
    scope = workspace.scope_of(file)
    assert ([x.name for x in scope.editors], scope.is_detected) == ([editor], False)


def test_a_stored_result_stays_up_to_date(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my mod.fgd").write_text("@PointClass = x []\n")
    (tmp_path / "out.fgd").write_text(STORED.format("jack") + "\n@PointClass = x []\n")
    options = "--editor", "jack", "--output", "out.fgd", "--check"
    assert run_cli(capsys, "convert", "my mod.fgd", *options)[0] == 0

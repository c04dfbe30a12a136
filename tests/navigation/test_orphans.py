"""An `@OverrideClass` or `@ExtendClass` whose class lies in a missing file."""

import pytest

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.ide.cursor import class_of, cursor_at
from fgd_lsp.ide.definition import definition_at
from fgd_lsp.ide.hover import hover_at
from fgd_lsp.ide.references import highlights
from fgd_lsp.ide.workspace_symbols import workspace_symbols
from tests.support import project, run_cli

TEXT = """@include "stock.fgd"
@{kind} = npc_gull [ wings(integer) : "Wings" ]
@{kind} = npc_gull [ beak(string) : "Beak" ]
@AutoVisGroup = "Birds" [ "Sea" [ "npc_$0gull" ] ]
"""
pytestmark = pytest.mark.parametrize("kind", ["OverrideClass", "ExtendClass"])


def test_dump_shows_it_once_with_all_that_is_added(tmp_path, capsys, kind):
    made = project(tmp_path, TEXT.format(kind=kind))
    (dumped,) = run_cli(capsys, "dump", made.file.path).json["classes"]
    assert (dumped["name"], dumped["kind"], dumped["line"]) == ("npc_gull", kind, 2)
    assert [key["name"] for key in dumped["properties"]] == ["wings", "beak"]


def test_its_name_leads_to_it(tmp_path, kind):
    workspace, file, offset, _ = made = project(tmp_path, TEXT.format(kind=kind))
    assert class_of(made.scope, cursor_at(file, offset)).original.place.line == 2
    assert "beak" in hover_at(workspace, file, offset).content.plain
    assert definition_at(workspace, file, offset)
    assert [use.place.line for use in highlights(workspace, cursor_at(file, offset))] == [2, 3, 4]
    assert run_to_end(workspace_symbols(workspace, "npc_gull"))

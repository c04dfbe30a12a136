import pytest
from pygls.exceptions import JsonRpcException

from tests.server.editor import uri_of


def export(editor, document, name, output):
    params = {"textDocument": {"uri": document.uri}, "editor": name, "outputUri": uri_of(output)}
    return editor.request("fgd/export", params)


def test_the_unsaved_text_is_exported_and_the_losses_are_named(editor, tmp_path):
    document = editor.open("@PointClass = lamp [\ninput Go(void)\n]\n")
    document.replace("lamp", "torch")
    result = export(editor, document, "jack", tmp_path / "out.fgd")
    assert (result.sourceEditor, result.lost, result.translated) == ("Hammer", ["1 input"], [])
    assert (tmp_path / "out.fgd").read_text().endswith("\n@PointClass = torch [\n]\n")


def test_a_refusal_names_the_first_error_and_writes_nothing(editor, tmp_path):
    document = editor.open("// Lamps.\n@PointClass base(Gone) = lamp []\n")
    with pytest.raises(JsonRpcException, match=r"line 2 of main\.fgd: unknown base `Gone`"):
        export(editor, document, "jack", tmp_path / "out.fgd")
    with pytest.raises(JsonRpcException, match="did you mean `jack`"):
        export(editor, document, "jakc", tmp_path / "out.fgd")
    assert not (tmp_path / "out.fgd").exists()

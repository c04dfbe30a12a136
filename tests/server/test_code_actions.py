import codecs

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lsprotocol import types

from fgd_lsp.files.source import apply_edits
from fgd_lsp.ide.fixes import edits_between
from tests.server.wire import Wire

TYPO = '@BaseClass = Glows : "é😀" [] @PointClass base(Glw$0os) = lamp []\n'


def actions(document, *only):
    cursor = document.cursor or 0
    context = types.CodeActionContext([], list(only) or None)
    range_ = document.range(cursor, cursor)
    return document.ask(types.TEXT_DOCUMENT_CODE_ACTION, range=range_, context=context)


def test_the_remedy_comes_before_the_ways_of_silencing(any_editor):
    fix, on_line, in_file = actions(any_editor.open(TYPO), "quickfix")
    assert (fix.title, fix.is_preferred) == ("Change to `Glows`", True)
    assert fix.diagnostics[0].code == "unknown-base"
    assert any_editor.after(fix.edit) == {"main.fgd": TYPO.replace("Glw$0os", "Glows")}
    assert any_editor.after(on_line.edit)["main.fgd"].startswith("// fgd-lsp: ignore[unknown-base]")
    assert "this file" in in_file.title and not in_file.is_preferred


def test_a_pasted_slip_has_one_fix_for_all_its_places(editor):
    text = """@BaseClass = Glows []
@PointClass base(Glwos) = lamp []
@PointClass base(Glw$0os) = torch []
@PointClass base(Glwos) = candle []
@PointClass base(Glows, Glowz) = flare []
"""
    one, everywhere, *_ = actions(editor.open(text), "quickfix")
    assert (one.title, everywhere.title) == (
        "Change to `Glows`",
        "Change to `Glows` in all 3 places",
    )
    assert not everywhere.is_preferred
    fixed = text.replace("$0", "").replace("Glwos", "Glows")
    assert editor.after(everywhere.edit) == {"main.fgd": fixed}


def test_the_cursor_may_be_anywhere_on_the_line(editor):
    text = "@BaseClass = Glows []\n{}@PointClass base(Glwos) = lamp []\n{}"
    assert actions(editor.open(text.format("$0", "")), "quickfix")[0].title == "Change to `Glows`"
    assert not actions(editor.open(text.format("", "$0")), "quickfix")


def test_a_file_that_declares_an_unknown_base_can_be_included(editor):
    fixture = """
    //- parts/lights.fgd
    @BaseClass = Glows []
    //- first.fgd
    //- main.fgd
    @include "first.fgd"
    @PointClass base(Glo$0ws) = lamp []
    """
    fix = actions(editor.open(fixture), "quickfix")[0]
    assert editor.after(fix.edit)["main.fgd"].splitlines()[:2] == [
        '@include "first.fgd"',
        '@include "parts/lights.fgd"',
    ]


def test_only_the_kinds_asked_for(editor):
    assert not actions(editor.open(TYPO), "source.organizeImports")


def test_fix_all_changes_only_what_it_must(any_editor):
    any_editor.configure(editors=["hammer"])
    text = (
        '@PointClass = a\r\n[\r\n\tb(integer) : "😀" : "1"\r\n\r\n\tc(float) : "C" : 0.5\r\n]\r\n'
    )
    document = any_editor.open(text)
    [action] = actions(document, "source")
    assert action.kind == "source.fixAll"
    fixed = text.replace('"1"', "1").replace("0.5", '"0.5"')
    assert any_editor.after(action.edit) == {"main.fgd": fixed}
    edits = (
        action.edit.changes[document.uri]
        if action.edit.changes
        else action.edit.document_changes[0].edits
    )
    assert [document.text_at(edit.range) for edit in edits] == ['"1"', "0.5"]
    document.replace("= a", "= ab")
    assert len(document.diagnostics()) == 2, "offering a fix must not apply it"


@given(*[st.text("ab\r\n", max_size=12)] * 2)
def test_small_edits_make_the_new_text_and_split_no_line_break(old, new):
    edits = edits_between(old, new)
    assert apply_edits(old, edits) == new
    assert all(old[x - 1 : x + 1] != "\r\n" for edit in edits for x in edit.span if x)


@pytest.mark.parametrize("is_saved", [True, False])
async def test_a_byte_order_mark_is_removed_from_a_saved_file_only(tmp_path, is_saved):
    """Not with pytest-lsp, which mistakes an action that has a command for a command."""
    path, content = tmp_path / "main.fgd", "// é\r\n".encode()
    path.write_bytes(codecs.BOM_UTF8 + content)
    literals = {"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}}
    settings = {"editors": ["trenchbroom"]}
    async with Wire(capabilities=literals, initializationOptions=settings) as wire:
        document = wire.open(path.as_uri(), "// é\n" if is_saved else "// edited\n")
        start = {"line": 0, "character": 0}
        params = {"range": {"start": start, "end": start}, "context": {"diagnostics": []}}
        offered = await wire.result("textDocument/codeAction", document | params)
        reply = await wire.reply(wire.send("workspace/executeCommand", offered[0]["command"]))
        if is_saved:
            assert path.read_bytes() == content
            await wire.until(lambda _: wire.published and not wire.published[-1]["diagnostics"])
        else:
            assert "save it first" in reply["error"]["message"]
            assert path.read_bytes() == codecs.BOM_UTF8 + content

import pytest
from lsprotocol import types

from fgd_lsp.server.session.diagnostics import visible_span
from tests.server.editor import NEOVIM, VS_CODE, has, uri_of

INCLUDING = """
//- base.fgd
@BaseClass = Glows []
//- mod.fgd
@include "base.fgd"
@PointClass base(Glows) = lamp []
"""


def latest(editor, uri):
    return next((list(x.diagnostics) for x in reversed(editor.published) if x.uri == uri), None)


def test_an_error_comes_and_goes_with_typing(any_editor):
    document = any_editor.open('@PointClass = lamp : "é😀" [ a(string) : "é😀" ]\n')
    assert document.diagnostics() == []
    document.replace('"é😀" ]', '"é😀" ? ]')
    [error] = document.diagnostics()
    assert (error.code, document.text_at(error.range)) == ("syntax-error", "?")
    document.replace("?", "")
    assert document.diagnostics() == []


def test_an_unknown_base_comes_with_a_guess(any_editor):
    document = any_editor.open('@BaseClass = Glows : "😀" [] @PointClass base(Glwos) = a []')
    [error] = [x for x in document.diagnostics() if x.severity == types.DiagnosticSeverity.Error]
    assert (error.code, error.source) == ("unknown-base", "fgd-lsp")
    assert document.text_at(error.range) == "Glwos" and "`Glows`" in error.message


def test_editing_an_included_buffer_refreshes_its_includer(editor):
    mod = editor.open(INCLUDING)
    base = editor.open_file("base.fgd")
    mod.diagnostics(until=has())
    base.replace("Glows", "Shines")
    mod.diagnostics(until=has("unknown-base"))
    base.close()
    mod.diagnostics(until=has())


@pytest.mark.parametrize("is_watching", [True, False])
def test_creating_and_deleting_an_included_file(editor, tmp_path, is_watching):
    def announce(change):
        if is_watching:
            events = [types.FileEvent(uri_of(tmp_path / "new.fgd"), change)]
            params = types.DidChangeWatchedFilesParams(events)
            editor.notify(types.WORKSPACE_DID_CHANGE_WATCHED_FILES, params)

    document = editor.open('@include "new.fgd"\n')
    document.diagnostics(until=has("missing-include"))
    (tmp_path / "new.fgd").write_text("")
    announce(types.FileChangeType.Created)
    document.diagnostics(until=has())
    (tmp_path / "new.fgd").unlink()
    announce(types.FileChangeType.Deleted)
    document.diagnostics(until=has("missing-include"))


def test_only_a_client_that_can_watch_files_is_asked_to(connect):
    def is_asked(editor):
        editor.open("").diagnostics()
        return types.WORKSPACE_DID_CHANGE_WATCHED_FILES in [x.method for x in editor.registrations]

    assert is_asked(connect(VS_CODE, "utf-16"))
    assert not is_asked(connect(NEOVIM, "utf-8"))


def test_an_error_in_an_included_file_shows_on_the_include(editor):
    document = editor.open(INCLUDING.replace("Glows []", "Glows [ ? ]"))
    [summary] = document.diagnostics(until=has("syntax-error"))
    assert document.text_at(summary.range) == "base.fgd"
    assert summary.message.startswith("base.fgd has an error on line 1")
    assert summary.related_information[0].location.uri.endswith("/base.fgd")
    document.replace("lamp", "lamps")
    document.diagnostics()
    first = next(x for x in editor.published if (x.uri, x.version) == (document.uri, 2))
    assert list(first.diagnostics) == [summary], "it must not flicker"
    editor.open_file("base.fgd").replace("?", "")
    document.diagnostics(until=has())


def test_closing_a_file_clears_its_diagnostics(editor):
    document = editor.open("?")
    assert document.diagnostics()
    document.close()
    editor.wait_until(lambda: latest(editor, document.uri) == [])


def test_a_broken_configuration_is_reported_in_its_own_file(editor, tmp_path):
    editor.open('//- fgd-lsp.toml\neditors = ["hamer"]\n//- mod.fgd\n')
    uri = uri_of(tmp_path / "fgd-lsp.toml")
    [mistake] = editor.wait_until(lambda: latest(editor, uri))
    assert editor.text_at(uri, mistake.range) == "hamer"
    (tmp_path / "fgd-lsp.toml").write_text('editors = ["hammer"]')
    editor.wait_until(lambda: latest(editor, uri) == [])


def test_an_unused_base_is_faded(editor):
    document = editor.open("@BaseClass = Idle []\n@SolidClass = worldspawn []\n")
    [hint] = document.diagnostics(until=has("unused-base"))
    assert list(hint.tags) == [types.DiagnosticTag.Unnecessary]


@pytest.mark.parametrize(
    ("text", "shown"),
    [("a$0b", "b"), ("ab$0\n", "b"), ("ab$0 c", "b"), ("a\n$0\nb", ""), ("$0", "")],
)
def test_an_empty_range_takes_in_a_character_of_its_line(text, shown):
    offset, text = text.index("$0"), text.replace("$0", "")
    assert text[slice(*visible_span(text, (offset, offset)))] == shown

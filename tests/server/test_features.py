"""Completion, hover and definition over the wire. What they say is tested in tests/ide."""

from lsprotocol import types

from tests.server.editor import EMACS, NEOVIM, Document, uri_of

BASE = """
//- My Base é.FGD
@BaseClass = Other : "é😀" [] @BaseClass = Glows : "Gives <b>light</b> 😀" [ radius(integer) : "R" : 1 : "$5" ]
//- mod.fgd
@include "My Base é.FGD"
"""  # noqa: E501
WIDE = '@PointClass = first : "é😀\u2028\x0c" [] '


def suggestion(document, label):
    return next(x for x in document.ask(types.TEXT_DOCUMENT_COMPLETION).items if x.label == label)


def test_completion(any_editor):
    document = any_editor.open(BASE + WIDE + "@PointClass base(Gl$0) = lamp []")
    item = suggestion(document, "Glows")
    assert item.kind == types.CompletionItemKind.Class and item.documentation
    assert any_editor.edited(document.uri, [item.text_edit]).endswith("base(Glows) = lamp []")


def test_hover(any_editor):
    document = any_editor.open(BASE + WIDE + "@PointClass base(Gl$0ows) = lamp []")
    hover = document.ask(types.TEXT_DOCUMENT_HOVER)
    assert document.text_at(hover.range) == "Glows"
    assert r"Gives \<b>light\</b> 😀" in hover.contents.value


def test_definition(any_editor, tmp_path):
    document = any_editor.open(BASE + WIDE + "@PointClass base(Gl$0ows) = lamp []")
    [link] = document.ask(types.TEXT_DOCUMENT_DEFINITION)
    assert link.target_uri == uri_of(tmp_path / "My Base é.FGD")
    assert document.text_at(link.origin_selection_range) == "Glows"
    assert any_editor.text_at(link.target_uri, link.target_selection_range) == "Glows"
    assert any_editor.text_at(link.target_uri, link.target_range).startswith("@BaseClass = Glows")


def test_snippets_and_markdown_for_a_client_that_has_them(connect):
    document = connect(NEOVIM, "utf-8").open(BASE + "@PointClass base(Glows) = a [\n\t$0\n]")
    item = suggestion(document, "radius")
    assert item.insert_text_format == types.InsertTextFormat.Snippet
    assert item.text_edit.new_text == r'radius(integer) : "R" : ${1:1} : "\$5"'
    assert item.documentation.kind == types.MarkupKind.Markdown


def test_plain_text_for_a_client_that_has_neither(connect):
    document = connect(EMACS, "utf-32").open("@PointClass = a\r\n[\r\n\tspawnflags($0)\r\n]")
    item = suggestion(document, "flags")
    assert item.insert_text_format is None and "```" not in item.documentation
    assert document.editor.edited(document.uri, [item.text_edit]) == (
        '@PointClass = a\r\n[\r\n\tspawnflags(flags) =\r\n\t[\r\n\t\t1 : "Label" : 0\r\n\t]\r\n]'
    )


def test_a_list_that_goes_after_the_fields_is_an_edit_of_its_own(editor):
    document = editor.open('@PointClass = a [\nk($0) : "😀" : 0\n]')
    item = suggestion(document, "choices")
    edited = editor.edited(document.uri, [item.text_edit, *item.additional_text_edits])
    assert 'k(choices) : "😀" : 0 =\n[\n' in edited


def test_a_buffer_that_is_no_file(editor):
    text = "@BaseClass = A []\n@PointClass base(A, Gone) = b []"
    document = Document(editor, "untitled:Untitled-1", text, cursor=text.index("A,"))
    assert [x.code for x in document.diagnostics()] == ["unknown-base"]
    assert document.ask(types.TEXT_DOCUMENT_DEFINITION)[0].target_uri == "untitled:Untitled-1"


def test_places_in_an_unopened_legacy_file(any_editor, tmp_path):
    (tmp_path / "old.fgd").write_bytes(b'@BaseClass = X : "caf\xe9 \xa9" [] @BaseClass = Old []')
    document = any_editor.open('@include "old.fgd"\n@PointClass base($0Old) = a []')
    [link] = document.ask(types.TEXT_DOCUMENT_DEFINITION)
    assert any_editor.text_at(link.target_uri, link.target_selection_range) == "Old"
    edit = document.ask(types.TEXT_DOCUMENT_RENAME, new_name="New")
    assert any_editor.after(edit)["old.fgd"] == '@BaseClass = X : "café ©" [] @BaseClass = New []'


def test_bytes_that_no_code_page_has_reach_the_client_as_text(editor, tmp_path):
    (tmp_path / "old.fgd").write_bytes(b'@BaseClass = Old : "a\x81b" []')
    document = editor.open('@include "old.fgd"\n@PointClass base($0Old) = a []')
    assert "a\ufffdb" in document.ask(types.TEXT_DOCUMENT_HOVER).contents.value

from lsprotocol import types

OPTIONS = types.FormattingOptions(tab_size=2, insert_spaces=True)


def test_a_document_is_formatted_by_edits_to_white_space_alone(any_editor):
    document = any_editor.open('@BaseClass=A:"é😀"[k(string):"é😀":"x"]\r\n@BaseClass  ?\r\n')
    edits = document.ask(types.TEXT_DOCUMENT_FORMATTING, options=OPTIONS)
    assert any_editor.edited(document.uri, edits) == (
        '@BaseClass = A : "é😀"\r\n[\r\n\tk(string) : "é😀" : "x"\r\n]\r\n@BaseClass  ?\r\n'
    )
    assert not any(document.text_at(edit.range).strip() or edit.new_text.strip() for edit in edits)


def test_formatting_follows_the_typing(editor):
    document = editor.open("@BaseClass = A []\n@BaseClass = B []\n")
    assert not document.ask(types.TEXT_DOCUMENT_FORMATTING, options=OPTIONS)
    document.replace("B []\n", "B[]")
    document.replace("@BaseClass = A", "// é\n@BaseClass=A")
    edits = document.ask(types.TEXT_DOCUMENT_FORMATTING, options=OPTIONS)
    assert editor.edited(document.uri, edits) == "// é\n@BaseClass = A []\n@BaseClass = B []\n"


def test_a_range_is_formatted_alone(any_editor):
    document = any_editor.open('@BaseClass=A[]\n  @BaseClass=$0B:"é😀"[]\n@BaseClass=C[]\n')
    range_ = document.range(document.cursor, document.cursor + 1)
    edits = document.ask(types.TEXT_DOCUMENT_RANGE_FORMATTING, options=OPTIONS, range=range_)
    assert any_editor.edited(document.uri, edits) == (
        '@BaseClass=A[]\n@BaseClass = B : "é😀" []\n@BaseClass=C[]\n'
    )


def test_a_map_is_not_formatted(editor):
    document = editor.open('//- level.map\n{ "classname"   "worldspawn" }')
    assert document.ask(types.TEXT_DOCUMENT_FORMATTING, options=OPTIONS) is None

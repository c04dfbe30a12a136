import html
import re

from lsprotocol import types

JUMP = re.compile(r'<li data-uri="([^"]*)" data-line="(\d+)" data-character="(\d+)"')


def test_each_row_leads_to_its_declaration(any_editor):
    document = any_editor.open("""
        //- base.fgd
        @BaseClass = A : "é😀" [ near(string) ]
        //- main.fgd
        @include "base.fgd"
        @PointClass base(A) = l$0amp : "é😀" [ far(string) ]
        """)
    view = document.ask("fgd/preview")
    assert (view.name, "--vscode-" in view.css) == ("lamp", True)
    found = []
    for uri, line, character in JUMP.findall(view.html):
        text = any_editor.text_of(html.unescape(uri))
        start = any_editor.offset(text, types.Position(int(line), int(character)))
        found.append((uri.rpartition("/")[2], text[start:].partition("(")[0]))
    assert sorted(found) == [("base.fgd", "near"), ("main.fgd", "far")]


def test_the_preview_follows_the_typing_and_is_null_between_classes(editor):
    document = editor.open('// top$0\n@PointClass = lamp [ k(string) : "Old" ]\n')
    assert document.ask("fgd/preview") is None
    document.replace("Old", "New")
    assert "New" in document.ask("fgd/preview").html

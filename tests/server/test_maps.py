import re

import pytest
from lsprotocol import types

from tests.maps.checking import GAME, unmarked
from tests.maps.texts import FULL_VMF, entity, outputs, quake_map, solid, thing, vmf, world

WIRED = vmf(
    entity("light", '"STYLE#2" "1"', targetname="lamp", style=1),
    entity("func_door", outputs("OnOpen lamp,turnon,,0,-1", "OnOpen light,Kill,,0,-1"), solid()),
    entity("logic_auto", targetname="style"),
)


def open_map(editor, text, name="level.vmf"):
    return editor.open(f"//- game.fgd\n{GAME}\n//- {name}\n{text}")


def open_fgd_at(editor, name, maps):
    for path, text in maps.items():
        (editor.folder / path).parent.mkdir(exist_ok=True)
        (editor.folder / path).write_bytes(text if isinstance(text, bytes) else text.encode())
    return editor.open(f"//- game.fgd\n{GAME.replace(name.replace('$0', ''), name, 1)}")


def test_a_finding_comes_and_goes_with_typing(any_editor):
    document = open_map(any_editor, vmf('entity { "targetname" "é😀" "classname" "ligth" }'))
    [found] = document.diagnostics()
    assert (found.code, document.text_at(found.range)) == ("map-unknown-class", "ligth")
    document.replace("ligth", "light")
    assert document.diagnostics() == []


def test_an_edit_of_the_fgd_reaches_the_open_map(editor):
    document = open_map(editor, quake_map(thing("light")), "level.map")
    assert document.diagnostics() == []
    editor.open_file("game.fgd").replace("= light", "= lamp")
    assert [found.code for found in document.diagnostics(until=bool)] == ["map-unknown-class"]


def test_a_misspelling_has_a_quick_fix(editor):
    document = open_map(editor, vmf(entity("ligth")))
    [found] = document.diagnostics()
    context = types.CodeActionContext([found])
    fix = document.ask(types.TEXT_DOCUMENT_CODE_ACTION, range=found.range, context=context)[0]
    assert editor.after(fix.edit) == {"level.vmf": document.text.replace("ligth", "light")}


def test_hover_and_definition(any_editor):
    document = open_map(any_editor, vmf('entity { "targetname" "é😀" "classname" "li$0ght" }'))
    hover = document.ask(types.TEXT_DOCUMENT_HOVER)
    assert "Lights things up." in hover.contents.value
    assert document.text_at(hover.range) == "light"
    [place] = document.ask(types.TEXT_DOCUMENT_DEFINITION)
    assert place.uri.endswith("game.fgd")
    assert any_editor.text_at(place.uri, place.range) == "light"


def test_completion(any_editor):
    document = open_map(any_editor, vmf(entity("light", style="$0")))
    items = document.ask(types.TEXT_DOCUMENT_COMPLETION)
    assert [item.detail for item in items] == ["Steady", "Candle", "Pulse"]
    assert '"style" "1"' in any_editor.edited(document.uri, [items[1].text_edit])


def test_outline_and_folding(any_editor):
    document = open_map(any_editor, FULL_VMF)
    symbols = document.ask(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
    assert [symbol.name for symbol in symbols] == ["worldspawn", "gate", "lamp"]
    fold = document.ask(types.TEXT_DOCUMENT_FOLDING_RANGE)[0]
    assert (fold.start_line, fold.end_line) == (0, 4)


def test_a_source_map_gets_no_answers(editor):
    document = open_map(editor, '{"version":3,"names":["li$0ght"]}', "bundle.js.map")
    assert document.diagnostics() == []
    for method in types.TEXT_DOCUMENT_HOVER, types.TEXT_DOCUMENT_DOCUMENT_SYMBOL:
        assert not document.ask(method)


def test_references_include_only_the_maps_of_this_game(editor):
    maps = {
        "a.map": quake_map(thing("light")),
        "other/other.fgd": "@SolidClass = worldspawn [] @PointClass = light []",
        "other/b.map": quake_map(thing("light")),
    }
    document = open_fgd_at(editor, "= $0light", maps)
    found = document.ask(types.TEXT_DOCUMENT_REFERENCES, context=types.ReferenceContext(True))
    assert [each.uri.rpartition("/")[2] for each in found] == ["game.fgd", "a.map"]


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("= $0light", {'"light"': '"fresh"', '"light,': '"fresh,'}),
        ("$0style(", {'"style" "': '"fresh" "', "STYLE#2": "fresh#2"}),
        ("$0TurnOn", {"turnon": "fresh"}),
        ("$0OnOpen", {"OnOpen": "fresh"}),
    ],
)
def test_rename_changes_no_other_byte_of_a_map(editor, name, changes):
    text = expected = WIRED.replace("lamp", "lampé").replace("\n", "\r\n")
    document = open_fgd_at(editor, name, {"level.vmf": text.encode("cp1252")})
    for old, new in changes.items():
        expected = expected.replace(old, new)
    edit = document.ask(types.TEXT_DOCUMENT_RENAME, new_name="fresh")
    assert editor.after(edit)["level.vmf"] == expected


@pytest.mark.parametrize(
    ("name", "target", "parameter"),
    [
        ("$0style(", "lamp", "«style» 2"),
        ("$0style(", "gate", "style 2"),
        ("$0style(", "lamp", "targetname style"),
        ("$0targetname(", "lamp", "«targetname» torch"),
        ("$0OnOpen", "gate", "«onopen» lamp:TurnOn::0:-1"),
        ("$0OnOpen", "lamp", "OnOpen lamp:TurnOn::0:-1"),
        ("$0TurnOn", "gate", "OnOpen lamp:«TurnOn»::0:-1"),
        ("$0TurnOn", "lamp", "OnUser1 !self:«TurnOn»"),
        ("$0TurnOn", "gate", "OnOpen !self:TurnOn::0:-1"),
        ("= $0light", "gate", "OnOpen «light»:TurnOn::0:-1"),
        ("= $0light", "lamp", "target «light»"),
        ("= $0light", "gate", "team light"),
    ],
)
def test_rename_follows_what_add_output_gives_its_target(editor, name, target, parameter):
    sender = entity("logic_auto", outputs(f"OnMapSpawn {target},AddOutput,{parameter},0,-1"))
    text = vmf(entity("light", targetname="lamp"), entity("func_door", targetname="gate"), sender)
    document = open_fgd_at(editor, name, {"level.vmf": unmarked(text)})
    edit = document.ask(types.TEXT_DOCUMENT_RENAME, new_name="fresh")
    after = editor.after(edit).get("level.vmf", unmarked(text))
    assert f"AddOutput,{re.sub('«.*»', 'fresh', parameter)},0" in after


def test_rename_keeps_the_marks_around_a_key(editor):
    maker = thing("npc_maker", **{"monstertype": "light", "#«style»": 1, "style": 1})
    other = thing("npc_maker", **{"monstertype": "func_door", "#style": 1})
    text = quake_map(thing("light", **{"«style»#1": 1}), maker, other)
    document = open_fgd_at(editor, "$0style(", {"level.map": unmarked(text)})
    edit = document.ask(types.TEXT_DOCUMENT_RENAME, new_name="fresh")
    assert editor.after(edit)["level.map"] == text.replace("«style»", "fresh")


def test_an_fgd_is_answered_while_a_large_map_is_read(editor):
    fgd = open_fgd_at(editor, "= $0light", {"level.vmf": world(solid() * 4000)})
    level = editor.open_file("level.vmf")
    assert fgd.ask(types.TEXT_DOCUMENT_HOVER)
    assert level.uri not in [published.uri for published in editor.published]
    assert level.diagnostics()

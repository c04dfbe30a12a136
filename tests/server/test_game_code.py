"""Going from an FGD or a map into the game's code, and what the server learns from that code."""

import pytest
from lsprotocol import types

from tests.gamecode.games import GOLDSRC, QUAKE2, SOURCE
from tests.server.editor import has

LAMP = """//- game.fgd
@BaseClass = Named [ targetname(target_source) input Kill(void) ]
@SolidClass = worldspawn []
@PointClass base(Named) = env_lamp
[
  StartLit(integer)
  input SetGlow(float)
  input TurnOn(void)
  output OnDimmed(float)
]
"""
LEVEL = """//- level.vmf
world { "classname" "worldspawn" }
entity { "classname" "env_lamp" "targetname" "a" "startlit" "1"
connections { "OnDimmed" "a,TurnOn,,0,-1" } }
"""


def at(text, name):
    return text.replace(name, f"$0{name}", 1)


def implementations(editor, document):
    found = document.ask(types.TEXT_DOCUMENT_IMPLEMENTATION) or []
    return [(x.uri.rpartition("/")[2], editor.text_at(x.uri, x.range)) for x in found]


@pytest.mark.parametrize("name", ["env_lamp", "StartLit", "TurnOn", "OnDimmed"])
def test_from_an_fgd(editor, name):
    assert implementations(editor, editor.open(SOURCE + at(LAMP, name))) == [("lamp.cpp", name)]


def test_from_a_base_through_its_heirs(editor):
    document = editor.open(SOURCE + at(LAMP, "Kill"))
    assert implementations(editor, document) == [("baseentity.cpp", "Kill")]


@pytest.mark.parametrize("name", ["env_lamp", "startlit", "TurnOn", "OnDimmed"])
def test_from_a_map(editor, name):
    document = editor.open(SOURCE + LAMP + at(LEVEL, name))
    assert [(x, y.lower()) for x, y in implementations(editor, document)] == [
        ("lamp.cpp", name.lower())
    ]
    assert "`CLamp` (`lamp.cpp:" in document.ask(types.TEXT_DOCUMENT_HOVER).contents.value


def test_a_spawn_table_leads_to_its_entry_and_its_function(editor):
    document = editor.open(QUAKE2 + "//- game.fgd\n@SolidClass = func_$0door []")
    found = implementations(editor, document)
    assert found == [("g_spawn.c", "func_door"), ("g_func.c", "SP_func_door")]


def test_hover_names_the_class_and_the_file(editor):
    document = editor.open(GOLDSRC + "//- game.fgd\n@PointClass = env_$0lamp []")
    document.diagnostics(until=bool)
    hover = document.ask(types.TEXT_DOCUMENT_HOVER).contents.value
    assert hover.endswith("In the game's code: `CLamp` (`lamp.cpp:5`).")


def test_completion_offers_first_what_the_code_reads(editor):
    document = editor.open(GOLDSRC + "//- game.fgd\n@PointClass = env_lamp\n[\n\t$0\n]")
    document.diagnostics(until=bool)
    items = sorted(document.ask(types.TEXT_DOCUMENT_COMPLETION).items, key=lambda x: x.sort_text)
    assert [x.text_edit.new_text.partition(" ")[0] for x in items[:2]] == [
        "m_iGlow(integer)",
        "delay(float)",
    ]


def test_the_code_is_read_behind_the_first_diagnostics_and_again_when_it_changes(editor):
    fgd = "//- game.fgd\n@PointClass = env_lamp [ delay(string) m_iGlow(integer) heat(integer) ]"
    document = editor.open(GOLDSRC + fgd)
    document.diagnostics(until=has("key-not-in-code"))
    assert next(x for x in editor.published if x.uri == document.uri).diagnostics == ()
    lamp = editor.folder / "dlls/lamp.cpp"
    more = 'FStrEq(pkvd->szKeyName, "heat") || FStrEq'
    lamp.write_text(lamp.read_text().replace("FStrEq", more))
    document.diagnostics(until=has())

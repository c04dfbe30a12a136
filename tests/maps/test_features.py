"""Hover, definition, completion, outline and folding. `$0` marks the cursor."""

import pytest

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.ide.maps.completion import proposals
from fgd_lsp.ide.maps.cursor import subject_at
from fgd_lsp.ide.maps.definition import definitions
from fgd_lsp.ide.maps.folding import folds
from fgd_lsp.ide.maps.hover import describe
from fgd_lsp.ide.maps.outline import entry_of
from fgd_lsp.maps.level import level_of
from tests.maps.texts import (
    FULL_QUAKE_MAP,
    FULL_VMF,
    block,
    brush,
    entity,
    outputs,
    quake_map,
    side,
    solid,
    thing,
    vmf,
)

LAMP = entity("light", targetname="Lamp")


def at_cursor(mod, text):
    return run_to_end(level_of(*mod.load(text.replace("$0", "")))), text.find("$0")


def hover(mod, text):
    level, offset = at_cursor(mod, text)
    subject = subject_at(level, offset)
    return describe(level, subject) if subject else None


def go_to(mod, text):
    level, offset = at_cursor(mod, text)
    found = definitions(level, subject_at(level, offset))
    return [(file.name, file.text[start:end]) for file, (start, end) in found]


def offered(mod, text):
    return [proposal.label for proposal in proposals(*at_cursor(mod, text))]


def accept(mod, text, label):
    """The cursor's line after taking a proposal."""
    level, offset = at_cursor(mod, text)
    (taken,) = (each for each in proposals(level, offset) if each.label == label)
    before, after = level.file.text[: taken.span[0]], level.file.text[taken.span[1] :]
    return (before.rpartition("\n")[2] + taken.new_text + after.partition("\n")[0]).strip()


def door(*lines):
    return entity("func_door", outputs(*lines), solid())


@pytest.mark.parametrize(
    ("part", "says"),
    [
        (entity("li$0ght"), "Lights things up."),
        (entity("light", '"ST$0YLE" "1"'), "How it flickers."),
        (entity("light", '"target$0name" "a"'), "From Targetname"),
        (entity("light", style="$01"), "1 Candle"),
        (entity("light", style="$09"), "How it flickers."),
        (entity("light", spawnflags="7$0"), "- 1 Starts dark\n- 2 Hums\n- 4 (not declared)"),
        (entity("light", '"ori$0gin" "0 0 0"'), "position"),
        (entity("light", target="la$0*"), "Lamp, a light (line"),
        (door("On$0Open lamp,TurnOn,,0,-1"), "Fires as it opens."),
        (door("OnOpen lamp,Turn$0On,,0,-1"), "Switches it on."),
        (door("OnOpen lig$0ht,TurnOn,,0,-1"), "Lights things up."),
        (door("OnOpen !acti$0vator,Kill,,0,-1"), "began the chain"),
        (door("OnOpen lamp,SetColor,$0,0,-1"), "SetColor(color255)"),
        (door("OnOpen lamp\x1bTurnOn\x1b\x1b$00\x1b-1"), "delay in seconds"),
    ],
)
def test_hover(mod, part, says):
    assert says in hover(mod, vmf(LAMP, part)).plain


def test_hover_keeps_a_maps_text_as_text(mod):
    text = vmf(entity("light", targetname="`[x](y)"), entity("light", target="$0*"))
    assert "`` `[x](y) ``" in hover(mod, text).markdown


def test_nothing_is_said_of_geometry(mod):
    assert hover(mod, vmf(entity("func_door", solid(side(material="A$0"))))) is None


@pytest.mark.parametrize(
    ("part", "found"),
    [
        (entity("$0light"), [("game.fgd", "light")]),
        (entity("light", '"$0targetname" "a"'), [("game.fgd", "targetname")]),
        (entity("light", style="2$0"), [("game.fgd", "2")]),
        (entity("light", spawnflags="$03"), [("game.fgd", "1"), ("game.fgd", "2")]),
        (entity("light", target="l$0amp"), [("level.vmf", "Lamp")]),
        (door("$0OnOpen lamp,TurnOn,,0,-1"), [("game.fgd", "OnOpen")]),
        (door("OnOpen lamp,turnon$0,,0,-1"), [("game.fgd", "TurnOn")]),
        (door("OnOpen no$0body,TurnOn,,0,-1"), []),
        (door("OnOpen room-$0bulb,TurnOn,,0,-1"), [("part.vmf", "bulb")]),
        (door("OnOpen room,instance:bu$0lb;TurnOn,,0,-1"), [("part.vmf", "bulb")]),
        (door("OnOpen room,instance:bulb;$0TurnOn,,0,-1"), [("game.fgd", "TurnOn")]),
        (entity("func_instance", file="pa$0rt"), [("part.vmf", "")]),
        (entity("info_overlay", solid(side(id=9)), sides="$09 8"), [("level.vmf", "9")]),
    ],
)
def test_definition(mod, part, found):
    mod.write("part.vmf", vmf(entity("light", targetname="bulb")))
    room = entity("func_instance", file="part.vmf", targetname="room")
    assert go_to(mod, vmf(LAMP, room, part)) == found


def test_definition_in_a_quake_map(mod):
    lamps = thing("light", targetname="lamp") * 2
    assert (
        go_to(mod, quake_map(lamps, thing("light", target="$0lamp"))) == [("level.map", "lamp")] * 2
    )
    assert go_to(mod, thing("worldspawn", _tb_def="external:$0game.fgd")) == [("game.fgd", "")]


def test_classes_that_suit_the_entity_come_first(mod):
    assert offered(mod, quake_map(thing("$0", brush())))[:2] == ["func_areaportal", "func_door"]
    as_point = offered(mod, vmf(entity("$0")))
    assert as_point.index("light") < as_point.index("func_door")
    assert "Targetname" not in as_point


def test_keys_that_are_set_are_not_offered_again(mod):
    keys = offered(mod, vmf(entity("light", '"$0', style=1)))
    assert set(keys) == {"targetname", "_light", "spawnflags", "target"}


@pytest.mark.parametrize(
    ("typed", "label", "line"),
    [
        ("$0", "style", '"style" "0"'),
        ("st$0", "style", '"style" "0"'),
        ('"st$0', "style", '"style" "0"'),
        ('"st$0"', "style", '"style" "0"'),
        ('"st$0lye" "2"', "style", '"style" "2"'),
        ('"style" "$0"', "1", '"style" "1"'),
        ('"target" "l$0x"', "Lamp", '"target" "Lamp"'),
    ],
)
def test_accepting_a_proposal_leaves_a_whole_pair(mod, typed, label, line):
    assert accept(mod, vmf(LAMP, entity("light", typed)), label) == line
    lamp = thing("light", targetname="Lamp")
    assert accept(mod, quake_map(lamp, thing("light", typed + "\n")), label) == line


def test_completion_in_connections(mod):
    assert {"Lamp", "!self"} <= set(offered(mod, vmf(LAMP, door("OnOpen $0"))))
    assert offered(mod, vmf(LAMP, door("OnOpen lamp,$0"))) == ["TurnOn", "SetColor"]
    text = vmf(LAMP, door("OnOpen lamp\x1bT$0x\x1b\x1b0\x1b-1"))
    assert accept(mod, text, "TurnOn") == '"OnOpen" "lamp\x1bTurnOn\x1b\x1b0\x1b-1"'
    empty = vmf(entity("func_door", block("connections", '"$0"')))
    assert accept(mod, empty, "OnOpen") == '"OnOpen" ",,,0,-1"'


@pytest.mark.parametrize(
    "text",
    [
        vmf(entity("light", block("editor", '"$0"'))),
        vmf(entity("func_door", solid(side('"$0"')))),
        vmf(entity("light"), "$0"),
        quake_map(thing("func_door", brush().replace("}", "$0\n}"))),
    ],
)
def test_keys_are_not_offered_outside_an_entitys_pairs(mod, text):
    assert offered(mod, text) == []


def test_outline_names_each_entity(mod):
    level, _ = at_cursor(mod, FULL_VMF)
    entries = [entry[:2] for entry in map(entry_of, level.document.entities)]
    assert entries == [("worldspawn", ""), ("gate", "func_door"), ("lamp", "light (hidden)")]


def test_entities_and_brushes_fold(mod):
    level, _ = at_cursor(mod, FULL_QUAKE_MAP)

    def lines(limit):
        return [fold[:2] for fold in folds(level.file, level.document, limit)]

    assert lines(None) == [(0, 19), (3, 10), (11, 18), (20, 31), (23, 30), (32, 36)]
    assert lines(3) == [(0, 19), (20, 31), (32, 36)]


def test_key_for_a_spawners_child_is_the_childs(mod):
    def maker(line):
        return quake_map(thing("monstermaker", line + "\n", monstertype="light"))

    assert go_to(mod, maker('"#sty$0le" "1"')) == [("game.fgd", "style")]
    assert "Candle" in hover(mod, maker('"#style" "$01"')).plain
    assert "Passed on" in hover(mod, maker('"#mo$0th" "1"')).plain
    assert accept(mod, maker('"#st$0" "1"'), "style") == '"#style" "1"'
    assert offered(mod, maker('"#style" "$0"')) == ["0", "1", "2"]


def test_repeated_key_is_the_key(mod):
    assert go_to(mod, quake_map(thing("light", '"sty$0le#1" "1"\n'))) == [("game.fgd", "style")]
    text = quake_map(thing("light", '"st$0#1" "1"\n', style=2))
    assert accept(mod, text, "style") == '"style#1" "1"'


def test_key_of_a_multi_manager_leads_to_its_target(mod):
    text = quake_map(thing("multi_manager", '"la$0mp#1" "1"\n'), thing("light", targetname="lamp"))
    assert go_to(mod, text) == [("level.map", "lamp")]

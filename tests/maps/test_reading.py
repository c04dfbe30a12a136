import pytest

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.maps.connections import read_connection
from fgd_lsp.maps.document import Pair
from fgd_lsp.maps.reader import read_map
from tests.maps.texts import (
    FULL_QUAKE_MAP,
    FULL_VMF,
    block,
    brush,
    entity,
    patch,
    side,
    solid,
    thing,
    vmf,
    world,
)


def read_clean(name, text):
    document = run_to_end(read_map(name, text))
    assert document.faults == []
    for each in document.entities:
        for pair in each.pairs:
            assert text[slice(*pair.key_span)] == pair.key
            assert text[slice(*pair.value_span)] == pair.value
    return document


def summary(document):
    return [(each.classname, each.brush_count, each.hidden) for each in document.entities]


@pytest.mark.parametrize(
    "respell",
    [
        lambda text: text,
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace("\n", " "),
        lambda text: text.replace("\t", "").rstrip(),
        lambda text: text.replace("\n", " // note\n"),
        lambda text: text.replace('" "', '"\n"'),
        lambda text: text + "\x1a",
    ],
)
def test_layout_carries_no_meaning(respell):
    assert summary(read_clean("a.vmf", respell(FULL_VMF))) == [
        ("worldspawn", 2, False),
        ("func_door", 1, False),
        ("light", 0, True),
    ]
    assert summary(read_clean("a.map", respell(FULL_QUAKE_MAP))) == [
        ("worldspawn", 2, False),
        ("func_door", 1, False),
        ("light", 0, False),
    ]


def test_hidden_solids_are_not_compiled():
    document = read_clean("a.vmf", FULL_VMF)
    assert (document.compiled_brushes, document.compiled_sides) == (2, 12)


def test_editor_keys_are_not_entity_keys():
    door = read_clean("a.vmf", FULL_VMF).entities[1]
    assert [pair.key for pair in door.pairs] == ["id", "classname", "targetname", "origin"]
    assert [pair.key for pair in door.outputs] == ["OnOpen"]


def test_blocks_of_other_hammers_are_passed_over():
    vertices = block("vertices_plus", '"v" "0 0 0"', '"v" "0 0 1"')
    points = block("point_data", block("point", id=1), numpts=1)
    text = (
        block("viewsettings", block("views", block("v0", position="(0 0 0)")))
        + block("palette_plus", color0="255 255 255")
        + world(solid(side(vertices, points)))
        + entity("info_overlay_transition", block("overlaytransition", block("overlaydata", id=1)))
    )
    assert len(read_clean("a.vmf", text).entities) == 2


def test_vmf_takes_bare_words_and_any_case():
    document = read_clean("a.vmf", vmf('ENTITY { ClassName light\n"style" dim\n}'))
    assert document.entities[1].classname == "light"
    assert document.entities[1].get("style") == "dim"


def test_repeated_key_follows_each_format():
    twice = '"a" "first"\n"a" "last"\n'
    assert read_clean("a.vmf", world(twice)).entities[0].get("a") == "last"
    assert read_clean("a.map", thing("worldspawn", twice)).entities[0].get("a") == "first"


@pytest.mark.parametrize(
    "value", ["C:\\wads\\", "two\nlines", "{ } // ;", "\u201cquoted\u201d", ""]
)
def test_values_are_kept_as_written(value):
    text = thing("worldspawn", message=value)
    assert read_clean("a.map", text).entities[0].get("message") == value


@pytest.mark.parametrize(
    "geometry",
    [
        brush("*water1 [ 1 0 0 0 ] [ 0 -1 0 0 ] 0 1 1"),
        brush("e1u1/floor 0 0 0 1 1 1 0 0"),
        brush("rtex001 0 0 0 1.000000 1.000000 -1"),
        brush("wall 0 0 0 1 1 0 0 0 255 128 0"),
        brush('"two words" -1e-3 +.5 0 1 1 //TX1'),
        brush("{grate 0 0 0 1 1 +detail"),
        brush("} 0 0 0 1 1"),
        "{\nbrushDef\n" + brush("( ( 1 0 0 ) ( 0 1 0 ) ) common/caulk 0 0 0") + "}\n",
        patch(3, 5),
        patch().replace("patchDef2", "patchDef3"),
        "; Brush 0\n" + brush(),
    ],
)
def test_each_form_of_brush_is_read(geometry):
    text = thing("worldspawn", geometry, geometry) + thing("light")
    assert summary(read_clean("a.map", text)) == [("worldspawn", 2, False), ("light", 0, False)]


@pytest.mark.parametrize(
    "text",
    [
        '{"version":3,"sources":["a.ts"],"names":["classname"],"mappings":"AAAA"}',
        '{\n  "version": 3,\n  "classname": "x",\n  "sources": []\n}',
        "Archive member included to satisfy reference by file (symbol)\n\n.text 0x0 0x10\n",
        " game\n\n Timestamp is 5f3c\n\n Preferred load address is 00400000\n",
        "{\n  global: open_level;\n  local: *;\n};\n",
        'MAP\n  NAME "roads"\n  LAYER\n  END\nEND\n',
        'Version 2\n// entity 0\n{\n"classname" "worldspawn"\n}\n',
        "\x00\x01\x02daeh",
    ],
)
def test_other_files_named_map_are_left_alone(text):
    assert run_to_end(read_map("a.map", text)) is None


@pytest.mark.parametrize(
    ("value", "fields"),
    [
        ("lamp,TurnOn,,0.5,-1", ["lamp", "TurnOn", "", "0.5", "-1"]),
        ("a\x1bRun\x1bf(1, 2)\x1b0\x1b1", ["a", "Run", "f(1, 2)", "0", "1"]),
        ("a,Run,f(1, 2),0,1", ["a", "Run", "f(1, 2)", "0", "1"]),
        ("a,Run,x,2", ["a", "Run", "x", "2", ""]),
        ("a", ["a", "", "", "", ""]),
    ],
)
def test_connection_is_split_by_its_own_separator(value, fields):
    connection = read_connection(Pair("", value, 0, 0))
    assert [value[slice(*field.span)] for field in connection[2:]] == fields


def test_long_maps_are_read_in_slices():
    assert len(list(read_map("a.vmf", world(solid() * 500)))) > 10
    assert len(list(read_map("a.map", thing("worldspawn", brush() * 1500)))) > 10

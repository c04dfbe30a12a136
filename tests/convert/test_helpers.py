import pytest

TB, HAMMER, JACK, SRCTOOLS = "trenchbroom", "hammer", "jack", "srctools"
SWITCH = "all but the default look of 1 model"
HELPERS = [
    ('model({ "path": ":a.mdl" })', TB, HAMMER, 'studio("a.mdl")'),
    ('model("a.spr")', TB, JACK, 'iconsprite("a.spr")'),
    ("model({ path: model })", TB, HAMMER, "studio()"),
    ('model({path: "a.mdl", skin: 1, frame: 2})', TB, JACK, 'studio("a.mdl") skin(1) sequence(2)'),
    ('model({ path: "a.mdl", skin: 1 })', TB, HAMMER, 'studio("a.mdl")', "the skin of 1 model"),
    (
        'model({{ a -> "a.mdl", { path: "b.mdl", frame: f, scale: 2 } }})', TB, JACK,
        'studio("b.mdl")', "the frame of 1 model", SWITCH, "the scale of 1 model",
    ),
    ('model({{ a == 1 -> "a.mdl", "b.mdl" }})', TB, HAMMER, 'studio("b.mdl")', SWITCH),
    ('model({{ a -> "a.mdl", b -> "b.mdl" }})', TB, HAMMER, 'studio("a.mdl")', SWITCH),
    ('model("a.mdl" style = 1, "b.mdl" 3)', TB, JACK, 'studio("b.mdl") skin(3)', SWITCH),
    ('model("a/" + kind)', TB, SRCTOOLS, "", "1 helper: `model`"),
    ('studio("a.mdl") skin(1)', JACK, TB, 'model({ "path": "a.mdl", "skin": 1 })'),
    ("@PointClass size(8 8 8)", TB, HAMMER, "size(8 8 8)"),
    ('"studio"("a.mdl")', HAMMER, HAMMER, 'studio("a.mdl")'),
    ("studio()", HAMMER, TB, 'model({ "path": model })'),
    ("iconsprite(editor/a)", SRCTOOLS, HAMMER, 'iconsprite("editor/a")'),
    ('editormodel("a.vmdl")', "source2", HAMMER, 'studio("a.vmdl")'),
    ('studio("a.mdl"', HAMMER, JACK, 'studio("a.mdl")'),
    (
        "decal({ texture: skin })", TB, HAMMER, "decal()",
        "the texture of 1 decal, now that of the key `texture`",
    ),
    ("color(1 0.5 0)", TB, HAMMER, "color(255 128 0)"),
    ("color(0 0 1)", HAMMER, TB, "color(0 0 0.0039)"),
    (
        "color(0 200 300)", TB, TB, "color(0 200 255)",
        "what is not three numbers from 0 to 255 in 1 colour",
    ),
    ("color(1, 2, 3)", SRCTOOLS, HAMMER, "color(1 2 3)"),
    ("size(-0.5 -1 -1, 0.5 1 1)", TB, HAMMER, "size(-1 -1 -1, 1 1 1)", "the decimals of 1 size"),
    ("size(8 8)", TB, HAMMER, "", "1 helper: `size`"),
    ("obb(a, b) sphere(a) sphere(b)", HAMMER, JACK, "", "3 helpers: `sphere`, `obb`"),
    ("line(1 2 3)", HAMMER, SRCTOOLS, "", "1 helper: `line`"),
    ("odd(2d) halfgridsnap()", TB, HAMMER, "halfgridsnap", "1 helper: `odd`"),
    ('metadata { a = "b" }', "source2", HAMMER, "", "1 helper: `metadata`"),
    ("noinherit(input, A)", SRCTOOLS, SRCTOOLS, "noinherit(inp, A)"),
    ("noinherit[TF2](Input, A)", HAMMER, SRCTOOLS, "noinherit[TF2](inp, A)"),
    ('Studio("a.mdl") Color(1 2 3)', HAMMER, SRCTOOLS, 'studio("a.mdl") color(1 2 3)'),
]  # fmt: skip


@pytest.mark.parametrize("row", HELPERS, ids=lambda row: f"{row[0]} for {row[2]}")
def test_helper(converted, row):
    helper, source_editor, editor, expected, *reported = row
    result = converted(f"@PointClass {helper} = x []\n", source_editor, editor)
    assert result.words.split() == f"@PointClass {expected} = x []".split()
    assert result.reported == reported


def test_what_only_gets_a_warning_goes_only_if_the_file_must_change_anyway(converted):
    source = '@PointClass studio("a.mdl") flags(Angle) = x [ s(string) : "S" : 5 ]\n'
    assert converted(source, JACK, TB) == (source, [])
    result = converted(source + '@PointClass = y : "Y" : "link" []\n', JACK, TB)
    assert result.text.startswith('@PointClass model("a.mdl") = x [ s(string) : "S" : "5" ]\n')
    assert result.reported == ["1 helper: `flags`", "1 help link"]


def test_kinds_and_directives(converted):
    source = "@mapsize(-1, 1) // Small.\n@NPCClass = npc []\n"
    assert converted(source, HAMMER, TB) == (
        "// Small.\n@PointClass = npc []\n",
        ["1 directive: `@mapsize`", "1 class declared as `@PointClass`"],
    )

"""Helpers and includes that are given twice."""

import pytest

from fgd_lsp.language.editors import EDITORS
from tests.rules.checking import check, check_fix
from tests.support import project

BASES = "@BaseClass = A []\n@BaseClass = B []\n"


@pytest.mark.parametrize("editor", EDITORS)
@pytest.mark.parametrize(
    "helpers",
    ["size(8 8 8) size(4 4 4)", "color(9 9 9) color(7 7 7)", 'studio("a") studio("a")'],
)
def test_every_editor_is_warned_of_a_helper_that_is_lost(tmp_path, editor, helpers):
    check(tmp_path, f"@PointClass {helpers} = x [] // warning: helper-syntax", editor)


@pytest.mark.parametrize(
    "helpers",
    ["base(A) base(B)", 'studio("a") iconsprite("b")', 'studio("a") studio("b")'],
)
def test_hammer_keeps_both_where_trenchbroom_keeps_one(tmp_path, helpers):
    text = f"{BASES}@PointClass {helpers} base(A, B) = x []"
    check(tmp_path, text, "hammer")
    text = f"@PointClass {helpers} = x [] // warning: helper-syntax\n{BASES}"
    check(tmp_path, text + "@PointClass base(A, B) = y []", "trenchbroom")


def test_two_decals(tmp_path):
    text = '@PointClass decal() decal("a") = x [] // warning: helper-syntax'
    check(tmp_path, text, "trenchbroom")


def test_tagged_variants_are_no_repeats(tmp_path):
    check(tmp_path, "@PointClass size[TF2](8 8 8) size[!TF2](4 4 4) = x []", "srctools")


@pytest.mark.parametrize(
    ("discarded", "kept"),
    [
        ("base(Gone)", "base(A, B)"),
        ("base(a)", "base(A, B)"),
        ("base(x)", "base(A, B)"),
        ("base(y)", "base(A, B)"),
        ("size(8 8 8, -8 -8 -8)", "size(8 8 8) base(A, B)"),
        ("model({ path: msh })", 'model("a") base(A, B)'),
        ('model({{ "a", mesh == 1 -> "b" }})', 'studio("a") base(A, B)'),
        ('model("a" 1)', 'model("a") base(A, B)'),
    ],
)
def test_only_the_helper_that_is_kept_is_checked(tmp_path, discarded, kept):
    text = f"{BASES}@PointClass {discarded} {kept} = x [ mesh(string) ] // warning: helper-syntax"
    check(tmp_path, text + "\n@PointClass base(x) = y []", "trenchbroom")


def test_the_kept_list_of_bases_is_still_checked(tmp_path):
    text = "@PointClass base(A) base(Gone) = x [] // warning: helper-syntax, error: unknown-base"
    check(tmp_path, BASES + text, "trenchbroom")


def test_a_discarded_helper_must_still_load_in_every_target(tmp_path):
    text = "@PointClass base(Gone) base(A) = x [] // warning: helper-syntax, error: unknown-base"
    message = check(tmp_path, BASES + text, "trenchbroom", "hammer")[0]
    assert "Hammer will" in message
    assert "TrenchBroom" not in message
    text = "@PointClass color(0 0 300) color(0 0 9) = x []"
    check(tmp_path, text + " // error: color-out-of-range, warning: helper-syntax", "trenchbroom")


def test_two_lists_of_bases_can_be_joined(tmp_path):
    before, after = (f"{BASES}@PointClass {x} = x []" for x in ("base(A) base(B)", "base(A, B)"))
    check_fix(tmp_path, before, after, "trenchbroom", is_safe=False)


COMMON = """
//- common.fgd
@BaseClass = Heavy [ weight(integer)
]
//- crates.fgd
@include "common.fgd"
//- main.fgd
@include "common.fgd"
"""
REPLACED = """@BaseClass = Heavy [ mass(integer) ]
@PointClass base(Heavy) = before []
@include "crates.fgd"
@PointClass base(Heavy) = after []
"""


@pytest.mark.parametrize(
    ("editor", "marker"),
    [("trenchbroom", "// warning: repeated-include"), ("hammer", ""), ("srctools", "")],
)
def test_only_trenchbroom_minds_a_second_include_as_such(tmp_path, editor, marker):
    check(tmp_path, COMMON + f'@include "common.fgd" {marker}', editor)


@pytest.mark.parametrize(
    ("editor", "keys"),
    [
        ("trenchbroom", {"Heavy": "weight", "before": "weight", "after": "weight"}),
        ("hammer", {"Heavy": "weight", "before": "mass", "after": "weight"}),
        ("srctools", {"Heavy": "mass", "before": "mass", "after": "mass"}),
    ],
)
def test_a_file_that_is_read_again_takes_its_classes_back(tmp_path, editor, keys):
    scope = project(tmp_path, COMMON + REPLACED, editor).scope
    assert {x.name: "".join(scope.members(x).keys) for x in scope.classes} == keys
    assert list(scope.members(scope.find_class("Heavy")).keys) == [keys["Heavy"]]


def test_an_include_that_undoes_a_class_says_so(tmp_path):
    fixture = COMMON + (
        "@BaseClass = Heavy [] // hint: duplicate-class\n"
        '@include "crates.fgd" // warning: repeated-include'
    )
    assert "undoes `Heavy` on line 2" in check(tmp_path, fixture, "hammer")[-1]

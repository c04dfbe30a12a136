"""Mistakes that load anyway, and the idioms that only look like them."""

import pytest

from tests.rules.checking import check, in_class


@pytest.mark.parametrize(
    "member",
    [
        'wait(choices) : "Wait" : 4 = [ -1 : "For ever" ]',
        'skill(choices) : "Skill" : "1.0" = [ 1 : "Easy" ]',
        'tint(color255) : "Tint" : "255 255 255 900"',
        'tint(color255) : "Tint" : "-1 -1 -1 1"',
        'spot(vector) : "Spot" : ""',
        'a(choices) : "A" : 5 = [ 0 : "X" 1 : "Y" ] // warning: default-not-in-choices',
        'a(choices) : "A" : 0 = [ 1 : "X" ] // hint: default-not-in-choices',
        'a(float) : "A" : "How fast." // warning: default-type-mismatch',
        'a(vector) : "A" : "1 2" // hint: default-type-mismatch',
        'a(color255) : "A" : "300 0 0" // warning: color-out-of-range',
        "targetname(target_destination) // warning: link-type",
        "input Open(void)\noutput Open(void)\nopen(string)",
        "input Open(void)\ninput OPEN(void) // warning: duplicate-key",
    ],
)
def test_member(tmp_path, member):
    check(tmp_path, in_class(member), "hammer")


def test_variants_with_other_tags_are_no_duplicates(tmp_path):
    members = 'a[P1](string)\na[!P1](choices) : "A" =\n[\n1 : "X" [P2]\n1 : "Y" [!P2]\n]'
    check(tmp_path, in_class(members), "srctools")


def test_model_expressions(tmp_path):
    fixture = """
    @PointClass model({{ spawnflags & 4 -> { path: "a/" + mesh, skin: skin }, "b" }})
        = a [ mesh(string) ]
    @PointClass model({{ k == 1 -> "a", k == 1 -> "b" }}) = b [ k(integer) ] // warning: dead-branch
    @PointClass model({{ !(k == 1) && true -> "a" }}) = c [ k(integer) ] // warning: precedence-trap
    @PointClass model({ path: msh }) = d [ mesh(string) ] // warning: unknown-key
    @PointClass model({{ k => 1 -> "a" }}) = e [ k(integer) ] // error: invalid-expression
    """
    check(tmp_path, fixture)


def test_missing_key_is_not_reported_where_a_base_may_have_it(tmp_path):
    check(tmp_path, "@PointClass base(Gone) sphere(reach) = bell [] // error: unknown-base")


def test_point_class_can_be_a_base(tmp_path):
    check(tmp_path, "@PointClass = lamp []\n@PointClass base(lamp) = torch []")


def test_base_redefined_after_an_included_class_used_it(tmp_path):
    fixture = """
    //- game.fgd
    @BaseClass = Heavy [ weight(integer) ]
    @PointClass base(Heavy) = crate []
    @PointClass = barrel []
    //- mod.fgd
    @include "game.fgd"
    @BaseClass = Heavy [] // warning: base-redefined
    @PointClass = barrel [] // hint: duplicate-class
    """
    check(tmp_path, fixture, "hammer")


def test_a_mod_may_replace_an_included_class_unless_trenchbroom_is_named(tmp_path):
    fixture = """
    //- game.fgd
    @PointClass = barrel []
    //- mod.fgd
    @include "game.fgd"
    @PointClass model({ "path": "barrel.mdl" }) = barrel [] // MARK: duplicate-class
    """
    check(tmp_path, fixture.replace("MARK", "hint"))
    check(tmp_path, fixture.replace("MARK", "warning"), "trenchbroom")


def test_trenchbroom_lets_a_point_and_a_solid_class_share_a_name(tmp_path):
    check(tmp_path, "@PointClass = a []\n@SolidClass = a []", "trenchbroom")


def test_flags_lost_in_a_merge(tmp_path):
    fixture = """
    @BaseClass = A [ spawnflags(flags) = [ 1 : "Off" : 0  16777216 : "High" : 0 ] ]
    @PointClass base(A) = lamp [ spawnflags(flags) = [ 1 : "Off" : 1 ] ] // warning: lost-flags
    """
    for editor in ("hammer", "trenchbroom"):
        assert "loses `High`" in check(tmp_path, fixture, editor)[0]


def test_unused_base_is_spared_in_a_file_that_is_included(tmp_path):
    fixture = """
    //- lights.fgd
    @BaseClass = Spare []
    @PointClass = lamp []
    //- game.fgd
    @include "lights.fgd"
    @BaseClass = Idle [] // hint: unused-base
    @PointClass = crate []
    """
    check(tmp_path, fixture)


def test_misspelt_declaration_is_one_error(tmp_path):
    fixture = """
    @BaseClass = Glwos [] // error: unknown-base
    @PointClass base(Glows) = lamp []
    @PointClass base(Glows) = torch []
    """
    assert "2 name the unknown base `Glows`" in check(tmp_path, fixture)[0]


def test_slip_in_a_base_header_does_not_spread(tmp_path):
    fixture = """
    @BaseClass Glows = [] // error: syntax-error
    @PointClass base(Glows) = lamp []
    @PointClass base(Gone) = torch [] // error: unknown-base
    """
    check(tmp_path, fixture)


def test_each_file_of_an_include_cycle_is_told(tmp_path):
    fixture = """
    //- a.fgd
    @include "b.fgd" // error: include-cycle
    //- b.fgd
    @include "a.fgd" // error: include-cycle
    """
    assert "a.fgd -> b.fgd -> a.fgd" in check(tmp_path, fixture)[0]


def test_misspelt_include_is_one_error(tmp_path):
    fixture = '@inclde "a.fgd" // error: unknown-directive\n@PointClass base(A) = lamp []'
    assert "did you mean `@include`?" in check(tmp_path, fixture)[0]


def test_ignore_comments(tmp_path):
    fixture = """
    @PointClass base(A) = a [] // fgd-lsp: ignore[unknown-base, link-type]
    // fgd-lsp: ignore[unknown-base]
    @PointClass base(B) = b []
    @PointClass base(C) = c : "// fgd-lsp: ignore[unknown-base]" [] // error: unknown-base
    @PointClass size(1 1 1, 0 0 0) = d []
    // fgd-lsp: ignore-file[reversed-size]
    """
    check(tmp_path, fixture)


def test_ignore_comment_at_the_head_covers_the_file(tmp_path):
    check(
        tmp_path, "// fgd-lsp: ignore[unknown-base]\n\n@mapsize(0, 1)\n@PointClass base(A) = a []"
    )

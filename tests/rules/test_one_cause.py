"""What is missing is reported once, and so is a mistake that many classes inherit."""

from pathlib import Path

import pytest

from tests.rules.checking import check
from tests.support import run_cli, write_fixture


def test_missing_include_silences_what_it_may_declare(tmp_path):
    fixture = """
    //- fgd-lsp.toml
    editors = ["srctools"]
    include-paths = ["game"]
    //- game/other.fgd
    //- main.fgd
    @include "stock.fgd" // error: missing-include
    @PointClass base(Targetname, Origin) sphere(reach) = bell : #snippet Bell []
    @PointClass base(Targetname, Later, lamp) = lamp []
    @BaseClass = Later []
    @ExtendClass = npc_gull []
    @AutoVisGroup = "Props" [ "Boxes" [ "prop_crate" ] ]
    """
    (message,) = check(tmp_path, fixture)
    assert f"in this file's folder or `{(tmp_path / 'game').as_posix()}`" in message
    assert "`include-paths`" in message
    assert "6 names could not be checked" in message


def test_a_slip_still_gets_a_hint_while_an_include_is_missing(tmp_path):
    fixture = """
    @include "stock.fgd" // error: missing-include
    @snippet desc Weight = "In kilograms."
    @BaseClass = Glows [ radius(integer)
    ]
    @PointClass base(Glwos) = lamp [] // hint: unknown-base
    @PointClass base(Stock, Glows) sphere(raduis) = bell [] // hint: unknown-key
    @PointClass = crate : #snippet Wieght [] // hint: unknown-snippet
    @AutoVisGroup = "Props" [ "Boxes" [ "crates" ] ] // hint: unknown-class
    """
    assert "did you mean `Glows`?" in check(tmp_path, fixture, "srctools")[1]


def test_include_missing_in_another_file_of_the_load_silences_too(tmp_path):
    fixture = """
    //- main.fgd
    @include "stock.fgd" // error: missing-include
    @include "lamps.fgd"
    //- colours.fgd
    @BaseClass = Tinted []
    //- lamps.fgd
    @include "colours.fgd"
    @PointClass base(Targetname, Tinted) = lamp []
    """
    check(tmp_path, fixture, "hammer")


def test_neighbour_is_not_blamed_for_what_a_missing_file_declares(tmp_path):
    fixture = """
    //- other.fgd
    @BaseClass = Glows []
    //- main.fgd
    @include "stock.fgd" // error: missing-include
    @PointClass base(Glows) = lamp []
    """
    check(tmp_path, fixture, "trenchbroom")


def test_missing_base_silences_all_that_it_would_bring(tmp_path):
    fixture = """
    @BaseClass base(Gone) = Heavy [] // error: unknown-base
    @BaseClass = Labelled [ weight(string) ]
    @PointClass base(Heavy, Labelled) sphere(reach) = crate [ weight(integer) ]
    @AutoVisGroup = "Props" [ "Boxes" [ "Gone" ] ]
    """
    check(tmp_path, fixture, "hammer")


def test_missing_base_is_not_taken_for_its_entity_in_other_case(tmp_path):
    fixture = """
    @PointClass base(Light) = light [] // error: unknown-base
    @PointClass base(Light) = light_torch [] // error: unknown-base
    """
    assert len(set(check(tmp_path, fixture))) == 1


def test_too_many_keys_are_reported_where_the_limit_is_passed(tmp_path):
    keys = " ".join(f"key{n}(string)" for n in range(129))
    fixture = f"""
    @BaseClass = Large [ {keys} ] // warning: too-many-keys
    @PointClass base(Large) = crate []
    @PointClass base(Large) = barrel [ lid(string) ]
    """
    check(tmp_path, fixture, "hammer")


def test_heirs_do_not_repeat_a_changed_type(tmp_path):
    fixture = """
    @BaseClass = Heavy [ weight(integer) ]
    @BaseClass base(Heavy) = Exact [ weight(float) ] // error: override-changes-type
    @PointClass base(Exact) = crate [ weight(float) ]
    @PointClass base(Exact) = barrel [ weight(string) ] // error: override-changes-type
    """
    check(tmp_path, fixture, "hammer")


def test_heirs_do_not_repeat_a_conflict_of_bases(tmp_path):
    fixture = """
    @BaseClass = Heavy [ weight(integer) ]
    @BaseClass = Labelled [ weight(string) ]
    @BaseClass = Misspelt [ weight(intger) ] // warning: unknown-type
    @BaseClass base(Heavy, Labelled) = Both [] // warning: conflicting-bases
    @PointClass base(Both, Labelled) = crate []
    @PointClass base(Heavy, Misspelt) = barrel []
    """
    check(tmp_path, fixture, "trenchbroom")


def test_heirs_do_not_repeat_lost_flags(tmp_path):
    fixture = """
    @BaseClass = Heavy [ spawnflags(flags) = [ 1 : "Fixed" : 0 ] ]
    @BaseClass = Loud [ spawnflags(flags) = [ 2 : "Silent" : 0 ] ]
    @BaseClass base(Heavy, Loud) = Both [] // warning: lost-flags
    @PointClass base(Both) = bell []
    @PointClass base(Both, Loud) = gong []
    @PointClass base(Both) = horn [ spawnflags(flags) = [ 4 : "Bent" : 0 ] ]
    """
    check(tmp_path, fixture, "hammer")


def test_a_pasted_slip_is_marked_everywhere_in_the_same_words(tmp_path):
    lines = (
        f"@PointClass sphere(raduis) = bell{n} [ radius(integer) ] // warning: unknown-key"
        for n in range(3)
    )
    assert len(set(check(tmp_path, "\n".join(lines)))) == 1


def test_a_key_misspelt_in_a_base_is_marked_there_and_not_at_its_heirs(tmp_path):
    fixture = """
    @BaseClass = Loud [ raduis(integer) ] // warning: unknown-key
    @BaseClass = Drawn [ lenght(integer) : "Length" ] // warning: unknown-key
    @PointClass base(Loud) sphere(radius) = bell []
    @PointClass base(bell) sphere(radius) = gong []
    @PointClass base(Drawn) sphere(length) = flare []
    """
    assert "did you mean `radius`?" in check(tmp_path, fixture, "hammer")[0]


def test_a_key_misspelt_in_an_included_base_is_reported_once(tmp_path):
    fixture = """
    //- common.fgd
    @BaseClass = Loud [ raduis(integer) ]
    //- main.fgd
    @include "common.fgd"
    @PointClass base(Loud) sphere(radius) = bell [] // warning: unknown-key
    @PointClass base(Loud) sphere(radius) = gong []
    """
    assert "line 1 of common.fgd" in check(tmp_path, fixture, "hammer")[0]


@pytest.mark.parametrize(
    ("label", "other"),
    [
        ("Sound radius", ""),
        ("Reach", "@PointClass base(Loud) sphere(radius) = horn []"),
        ("Reach", "@PointClass = lamp [ radius(integer) ]"),
    ],
)
def test_helpers_are_blamed_where_something_agrees_with_the_base(tmp_path, label, other):
    fixture = f"""
    @BaseClass = Loud [ radius(integer) : "{label}" ]
    @PointClass base(Loud) sphere(raduis) = bell [] // warning: unknown-key
    @PointClass base(Loud) sphere(raduis) = gong [] // warning: unknown-key
    {other}
    """
    check(tmp_path, fixture, "hammer")


def test_an_unread_network_include_is_the_one_error_if_a_base_depends_on_it(tmp_path):
    fixture = """
    @include "//share.invalid/fgd/base.fgd" // error: missing-include
    @PointClass base(Targetname, Origin) = lamp []
    """
    check(tmp_path, fixture, "hammer")


def errors_of_run(capsys, *paths):
    outcome = run_cli(capsys, "check", "--format", "json", "--editor", "hammer", *paths)
    errors = [x for x in outcome.json if x["severity"] == "error"]
    assert outcome.status == bool(errors)
    return [(Path(x["path"]).name, x["code"]) for x in errors]


@pytest.mark.parametrize(
    ("include", "code"),
    [('@include "stock.fgd"', "missing-include"), ('@inclde "stock.fgd"', "unknown-directive")],
)
def test_a_part_that_is_checked_alone_gets_its_includers_one_error(tmp_path, capsys, include, code):
    fixture = f"""
    //- main.fgd
    @BaseClass = First []
    {include}
    @include "lamps.fgd"
    @include "bells.fgd"
    @include "whole.fgd"
    @PointClass = crate [ weight(integer) "Weight" ]
    //- lamps.fgd
    @PointClass base(Targetname, Origin) = lamp []
    //- bells.fgd
    @PointClass base(Glows) = bell []
    @BaseClass = Glows []
    //- whole.fgd
    @PointClass = barrel []
    """
    write_fixture(tmp_path, fixture)
    lamps, bells = tmp_path / "lamps.fgd", tmp_path / "bells.fgd"
    for paths in [lamps], [bells], [lamps, bells]:
        assert errors_of_run(capsys, *paths) == [("main.fgd", code)]
    assert errors_of_run(capsys, tmp_path / "whole.fgd") == []
    assert errors_of_run(capsys, tmp_path) == [("main.fgd", code), ("main.fgd", "syntax-error")]


def test_a_file_missing_from_a_configured_game_is_the_one_error(tmp_path, capsys):
    fixture = """
    //- fgd-lsp.toml
    [[games]]
    fgds = ["stock.fgd", "main.fgd"]
    //- main.fgd
    @PointClass base(Targetname, Origin) = lamp []
    """
    write_fixture(tmp_path, fixture)
    expected = [("fgd-lsp.toml", "invalid-configuration")]
    assert errors_of_run(capsys, tmp_path / "main.fgd") == expected

"""What is missing is reported once, and so is a mistake that many classes inherit."""

from tests.rules.checking import check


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

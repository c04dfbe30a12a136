"""Where a rule tells a probable mistake from what authors do on purpose."""

import re

import pytest

from tests.rules.checking import check, check_fix, in_class

NAMED = "@PointClass = bell [ targetname(target_source) ]\n"


@pytest.mark.parametrize("key", ["target(string)", "killtarget(string)", "targetname(string)"])
def test_untyped_link_beside_a_typed_one(tmp_path, key):
    text = f"{NAMED}@BaseClass = Fires [ {key} ] MARK\n@PointClass base(Fires) = button []"
    check(tmp_path, text.replace("MARK", "// warning: untyped-link"), "trenchbroom")
    check(tmp_path, text.replace("MARK", ""), "jack")


@pytest.mark.parametrize("label", ["Item to spawn", "Classname of the monster"])
def test_a_target_that_names_a_class_is_no_link(tmp_path, label):
    check(tmp_path, f'{NAMED}@PointClass = maker [ target(string) : "{label}" ]', "trenchbroom")


def test_any_typed_key_of_an_entity_turns_off_links_by_name(tmp_path):
    text = "@PointClass = a [ next(target_destination) target(string) ] // warning: untyped-link"
    check(tmp_path, text, "trenchbroom")


@pytest.mark.parametrize(
    "text",
    [
        "@PointClass = bell [ targetname(string) target(string) ]",
        "@BaseClass = Unused [ targetname(target_source) ] // hint: unused-base\n"
        "@PointClass = bell [ target(string) ]",
        NAMED + "@BaseClass = Fires [ target(string) ]\n"
        "@PointClass base(Fires) = button [ target(target_destination) ]",
        NAMED + '@PointClass = spawner [ target(choices) = [ "rat" : "Rat" ] ]',
    ],
)
def test_link_keys_that_work_are_left_alone(tmp_path, text):
    check(tmp_path, text, "trenchbroom")


def test_untyped_link_gets_its_type(tmp_path):
    before, after = (NAMED + in_class(f"target({x})") for x in ("string", "target_destination"))
    check_fix(tmp_path, before, after, "trenchbroom", is_safe=False)


def test_swapped_link_type_is_a_hint_for_goldsrc(tmp_path):
    check(tmp_path, in_class("target(target_source) // hint: link-type"), "jack")


@pytest.mark.parametrize(
    ("default", "values", "severity"),
    [
        ("3", "0 1 2", "warning"),
        ('"Say how fast it goes."', "0 1", "warning"),
        ('"fast"', '"slow" "still"', "warning"),
        ('"doors/opne.wav"', '"doors/open.wav" "doors/shut.wav"', "warning"),
        ("100", "50 200 400", "hint"),
        ("100", "0 1", "hint"),
        ("-1", "0 1 2", "hint"),
        ('"0.5"', "0 1 2", "hint"),
        ("4", "-1 1000", "hint"),
        ('"doors/creak.wav"', '"doors/open.wav" "doors/shut.wav"', "hint"),
        ('"doors/door3.wav"', '"doors/door1.wav" "doors/door2.wav"', "hint"),
        ('"0 90 0"', '"0 0 0" "-90 0 0"', "hint"),
    ],
)
def test_a_list_of_suggestions_is_only_a_hint(tmp_path, default, values, severity):
    items = " ".join(f'{value} : "A"' for value in re.findall(r'"[^"]*"|\S+', values))
    key = f'a(choices) : "A" : {default} = [ {items} ] // {severity}: default-not-in-choices'
    check(tmp_path, in_class(key))


@pytest.mark.parametrize(
    "fields",
    [
        '"Sky" : "desert" = [ "city" : "City" "night" : "Night" ]',
        '"Delay" : 3 = [ 1 : "1 second" 2 : "2 seconds" ]',
        '"Count" : 5 : "Pick one, or give any number." = [ 1 : "One" 2 : "Two" ]',
    ],
)
def test_the_wording_of_a_list_can_show_that_it_is_open(tmp_path, fields):
    check(tmp_path, in_class(f"a(choices) : {fields} // hint: default-not-in-choices"))


@pytest.mark.parametrize(("second", "severity"), [(1, "hint"), (0, "warning")])
def test_a_list_that_starts_again_repeats_its_values_on_purpose(tmp_path, second, severity):
    key = f"""measure(choices) = [
        0 : "Health of a monster"
        1 : "Speed of a monster"
        0 : "Count of a counter" // {severity}: duplicate-choice
        {second} : "Limit of a counter" // {severity}: duplicate-choice
    ]"""
    check(tmp_path, in_class(key))


@pytest.mark.parametrize("label", ["", " ", "____", "--- Blood ---"])
def test_a_row_that_divides_a_list_may_repeat_a_value(tmp_path, label):
    check(tmp_path, in_class(f'decal(choices) = [ 0 : "None" 1 : "Hole" 0 : "{label}" 2 : "Red" ]'))


def test_a_visgroup_may_list_the_classes_of_other_games(tmp_path):
    fixture = """
    @PointClass = crate []
    @PointClass = barrel []
    @AutoVisGroup = "Props" [ "Boxes" [
        "crates" // warning: unknown-class
        "prop_hamper" // hint: unknown-class
    ] ]
    """
    check(tmp_path, fixture, "hammer")


@pytest.mark.parametrize(("default", "meant"), [("255 128 0", "color255"), ("1 0.5 0", "color1")])
def test_the_default_shows_which_colour_type_is_meant(tmp_path, default, meant):
    before, after = (in_class(f'a({x}) : "A" : "{default}"') for x in ("color", meant))
    check_fix(tmp_path, before, after, "trenchbroom", is_safe=False)


@pytest.mark.parametrize("other", ['spawnflags(flags) = [ 1 : "Lit" ]', "lamp.size(string)"])
def test_one_source_type_does_not_outvote_what_hammer_refuses(tmp_path, other):
    check(tmp_path, in_class(f"skin(material)\n{other}"))


@pytest.mark.parametrize(
    ("type_", "severity"),
    [("intger", "warning"), ("strin", "warning"), ("color", "hint"), ("vector3", "hint")],
)
def test_an_invented_type_is_a_hint_where_it_loads(tmp_path, type_, severity):
    check(tmp_path, in_class(f"a({type_}) // {severity}: unknown-type"), "trenchbroom")


def test_a_model_may_read_a_key_that_mappers_add(tmp_path):
    check(tmp_path, "@PointClass model({ path: mdl }) = a [] // hint: unknown-key", "trenchbroom")


def test_bases_may_differ_where_the_winner_holds_more(tmp_path):
    fixture = """
    @BaseClass = Heavy [ weight(integer) ]
    @BaseClass = Labelled [ weight(string) ]
    @PointClass base(Labelled, Heavy) = crate [] // hint: conflicting-bases
    """
    check(tmp_path, fixture, "trenchbroom")


def test_a_replaced_base_that_only_adds_keys_is_a_hint(tmp_path):
    fixture = """
    @BaseClass = Heavy [ weight(integer) ]
    @PointClass base(Heavy) = crate []
    @BaseClass = Heavy [ weight(integer) lid(string) ] // hint: base-redefined
    """
    check(tmp_path, fixture, "hammer")


def test_a_model_may_compare_with_a_key_that_is_never_set(tmp_path):
    check(tmp_path, '@PointClass model({{ model != Null -> model, "a.mdl" }}) = a []')


@pytest.mark.parametrize(("editors", "severity"), [((), "hint"), (("hammer",), "warning")])
def test_a_mod_may_replace_a_base_of_its_game(tmp_path, editors, severity):
    fixture = f"""
    //- game.fgd
    @BaseClass = Heavy [ weight(integer) input Drop(void) ]
    @PointClass base(Heavy) = crate []
    //- mod.fgd
    @include "game.fgd"
    @BaseClass = Heavy [ mass(float) ] // {severity}: base-redefined
    """
    check(tmp_path, fixture, *editors)


def test_a_conflict_of_bases_is_a_hint_where_the_winner_is_only_assumed(tmp_path):
    fixture = """
    @BaseClass = Heavy [ weight(integer) ]
    @BaseClass = Labelled [ weight(string) ]
    @PointClass base(Labelled, Heavy) = crate [] // hint: conflicting-bases
    """
    check(tmp_path, fixture, "jack")


def test_goldsrc_gives_decimals_to_integer(tmp_path):
    check(tmp_path, in_class('hold(integer) : "Hold" : 1.2 // hint: default-type-mismatch'), "jack")


@pytest.mark.parametrize("key", ['team(choices) : "T" = [ red : "Red" ]', 'n(integer) : "N" : ""'])
def test_goldsrc_is_loose_with_quotes(tmp_path, key):
    check(tmp_path, f"@PointClass studio() = a [ {key} ] // hint: default-quoting")

import re

import pytest

from fgd_lsp.files.source import apply_edits
from fgd_lsp.rules.engine import diagnose
from fgd_lsp.rules.registry import all_rules
from tests.maps.checking import GAME
from tests.maps.texts import block, brush, entity, quake_map, side, solid, thing, vmf

EXAMPLES = [
    (name, example)
    for name, rule in all_rules().items()
    for example in re.findall(r"```vmf\n(.*?)```", rule.page, re.DOTALL)
]


def door(**keys):
    return vmf(entity("func_door", solid(), **keys))


@pytest.mark.parametrize(("name", "example"), EXAMPLES, ids=[name for name, _ in EXAMPLES])
def test_example_on_a_rules_page_shows_that_rule_alone(mod, name, example):
    assert [found.code for found in mod.diagnose(example)] == [name]


def test_unknown_class(mod):
    mod.check(vmf(entity("«ligth»", style="x")), "warning map-unknown-class: mean `light`")
    mod.check(quake_map(thing("«monster_moth»")), "warning map-unknown-class")


def test_class_names_have_case(mod):
    mod.check(vmf(entity("«Light»")), "warning map-unknown-class: mean `light`")
    mod.check(vmf(entity("Light")), editors=("srctools",))


def test_base_class_cannot_be_placed(mod):
    mod.check(vmf(entity("«Targetname»")), "warning map-base-class")


def test_brushes_must_suit_the_class(mod):
    mod.check(vmf(entity("«light»", solid())), "warning map-brush-mismatch: has brushes")
    mod.check(quake_map(thing("«func_door»")), "warning map-brush-mismatch: no brushes")
    mod.check(quake_map(thing("func_door", model="*3")))


def test_point_and_solid_class_may_share_a_name(mod):
    mod.write("game.fgd", "@PointClass = zone [ a(integer) ] @SolidClass = zone [ b(integer) ]")
    mod.check(quake_map(thing("zone", a=1), thing("zone", brush(), b=1)))


@pytest.mark.parametrize(
    ("key", "good", "bad", "says"),
    [
        ("speed", "-5.0", "fast", "a whole number"),
        ("lip", "1e-3", "0,5", "a point for decimals"),
        ("locked", "1", "true", "0 or 1"),
        ("movedir", " 0 .5  -1", "0 90", "three numbers"),
        ("origin", "0 0 0", "0, 0, 0", "spaces between"),
    ],
)
def test_value_fits_its_type(mod, key, good, bad, says):
    for value in good, "", "$from_instance":
        mod.check(door(**{key: value}))
    mod.check(door(**{key: f"«{bad}»"}), f"warning map-invalid-value: {says}")


def test_colours(mod):
    for value in "255 128 0", "255 128 0 900", "-1 -1 -1 1", "200":
        mod.check(vmf(entity("light", _light=value)))
    for value in "255 128", "300 0 0", "red":
        mod.check(vmf(entity("light", _light=f"«{value}»")), "warning map-invalid-value")


def test_loosely_typed_integer_is_a_hint(mod):
    mod.check(door(speed="«0.5»"), "hint map-invalid-value")
    mod.check(quake_map(thing("func_door", brush(), speed="«0 0 9»")), "hint map-invalid-value")


def test_fgds_own_default_is_never_the_maps_fault(mod):
    mod.write("game.fgd", '@PointClass = a [ b(float) : "B" : "x" c(target_destination) : : "y" ]')
    mod.check(vmf(entity("a", b="x", c="y")))


def test_any_tagged_variant_of_a_key_may_be_meant(mod):
    variants = (
        'b[HL2](integer) b[P2](string) c[HL2](choices) = [ 1 : "" ] c[P2](choices) = [ 2 : "" ]'
    )
    mod.write("game.fgd", f"@PointClass = a [ {variants} ]")
    mod.check(vmf(entity("a", b="x", c=2)))


def test_closed_list_of_choices(mod):
    mod.check(vmf(entity("light", style="1.0")))
    mod.check(vmf(entity("light", style="«7»")), "warning map-unlisted-choice: `0`, `1` or `2`")
    mod.check(door(team="RED"))
    mod.check(door(team="«green»"), "warning map-unlisted-choice")
    mod.check(door(wait="«long»"), "warning map-unlisted-choice")


def test_choice_that_only_a_base_lists_is_a_hint(mod):
    base = '@BaseClass = Noisy [ b(choices) : "B" : 1 = [ 1 : "Beep" 2 : "Bell" 3 : "Horn" ] ]'
    own = '@PointClass base(Noisy) = a [ b(choices) : "B" : 1 = [ 1 : "Beep" 2 : "Bell" ] ]'
    mod.write("game.fgd", f"{base}\n{own}")
    options = {"editors": ("trenchbroom",)}
    mod.check(vmf(entity("a", b="«3»")), "hint map-unlisted-choice: base `Noisy`", **options)
    mod.check(vmf(entity("a", b="«4»")), "warning map-unlisted-choice", **options)


def test_list_of_suggestions(mod):
    mod.check(door(noise="«Doors\\a.wav»"), "warning map-backslash")
    mod.check(door(noise="«custom/c.wav»"), "hint map-unlisted-choice")
    mod.check(door(wait="«10»"), "hint map-unlisted-choice")
    mod.check(vmf(entity("light", style="«33»")), "hint map-unlisted-choice")


@pytest.mark.parametrize(
    ("listed", "value", "severity"),
    [
        (["1", "2", "4", "8"], "12", "hint"),
        (["1", "2", "4", "8"], "17", "warning"),
        (['"0 0 0"', '"0 90 0"'], "0 45 0", "hint"),
        (['"gun"', '"axe"'], "a", "hint"),
        (['"gun"'], "bow", "hint"),
    ],
)
def test_sums_vectors_and_class_names_may_go_beyond_a_list(mod, listed, value, severity):
    items = " ".join(f'{each} : "Caption"' for each in listed)
    mod.write("game.fgd", f'@PointClass = a [ b(choices) : "B" = [ {items} ] ]')
    mod.check(vmf(entity("a", b=f"«{value}»")), f"{severity} map-unlisted-choice")


def test_flags(mod):
    mod.check(vmf(entity("light", spawnflags=3)))
    mod.check(vmf(entity("light", spawnflags="«13»")), "hint map-undeclared-flag: 4 or 8")
    mod.check(door(spawnflags=0))
    mod.check(door(spawnflags="«1»"), "hint map-undeclared-flag")


def test_flag_that_several_classes_lack_is_one_hint_about_the_fgd(mod):
    users = [entity(name, spawnflags=64) for name in ("light", "logic_auto")]
    workspace, level = mod.load(vmf(*users))
    assert [x.code for x in diagnose(workspace, level)].count("map-undeclared-flag") == 2
    workspace, level = mod.load(vmf(*users, entity("func_door", spawnflags=64)))
    (found,) = (x for x in diagnose(workspace, level) if x.code == "map-undeclared-flag")
    assert (found.severity, found.message[:31]) == ("hint", "3 classes are given the flag 64")


def test_class_name_that_a_map_uses_throughout_is_not_renamed(mod):
    def has_fix(*entities):
        return bool(diagnose(*mod.load(vmf(*entities)))[0].fixes)

    assert has_fix(entity("ligth") * 9)
    assert has_fix(entity("ligth") * 10, entity("light"))
    assert not has_fix(entity("ligth") * 10)


def test_quakes_skill_flags_suit_any_class(mod):
    mod.check(quake_map(thing("light", spawnflags=257)))


def test_undeclared_key_is_a_hint_unless_it_is_a_near_miss(mod):
    mod.check(door(**{"«flavour»": 1}), "hint map-undeclared-key")
    mod.check(door(**{"«sped»": 1}), "warning map-misspelt-key: mean `speed`")
    mod.check(door(**{"«speed2»": 1}), "hint map-undeclared-key")


def test_only_a_vmf_ignores_the_case_of_keys(mod):
    mod.check(door(SPEED=1))
    mod.check(quake_map(thing("light", **{"«Style»": 1})), "warning map-misspelt-key")


def test_keys_of_editors_and_compilers_pass(mod):
    mod.check(door(**{"speed#2": 1, "BasisU": "1 0 0", "rendercolor": "0 0 0", "_minlight": 1}))
    mod.check(quake_map(thing("light", _dirt=1, zhlt_lightflags=2, mangle="0 0 0")))
    mod.check(quake_map(thing("multi_manager", gate="0.5"), thing("light", targetname="gate")))


def test_class_with_an_unknown_base_may_have_any_key(mod):
    mod.write("game.fgd", "@PointClass base(Missing) = a [ ]")
    mod.check(vmf(entity("a", b=1, spawnflags=4)))


def test_side_list_names_faces(mod):
    mod.check(vmf(entity("info_overlay", sides="«41»")), "warning map-unknown-side")
    text = vmf(entity("info_overlay", sides="«41 42»"), entity("func_door", solid()))
    text = re.sub(r'(side\s*{\s*"id" )"\d+"', r'\1"41"', text, count=1)
    mod.check(text, "hint map-unknown-side")


def test_repeats_are_one_finding_whose_fix_mends_all(mod):
    text = quake_map(thing("light", stlye=1) * 400)
    (found,) = mod.diagnose(text)
    assert "400 times" in found.message
    assert found.span[0] == text.index("stlye")
    assert apply_edits(text, found.fixes[0].edits) == text.replace("stlye", "style")


def test_ignoring_one_repeat_leaves_the_others(mod):
    ignored = thing("moth").replace('"moth"', '"moth" // fgd-lsp: ignore[map-unknown-class]')
    mod.check(quake_map(ignored, thing("«moth»")), "warning map-unknown-class")


def test_severities_are_configured(mod):
    mod.write("fgd-lsp.toml", '[rules]\nmap-unknown-class = "error"\nmap-undeclared-key = "off"')
    mod.check(vmf(entity("«moth»"), entity("light", flavour=1)), "error map-unknown-class")


def test_map_follows_an_edit_of_its_fgd(mod):
    workspace, file = mod.load(vmf(entity("light")))
    assert diagnose(workspace, file) == []
    workspace.open(mod.path("game.fgd"), GAME.replace("= light", "= lamp"))
    assert [found.code for found in diagnose(workspace, file)] == ["map-unknown-class"]


def test_hidden_entity_gets_hints_in_place_of_warnings(mod):
    hidden = block("hidden", entity("«lump»"), entity("func_instance", file="«gone.vmf»"))
    mod.check(
        vmf(hidden, entity("«lump»")),
        "hint map-unknown-class: in a hidden entity",
        "hint map-missing-instance: in a hidden entity",
        "warning map-unknown-class",
    )


def test_error_in_a_hidden_entity_stays_one(mod):
    door = entity("func_door", solid(side(plane="«(0 0 0)»")))
    mod.check(vmf(block("hidden", door)), "error map-malformed-side")


def test_quake_trigger_may_have_brushes_that_it_does_not_use(mod):
    mod.write("game.fgd", "@PointClass = trigger_relay [] @SolidClass = trigger_once []")
    mod.check(quake_map(thing("«trigger_relay»", brush())), "hint map-brush-mismatch")
    mod.check(quake_map(thing("«trigger_once»")), "warning map-brush-mismatch")
    mod.check(vmf(entity("«trigger_relay»", solid())), "warning map-brush-mismatch")


@pytest.mark.parametrize(
    ("comment", "ending"),
    [
        ("// flame is now torch\r\n// @PointClass = flame []", "game.fgd; did you mean `torch`?"),
        ("// A torch.\n//@pointclass model({{ a == b }}) =\n//\tflame []", "line 3 of game.fgd"),
        ('// @PointClass = candle : "= flame" []', "has no class `flame`"),
    ],
)
def test_class_that_is_commented_out_is_pointed_to(mod, comment, ending):
    mod.write("game.fgd", f"@PointClass = torch []\n{comment}")
    [found] = mod.check(vmf(entity("«flame»")), "warning map-unknown-class")
    assert found.message.endswith(ending)


@pytest.mark.parametrize(
    ("note", "severity"),
    [
        ("flame still works, but prefer torch", "hint"),
        ("flame is an alias of torch", "hint"),
        ("flame and torch don't work the same", "warning"),
        ("candle still works", "warning"),
    ],
)
def test_retired_class_is_a_hint_if_the_fgd_says_it_still_works(mod, note, severity):
    mod.write("game.fgd", f"@PointClass = torch []\n// {note}\n// @PointClass = flame []")
    mod.check(vmf(entity("«flame»")), f"{severity} map-unknown-class")


@pytest.mark.parametrize(
    ("declared", "value"),
    [
        ('skyname(choices) = [ "desert" : "A" "night" : "B" ]', "dusk"),
        ('b(choices) : "Sentence" = [ "hello" : "A" "bye" : "B" ]', "wait"),
        ('b(choices) : "B" = [ 0 : "None" 1 : "Stone" ]', "doors/a.wav"),
        ('b(choices) : "B" = [ 50 : "Weak" 100 : "Usual" 400 : "Strong" ]', "150"),
        ('b(choices) : "B" = [ 1 : "1 wave" 2 : "2 waves" 3 : "3 waves" ]', "5"),
        ('b(choices) : "Pause (seconds)" = [ 1 : "Short" 2 : "Long" ]', "5"),
        ('skin(choices) = [ 0 : "Red" 1 : "Blue" ]', "2"),
        ('b(choices) : "B" : 1 : "Pick one, or type your own." = [ 1 : "A" 2 : "B" ]', "5"),
    ],
)
def test_signs_that_a_list_only_suggests(mod, declared, value):
    mod.write("game.fgd", f"@PointClass = a [ {declared} ]")
    keys = {declared.partition("(")[0]: f"«{value}»"}
    mod.check(vmf(entity("a", **keys)), "hint map-unlisted-choice")


def test_numbered_captions_are_still_a_closed_list(mod):
    mod.write("game.fgd", '@PointClass = a [ b(choices) = [ 1 : "1: Stone" 2 : "2: Metal" ] ]')
    mod.check(vmf(entity("a", b="«3»")), "warning map-unlisted-choice")

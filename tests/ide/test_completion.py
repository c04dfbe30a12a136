import textwrap

import pytest

from fgd_lsp.files.source import apply_edits
from fgd_lsp.ide.completion import complete
from fgd_lsp.ide.completion.suggestion import MOST_SUGGESTIONS, without_stops
from fgd_lsp.language.editors import EDITORS
from fgd_lsp.rules.engine import diagnose
from fgd_lsp.syntax.nodes import Edit
from tests.support import project

BASES = """\
@BaseClass = Named [ targetname(target_source) : "Name" ]
@BaseClass = Glows
[
    radius(integer) : "Radius" : 64 : "Costs $5 {or so}."
    style(choices) : "Style" : 0 =
    [
        0 : "Steady"
        1 : "Flicker"
    ]
    spawnflags(flags) = [ 1 : "Dark" : 0  4 : "Loud" : 1 ]
    input Toggle(void) : "Switches it."
]
"""
NEW_KEYS = ["keystring", "keyinteger", "keychoices"]


class Completing:
    def __init__(self, folder, fixture, *editors):
        self.workspace, self.file, offset, _ = project(folder, fixture, *editors)
        self.span, self.suggestions, self.is_partial = complete(self.workspace, self.file, offset)
        self.labels = [suggestion.label for suggestion in self.suggestions]

    def __getitem__(self, label):
        return self.suggestions[self.labels.index(label)]

    def accept(self, label):
        """The text after choosing a suggestion in a client that has snippets."""
        chosen, text = self[label], self.file.text
        line = text[: self.span[0]].rpartition("\n")[2]
        inserted = without_stops(chosen.template) if chosen.template else chosen.text
        inserted = inserted.replace("\n", "\n" + line[: len(line) - len(line.lstrip())])
        edit = Edit((self.span[0], self.span[1] + chosen.overhang), inserted)
        return apply_edits(text, filter(None, (edit, chosen.also)))

    def errors_after(self, label):
        original = self.file.text
        self.workspace.set_text(self.file, self.accept(label))
        errors = [x.message for x in diagnose(self.workspace, self.file) if x.severity == "error"]
        self.workspace.set_text(self.file, original)
        return errors


@pytest.fixture
def at(tmp_path):
    return lambda fixture, *editors: Completing(tmp_path, fixture, *editors)


def in_lamp(body):
    return BASES + "@PointClass base(Glows) = lamp\n[\n" + textwrap.indent(body, "    ") + "\n]\n"


@pytest.mark.parametrize(
    "text",
    [
        "$0",
        "@$0",
        "// A game\n\n@Poi$0",
        "Poi$0",
        "@BaseClass = A []\n$0\n@BaseClass = B []",
        "@BaseClass = A []\n@Poi$0\n@BaseClass = B []",
        "@BaseClass = A [\n  a(string)\n@$0",
        '@include "other.fgd"\n$0',
        "@mapsize(-1, 1)\n\nPoi$0",
    ],
)
def test_directives_where_a_declaration_can_start(at, text):
    labels = at(text).labels
    assert {"@PointClass", "@SolidClass", "@BaseClass", "@include"} <= set(labels)
    assert all(label.startswith("@") for label in labels)


def test_a_class_kind_brings_a_whole_class(at):
    assert at("@So$0").accept("@SolidClass") == '@SolidClass = name : "Description"\n[\n\t\n]'


def test_changing_the_kind_of_a_class_changes_nothing_else(at):
    assert at("@Po$0intClass = a []").accept("@SolidClass") == "@SolidClass = a []"


@pytest.mark.parametrize("editor", EDITORS)
def test_every_offered_class_kind_and_key_type_loads(at, editor):
    kinds = at("@$0\n", editor)
    for label in "@BaseClass", "@PointClass", "@SolidClass":
        assert kinds.errors_after(label) == []
    types = at("@PointClass = a\n[\n\tspawnflags($0)\n]\n", editor)
    for suggestion in types.suggestions:
        if not suggestion.text.endswith(":"):
            assert types.errors_after(suggestion.label) == [], suggestion.label


def test_words_suit_all_target_editors(at):
    assert "@NPCClass" in at("@$0", "hammer").labels
    assert "@NPCClass" not in at("@$0", "hammer", "trenchbroom").labels
    key = "@PointClass = a [ b($0) ]"
    assert "boolean" in at(key, "hammer-csgo").labels
    assert "boolean" not in at(key, "hammer-csgo", "hammer").labels
    assert "sound" in at(key, "hammer", "trenchbroom").labels
    assert "input" not in at("@PointClass = a [ $0 ]", "jack").labels


def test_a_young_file_is_offered_the_words_of_other_common_editors_last(at):
    labels = at("@PointClass $0").labels
    assert labels.index("model") < labels.index("sphere")
    assert "editormodel" not in labels
    settled = "".join(f'@PointClass model("a.mdl") = a{n} []\n' for n in range(10))
    assert "sphere" not in at(settled + "@PointClass $0").labels


def test_helpers_fit_the_class_kind(at):
    assert {"size", "studio", "base"} <= set(at("@PointClass $0 = a []", "hammer").labels)
    solid = at("@SolidClass $0 = a []", "hammer").labels
    assert "base" in solid and "size" not in solid and "studio" not in solid


def test_a_helper_that_counts_once_is_offered_once(at):
    labels = at("@PointClass color(1 2 3) sphere() $0 = a []", "hammer").labels
    assert "color" not in labels and "sphere" in labels


def test_a_helper_brings_its_arguments_unless_it_has_them(at):
    assert at("@PointClass co$0 = a []").accept("color") == "@PointClass color(255 255 255) = a []"
    assert at("@PointClass co$0(1 2 3) = a []").accept("color") == "@PointClass color(1 2 3) = a []"


@pytest.mark.parametrize(
    "rest",
    [
        "base($0) = lamp []",
        "base(Gl$0) = lamp []",
        "base($0",
        "base($0 = lamp [\n]",
        "base(\n$0\n)",
    ],
)
def test_classes_inside_base(at, rest):
    assert at(BASES + "@PointClass " + rest).labels == ["Named", "Glows"]


def test_bases_come_from_included_files_with_their_documentation(at):
    found = at(
        f'//- base.fgd\n{BASES}//- mod.fgd\n@include "base.fgd"\n@PointClass base($0) = a []'
    )
    assert found["Glows"].detail == "@BaseClass in base.fgd"
    assert "radius" in found["Glows"].documentation.plain


def test_no_base_that_is_listed_or_would_close_a_cycle(at):
    text = BASES + "@BaseClass base(Named, $0) = Mine []\n@PointClass base(Mine) = heir []"
    assert at(text).labels == ["Glows"]


def test_a_later_class_is_a_base_only_where_the_editor_allows_it(at):
    text = "@PointClass = first []\n@PointClass base($0) = a []\n@BaseClass = Late []"
    assert at(text, "trenchbroom").labels == ["Late", "first"]
    assert at(text, "hammer").labels == ["first"]


def test_a_huge_list_is_narrowed_by_what_is_typed(at):
    classes = "".join(f"@BaseClass = C{n} []\n" for n in range(2 * MOST_SUGGESTIONS))
    found = at(classes + "@PointClass base(C119$0) = a []")
    assert found.is_partial and found.labels == ["C119", *(f"C119{n}" for n in range(10))]


@pytest.mark.parametrize(
    ("helper", "editor"),
    [
        ("sphere($0)", "hammer"),
        ("line(255 255 255, targetname, $0)", "hammer"),
        ("wirebox(own, ra$0)", "hammer"),
        ("sphere[+tf2]($0)", "srctools"),
        ("model($0)", "trenchbroom"),
        ('model({{ $0 -> "a.mdl" }})', "trenchbroom"),
        ('model({{ own&st$0->"a.mdl" }})', "trenchbroom"),
        ('model({ path: "a.mdl", skin: $0 })', "trenchbroom"),
        ('model({{ own == 1 -> "a.mdl", $0', "trenchbroom"),
        ('model(pathKey = "$0")', "trenchbroom"),
        ('box { box_min = "$0" }', "source2"),
    ],
)
def test_keys_where_a_helper_names_one(at, helper, editor):
    found = at(f"{BASES}@PointClass base(Glows) {helper} = lamp\n[\n  own(string)\n]", editor)
    assert found.labels == ["own", "radius", "style", "spawnflags"]


def test_only_the_name_is_replaced_in_an_expression(at):
    text = "@PointClass model({{ 1&st$0->x }}) = a [ style(integer) ]"
    assert "{{ 1&style->x }}" in at(text).accept("style")


def test_the_fields_of_a_model(at):
    assert at('@PointClass model({ path: "a", $0 }) = a []').labels[:2] == ["path", "skin"]


@pytest.mark.parametrize(
    "text",
    [
        "// @$0",
        BASES + "@PointClass = a [ // $0\n]",
        BASES + "@PointClass base(Glows) size($0) = a []",
        BASES + "@PointClass base(Glows) line(255 $0) = a []",
        BASES + '@PointClass base(Glows) model("$0") = a []',
        BASES + "@PointClass base(Glows)$0 = a []",
        BASES + "@PointClass = $0",
        BASES + "@BaseClass = Base$0",
        BASES + '@PointClass = a : "Mail me @$0" []',
        in_lamp('a(string) : "La$0bel"'),
        in_lamp('a(string) : "Label"$0'),
        in_lamp('a(string) : "Unclosed $0'),
        in_lamp('a(string) : "Label" : $0'),
        in_lamp('a(string) : "A" : "" : "One " +\n$0'),
        in_lamp("/$0"),
        in_lamp('a(choices) : "A" : 0 = [ 0 : "$0" ]'),
    ],
)
def test_nothing_where_nothing_fits(at, text):
    assert at(text, "hammer", "trenchbroom").labels == []


@pytest.mark.parametrize(
    "member", ["a($0", "a($0)", 'a(str$0) : "A"', "a(*$0)", "a(in$0\nb(string)"]
)
def test_types_of_keys(at, member):
    labels = at(in_lamp(member), "hammer").labels
    assert {"string", "choices", "studio"} <= set(labels) and "void" not in labels


def test_types_of_inputs(at):
    labels = at(in_lamp("input Go($0)"), "hammer").labels
    assert "void" in labels and "choices" not in labels


def test_a_type_closes_its_parenthesis(at):
    assert "a(string)\n" in at(in_lamp("a(s$0")).accept("string")
    assert "a(string)\n" in at(in_lamp("a(s$0)")).accept("string")


@pytest.mark.parametrize("member", ["mode(ch$0", "mode($0)"])
def test_choices_bring_their_list(at, member):
    expected = 'mode(choices) : "Label" : 0 =\n[\n    0 : "No"\n    1 : "Yes"\n]'
    assert at(in_lamp(member)).accept("choices") == in_lamp(expected)


@pytest.mark.parametrize("type_", ["$0", "inte$0ger"])
def test_the_list_goes_after_fields_that_are_there(at, type_):
    expected = 'mode(choices) : "Mode" : 1 =\n[\n    0 : "No"\n    1 : "Yes"\n] // Hm.'
    assert at(in_lamp(f'mode({type_}) : "Mode" : 1 // Hm.')).accept("choices") == in_lamp(expected)


def test_a_key_with_a_list_gets_no_second(at):
    assert at(in_lamp("a(f$0) =\n[\n]")).accept("flags") == in_lamp("a(flags) =\n[\n]")


def test_new_flags_start_above_the_inherited_ones(at):
    expected = in_lamp('spawnflags(flags) =\n[\n    8 : "Label" : 0\n]')
    assert at(in_lamp("spawnflags($0)")).accept("flags") == expected
    assert at(in_lamp("sp$0")).accept("spawnflags") == expected


@pytest.mark.parametrize(
    "body",
    [
        "$0",
        "ra$0",
        "ra$0\nb(string)",
        'a(string) : "A"\n$0',
        'a(string) : "A" : "x" $0',
        'a(choices) = [ 0 : "No" ]\nra$0',
        "a(string) // Note\n$0",
    ],
)
def test_inherited_keys_where_a_member_can_start(at, body):
    assert at(in_lamp(body), "jack").labels == ["radius", "style", "spawnflags", *NEW_KEYS]


@pytest.mark.parametrize("editor", EDITORS)
def test_the_templates_of_new_keys_load(at, editor):
    found = at("@PointClass = a\n[\n\tkey$0\n]\n", editor)
    for label in NEW_KEYS:
        assert f"\tname({label.removeprefix('key')}) : " in found.accept(label)
        assert found.errors_after(label) == []


def test_no_template_of_a_key_in_front_of_other_text(at):
    assert not set(NEW_KEYS) & set(at(in_lamp("key$0(string)")).labels)


def test_a_model_switch_is_offered_for_trenchbroom_only(at):
    text = "@PointClass mo$0 = a [ spawnflags(flags) = [] ]"
    found = at(text, "trenchbroom")
    assert 'model({{ spawnflags & 1 -> "on.mdl", "off.mdl" }}) = a' in found.accept("modelswitch")
    assert found.errors_after("modelswitch") == []
    assert "modelswitch" not in at(text, "source2").labels


def test_an_unclosed_class_still_offers_its_keys(at):
    assert "radius" in at(BASES + "@PointClass base(Glows) = lamp [\n  ra$0").labels


def test_an_override_is_the_whole_inherited_entry(at):
    found = at(in_lamp("$0"))
    assert (
        found["radius"].template == r'radius(integer) : "Radius" : ${1:64} : "Costs \$5 {or so\}."'
    )
    assert found.accept("radius") == in_lamp(
        'radius(integer) : "Radius" : 64 : "Costs $5 {or so}."'
    )
    style = 'style(choices) : "Style" : 0 =\n[\n    0 : "Steady"\n    1 : "Flicker"\n]'
    assert found.accept("style") == in_lamp(style)


def test_a_key_is_overridden_once(at):
    assert "radius" not in at(in_lamp("radius(integer)\n$0")).labels
    assert at(in_lamp("rad$0(integer)")).accept("radius") == in_lamp("radius(integer)")


def test_inherited_inputs_after_the_word_input(at):
    expected = in_lamp('input Toggle(void) : "Switches it."')
    assert at(in_lamp("input $0")).accept("Toggle") == expected


def test_modifiers(at):
    assert at(in_lamp("a(string) re$0"), "hammer").labels == ["readonly", "report"]
    assert at(in_lamp("a(string) re$0"), "trenchbroom").labels == ["readonly"]


@pytest.mark.parametrize("default", ["$0", "1$0", '"$0"'])
def test_the_values_of_a_choices_default(at, default):
    found = at(in_lamp(f'a(choices) : "A" : {default} =\n[\n1 : "One"\n"x y" : "Both"\n]'))
    assert [(x.label, x.detail) for x in found.suggestions] == [("1", "One"), ("x y", "Both")]
    assert '"A" : "x y" =' in found.accept("x y")


def test_a_default_after_a_block_of_attributes(at):
    member = 'a(choices)\n{\ngroup = "G"\n} : "A" : $0 = [ 1 : "One" ]'
    assert at(in_lamp(member), "source2").labels == ["1"]


def test_the_default_of_an_override_without_a_list_yet(at):
    assert at(in_lamp('style(choices) : "Style" : $0')).labels == ["0", "1"]


def test_a_default_that_names_a_class(at):
    text = '@NPCClass = npc_cat []\n@PointClass = a [ pet(npcclass) : "Pet" : $0 ]'
    assert at(text).labels == ["npc_cat"]
    assert ': "npc_cat" ]' in at(text).accept("npc_cat")


@pytest.mark.parametrize("line", ["$0", "3$0"])
def test_the_next_free_flag_counts_inherited_bits(at, line):
    found = at(in_lamp(f'spawnflags(flags) =\n[\n16 : "Own" : 0\n{line}\n]'), "hammer")
    assert found.labels == ["32", "2", "8"]
    assert '\n    32 : "Label" : 0\n' in found.accept("32")


def test_the_next_free_flag_on_one_line_and_in_an_unclosed_list(at):
    assert at('@PointClass = a [ f(flags) = [ 1 : "A" : 0 $0 ] ]').labels == ["2"]
    assert at('@PointClass = a [ f(flags) = [\n1 : "A" : 0\n$0').labels == ["2"]
    assert at("@PointClass = a [ f(flags) = [$0] ]").labels == ["1"]


def test_the_state_of_a_flag(at):
    assert at(in_lamp('f(flags) = [ 1 : "A" : $0 ]')).labels == ["0", "1"]


def test_choices_that_a_base_lists_and_the_next_number(at):
    found = at(in_lamp('style(choices) =\n[\n0 : "Steady"\n$0\n]'))
    assert [x.text for x in found.suggestions] == ['1 : "Flicker"', '2 : "Label"']


FILES = "//- base.fgd\n//- Extra.FGD\n//- notes.txt\n//- parts/doors.fgd\n//- mod.fgd\n"


@pytest.mark.parametrize("rest", ['"$0"', '"$0', '"ba$0"', "$0", "ba$0"])
def test_include_paths(at, rest):
    found = at(f"{FILES}@include {rest}\n")
    assert found.labels == ["Extra.FGD", "base.fgd", "parts/"]
    assert found.accept("base.fgd") == '@include "base.fgd"\n'


@pytest.mark.parametrize("folder", ["parts/", "PARTS\\"])
def test_include_paths_in_a_folder(at, folder):
    assert (
        at(f'{FILES}@include "{folder}d$0"').accept("doors.fgd") == f'@include "{folder}doors.fgd"'
    )


def test_a_file_is_included_once(at):
    assert "base.fgd" not in at(f'{FILES}@include "base.fgd"\n@include "$0"').labels


def test_include_paths_from_configured_folders(at):
    fixture = '//- fgd-lsp.toml\ninclude-paths = ["bin"]\n//- bin/game.fgd\n//- mod/a.fgd\n'
    assert at(fixture + '@include "$0"').labels == ["game.fgd"]


@pytest.mark.parametrize("rest", ['"$0" ] ]', "$0 ] ]", '"$0', "$0"])
def test_classes_in_a_visgroup(at, rest):
    classes = BASES + "@PointClass = lamp []\n@SolidClass = wall []\n"
    found = at(classes + '@AutoVisGroup = "All" [ "Some" [ "wall"\n' + rest)
    assert found.labels == ["lamp"]
    assert '\n"lamp"' in found.accept("lamp")


def test_no_classes_as_the_title_of_a_visgroup(at):
    assert at('@PointClass = lamp []\n@AutoVisGroup = "All" [ "$0" [ ] ]').labels == []


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('a(string) : "A" : : #snippet $0', "Help"),
        ("a(choices) = #snippet $0", "Modes"),
        ("a(choices) = [\n#snippet M$0\n]", "Modes"),
        ("#snippet keyvalue $0", "Health"),
        ("@resources [\nentity $0\n]", "lamp"),
    ],
)
def test_srctools_names(at, body, expected):
    snippets = """\
@snippet desc Help = "Text"
@snippet choices Modes = [ 0 : "Off" ]
@snippet keyvalue Health = health(integer) : "Health"
"""
    assert at(snippets + in_lamp(body), "srctools").labels == [expected]


def test_source_2_names(at):
    classes = "@struct = Pair []\n@PathNodeClass = stop []\n"
    assert at(classes + "@PointClass = a [ b(array:struct:$0) ]").labels == ["Pair"]
    assert at(classes + '@PathClass metadata { path_node_class = "$0" } = a []').labels == ["stop"]
    assert "stop" in at(classes + "@exclude $0").labels
    assert "stop" in at(classes + "@OverrideClass = $0").labels


def test_rule_names_in_an_ignore_comment(at):
    text = "// fgd-lsp: ignore[unused-base, unk$0]"
    assert at(text).accept("unknown-base") == "// fgd-lsp: ignore[unused-base, unknown-base]"

import pytest

HAMMER = "--editor", "hammer"
TO_JACK = "--from", "trenchbroom", "--editor", "jack"


def lamp(body, helpers=""):
    return f"@PointClass {helpers} = lamp [\n{body}\n]\n"


def key(type_, rest=""):
    return lamp(f'x({type_}) : "X" {rest}')


LIST = '= [\n1 : "One"\n2 : "Two"\n]'


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("a(string)", "", "breaking key-removed lamp a"),
        ("", "a(string)", "compatible key-added lamp a"),
        ("input On(void)", "", "breaking input-removed lamp On"),
        ("output OnLit(void)", "", "breaking output-removed lamp OnLit"),
        ("", "output OnLit(void)", "compatible output-added lamp OnLit"),
        (f"a(choices) {LIST}", 'a(choices) = [ 1 : "One" ]', "breaking choice-removed lamp a"),
        ('a(choices) = [ 1 : "One" ]', f"a(choices) {LIST}", "compatible choice-added lamp a"),
        (f"a(flags) {LIST}", 'a(flags) = [ 1 : "One" ]', "breaking flag-removed lamp a"),
        ('a(flags) = [ 1 : "One" ]', "", "breaking flag-removed lamp a"),
        ('a(flags) = [ 1 : "A" ]', 'a(flags) = [ 4 : "A" ]', "breaking flag-renumbered lamp a"),
        ('a(flags) = [ 1 : "A" ]', 'a(flags) = [ 1 : "B" ]', "notable flag-label-changed lamp a"),
        ('a(flags) = [ 1 : "A" ]', 'a(flags) = [ 1 : "A" : 1 ]', "notable default-changed lamp a"),
        (
            'a(choices) = [ 1 : "A" ]',
            'a(choices) = [ 1 : "B" ]',
            "compatible choice-label-changed lamp a",
        ),
        ('a(integer) : "A" : 1', 'a(integer) : "A" : 2', "notable default-changed lamp a"),
        ('a(string) : "A"', 'a(string) : "B"', "compatible label-changed lamp a"),
        ('a(string) : "A"', 'a(string) : "A" : : "Help"', "compatible help-changed lamp a"),
        ("a(string)", "a(string) readonly", "compatible modifier-changed lamp a"),
        ('a(string) [ group="A" ]', "a(string)", "compatible modifier-changed lamp a"),
        ('old(string) : "Speed"', 'new(string) : "Speed"', "breaking key-renamed lamp old"),
        ("MaxSpeed(float)", "max_speed(float)", "breaking key-renamed lamp MaxSpeed"),
        ("input Toggel(void)", "input Toggle(void)", "breaking input-renamed lamp Toggel"),
        ("input Set(string)", "input Set(integer)", "breaking type-changed lamp Set"),
        ("input Set(void)", "input Set(integer)", "notable type-changed lamp Set"),
        ("output On(string)", "output On(integer)", "compatible type-changed lamp On"),
    ],
)
def test_a_change_to_a_member(changes, old, new, expected):
    assert changes(lamp(old), lamp(new), *HAMMER) == [expected]


@pytest.mark.parametrize(
    ("old", "new", "impact"),
    [
        (key("string"), key("integer"), "breaking"),
        (key("float"), key("integer"), "breaking"),
        (key("integer"), key("boolean"), "breaking"),
        (key("integer"), key("choices", LIST), "breaking"),
        (key("integer"), key("flags", LIST), "breaking"),
        (key("flags", LIST), key("choices", LIST), "breaking"),
        (key("color255"), key("vector"), "breaking"),
        (key("choices", '= [ "a" : "A" ]'), key("integer"), "breaking"),
        (key("color1"), key("color255"), "notable"),
        (key("colour"), key("color255"), "notable"),
        (key("integer"), key("float"), "compatible"),
        (key("vector"), key("string"), "compatible"),
        (key("string"), key("studio"), "compatible"),
        (key("boolean"), key("integer"), "compatible"),
        (key("choices", LIST), key("integer"), "compatible"),
    ],
)
def test_a_type_breaks_only_if_it_rejects_old_values(changes, old, new, impact):
    assert changes(old, new, *HAMMER) == [f"{impact} type-changed lamp x"]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (lamp(""), "", ["breaking class-removed lamp"]),
        ("", lamp(""), ["compatible class-added lamp"]),
        (lamp(""), "@SolidClass = lamp []", ["breaking kind-changed lamp"]),
        (lamp(""), "@BaseClass = lamp []", ["breaking kind-changed lamp"]),
        (lamp(""), "@NPCClass = lamp []", ["notable kind-changed lamp"]),
        (lamp(""), '@PointClass = lamp : "Lit" []', ["compatible description-changed lamp"]),
        (
            '@PointClass = a : "A" : "https://example.invalid" []',
            '@PointClass = a : "A" []',
            ["compatible description-changed a"],
        ),
        (lamp("", "color(1 2 3)"), lamp("", "color(1 2 4)"), ["compatible helper-changed lamp"]),
        (lamp("a(string)"), "@PointClass = torch [ a(string) ]", ["breaking class-renamed lamp"]),
        (
            '@PointClass = lamp : "A light" [ a(string) ]',
            '@PointClass = torch : "A light" [ a(string) b(string) ]',
            ["breaking class-renamed lamp", "compatible key-added lamp b"],
        ),
        (
            '@PointClass = key1 : "Gold" [ a(string) ]',
            '@PointClass = key2 : "Silver" [ a(string) ]',
            ["breaking class-removed key1", "compatible class-added key2"],
        ),
    ],
)
def test_a_change_to_a_class(changes, old, new, expected):
    assert changes(old, new, *HAMMER) == expected


def test_unrelated_keys_are_no_rename(changes):
    found = changes(lamp('skin(integer) : "Skin"'), lamp('spin(integer) : "Turn"'))
    assert found == ["breaking key-removed lamp skin", "compatible key-added lamp spin"]


def test_moving_reordering_and_reformatting_are_no_change(changes):
    old = """
    @PointClass size(16 16 16) = lamp : "A lamp" [
        a(integer) : "A" : 1 : "Long help"
        spawnflags(flags) = [ 1 : "One" : 0  2 : "Two" : 1 ]
        b(string)
    ]
    @SolidClass = door []
    """
    new = """
    @include "shared.fgd"
    @SolidClass = door [ spawnflags(flags) = [] ] // A comment.
    @PointClass base(Shared) = lamp : "A " + "lamp" [ b(string) : "b"
        spawnflags(flags) = [ 2 : "Two" : 1 ] ]
    //- shared.fgd
    @BaseClass size(-8 -8 -8, 8 8 8) = Shared [
        a(Integer) : "A" : "1.0" : "Long  help"
        spawnflags(flags) = [ 1 : "One" ]
    ]
    """.replace("\n    ", "\n")
    assert changes(old, new, *HAMMER) == []


FAMILY = """
@BaseClass = Root [ %s ]
@BaseClass base(Root) = Middle []
@PointClass base(Middle) = a []
@PointClass base(Root) = b []
@PointClass base(%s) = c []
@PointClass base(Root) = own [ hp(integer) ]
"""


def test_a_change_in_a_base_is_listed_once_with_its_reach(diff):
    outcome = diff(FAMILY % ("hp(integer)", "Root"), FAMILY % ("", "Root"), "--format", "json")
    assert outcome.json == [
        {
            "impact": "breaking",
            "change": "key-removed",
            "class": "Root",
            "member": "hp",
            "message": "`Root`: key `hp` is gone (reaches 3 classes: `a`, `b`, `c`)",
            "uses": [],
        }
    ]


def test_a_class_that_drops_a_base_is_the_one_that_changed(changes):
    found = changes(FAMILY % ("hp(integer)", "Root"), FAMILY % ("hp(integer)", ""))
    assert found == ["breaking key-removed c hp"]


def test_a_new_base_is_listed_once(changes):
    old = "@PointClass = a []\n@PointClass = b []"
    new = "@BaseClass = N [ k(string) ]\n" + old.replace("Class =", "Class base(N) =")
    assert changes(old, new) == ["compatible key-added N k"]


def test_a_file_of_bases_alone_is_compared_by_its_bases(changes):
    found = changes("@BaseClass = B [ a(string) ]", "@BaseClass = B []")
    assert found == ["breaking key-removed B a"]


def test_each_side_inherits_as_its_own_editor_does(changes):
    text = """
    @BaseClass = A [ x(integer) : "X" : 1 ]
    @BaseClass = B [ x(integer) : "X" : 2 ]
    @PointClass base(A, B) = lamp []
    """
    assert changes(text, text, *TO_JACK) == ["notable default-changed lamp x"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (key("boolean", ": yes"), key("choices", ': 1 = [ 0 : "No" 1 : "Yes" ]')),
        (key("vector"), key("string")),
        (key("node_dest"), key("integer")),
        (lamp("", "color(1 0 0.2)"), lamp("", "color(255 0 51)")),
        (lamp("Speed(integer)"), lamp("speed(integer)")),
        ("@NPCClass = a []", "@PointClass = a []"),
        (lamp("", 'model({ "path": ":progs/A.mdl" })'), lamp("", 'studio("progs/a.mdl")')),
        (lamp("", 'model({ path: "a.mdl", skin: 2 })'), lamp("", 'studio("a.mdl") skin(2)')),
        (lamp("", "model({ path: model })"), lamp("", "studio()")),
    ],
)
def test_the_spellings_of_two_editors_are_no_change(changes, old, new):
    assert changes(old, new, *TO_JACK) == []


def test_letter_case_counts_where_both_editors_heed_it(changes):
    found = changes(lamp("Speed(integer)"), lamp("speed(integer)"), "--editor", "trenchbroom")
    assert found == ["breaking key-renamed lamp Speed"]


def test_a_project_for_two_editors_reads_each_file_as_its_own(diff):
    outcome = diff(
        lamp("", 'model("a.mdl")'),
        lamp("", 'studio("a.mdl")'),
        others='//- fgd-lsp.toml\neditors = ["jack", "trenchbroom"]\n',
    )
    assert "(TrenchBroom) to new/main.fgd (J.A.C.K.)" in outcome.out


def test_an_include_that_only_the_new_side_lacks_is_not_taken_for_removals(diff):
    outcome = diff(lamp(""), '@include "lamps.fgd"')
    assert (outcome.status, outcome.out) == (2, "")
    assert "new/main.fgd:1: cannot read `lamps.fgd`" in outcome.err


def test_an_include_that_both_sides_lack_costs_only_what_it_holds(diff):
    head = '@include "base.fgd"\n'
    outcome = diff(head + lamp("a(string)", "base(Named)"), head + lamp(""), "--format", "json")
    assert [row["change"] for row in outcome.json] == ["key-removed", "base-removed"]
    assert "`base.fgd` was not read" in outcome.err


def test_a_syntax_error_is_named(diff):
    assert "new/main.fgd:2: a syntax error" in diff(lamp("a(string)"), lamp("a(string")).err

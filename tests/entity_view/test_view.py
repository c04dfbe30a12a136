import pytest

from tests.entity_view.helpers import HOSTILE, parse, preview_of, view
from tests.support import ROOT, load, project


def facts(page):
    [header] = page.all("header")
    return dict(zip(header.texts("dt"), header.texts("dd"), strict=True))


def test_a_row_has_a_label_a_default_help_and_an_origin(tmp_path):
    page = view(
        tmp_path,
        """
        @BaseClass = Named [ targetname(target_source) : "Name" hp(integer) : "HP" : 1 ]
        @PointClass base(Named) = l$0amp : "A " + "lamp."
        [ hp(integer) readonly : "Health" : 5 : "Ow" ]
        """,
        "hammer",
    )
    assert page.texts("h1") + page.texts(".description") == ["lamp", "A lamp."]
    assert page.texts("b") == ["Name", "Health"]
    assert page.texts("small") == ["targetname target_source", "hp integer, read-only"]
    assert page.texts(".field") + page.texts(".help") == ["", "5", "Ow"]
    assert page.texts(".origin") == ["from Named", "overrides Named"]


@pytest.mark.parametrize(
    ("default", "chosen"), [("1", "On (1)"), ('"1.0"', "On (1)"), ("7", "7"), ('""', "")]
)
def test_a_drop_down_shows_the_default_even_if_it_is_no_choice(default, chosen, tmp_path):
    page = view(
        tmp_path, f'@PointClass = $0a [ k(choices) : "K" : {default} = [ 0:"Off" 1:"On" ] ]'
    )
    assert [x.text for x in page.all("option") if "selected" in x.attributes] == [chosen]
    assert page.texts("option")[-2:] == ["Off (0)", "On (1)"]


def test_help_on_choices_is_listed(tmp_path):
    page = view(tmp_path, '@PointClass = $0a [ k(choices) : "K" : 0 = [ 0 : "Off" : "Dark" ] ]')
    assert page.texts("dt") + page.texts("dd") == ["Off", "Dark"]


def test_flags_are_check_boxes_with_their_own_origins(tmp_path):
    page = view(
        tmp_path,
        """
        @BaseClass = B [ spawnflags(flags) = [ 1 : "Quiet" : 1 ] ]
        @PointClass base(B) = $0a
        [
            spawnflags(flags) = [ 4 : "[4] Fast" : 1 2 : "Red" : 0 : "Not blue" ]
            lit(boolean) : "Lit" : 1
        ]
        """,
    )
    boxes = [(x.attributes["aria-label"], "checked" in x.attributes) for x in page.all("input")]
    assert boxes == [("Lit", True), ("Quiet", True), ("Red", False), ("Fast", True)]
    assert page.texts(".origin") + page.texts(".help") == ["from B", "Not blue"]
    assert page.texts(".sum") == ["spawnflags is 5 by default"]


def test_source_2_keys_stand_under_their_groups_and_tags_are_check_boxes(tmp_path):
    page = view(
        tmp_path,
        """
        @PointClass = $0a
        [
            k(float) { group="Fog" } : "K"
            t(tag_list) : "T" : "" = [ "A" : "Wet" : 1 "B" : "Dry" : 0 ]
            j(float) [ group="Fog" ] : "J"
        ]
        """,
    )
    assert page.texts("h2") + page.texts("b") == ["Properties 1", "Fog 2", "T", "K", "J"]
    assert ["checked" in box.attributes for box in page.all("input")] == [True, False]


def test_own_inputs_come_first(tmp_path):
    page = view(
        tmp_path,
        """
        @BaseClass = B [ input Kill(void) : "Gone" output OnKilled(void) ]
        @PointClass base(B) = $0a [ input Dim(float) ]
        """,
    )
    assert page.texts("h2") == ["Inputs 2", "Outputs 1"]
    assert page.texts(".name") == ["Dim float", "Kill", "OnKilled"]


@pytest.mark.parametrize(("editor", "label"), [("hammer", "Last"), ("trenchbroom", "First")])
def test_inheritance_follows_the_editor(editor, label, tmp_path):
    fixture = """
        @BaseClass = A [ k(string) : "First" ]
        @BaseClass = B [ k(string) : "Last" ]
        @PointClass base(A, B) = $0c []
        """
    assert view(tmp_path, fixture, editor).texts("b") == [label]


def test_the_box_and_the_colour_are_inherited_and_drawn(tmp_path):
    page = view(
        tmp_path,
        """
        @BaseClass color(1 0.5 0) size(8 16 32) model("a.mdl") = B []
        @PointClass base(B) = $0a [ tint(color255) : "Tint" : "0 0 255 200" ]
        """,
        "trenchbroom",
    )
    assert facts(page) == {
        "Based on": "B",
        "Size": "8 \N{MULTIPLICATION SIGN} 16 \N{MULTIPLICATION SIGN} 32 from -4 -8 -16 to 4 8 16",
        "Colour": "255 128 0",
        "Model": "a.mdl",
    }
    fills = {x.attributes.get("fill") for x in page.walk()}
    assert fills >= {"#ff8000", "#0000ff"}


@pytest.mark.parametrize("helpers", ["size(0 0 0) color(-5 999 0)", "size(1e999 1 1) color(a b c)"])
def test_odd_numbers_still_give_a_picture(helpers, tmp_path):
    [box] = view(tmp_path, f"@PointClass {helpers} = $0a []").all(".box")
    assert not any("n" in path.attributes["d"] for path in box.all("path"))  # inf, nan


def test_what_is_added_to_a_class_later_is_shown_as_its_own(tmp_path):
    page = view(tmp_path, "@PointClass = $0a [ k(string) ]\n@ExtendClass = a [ j(string) ]")
    assert (page.texts("b"), page.texts(".origin")) == (["k", "j"], [])


def test_missing_rows_are_owned_up_to(tmp_path):
    keys = " ".join(f"k{number}(string)" for number in range(130))
    page = view(tmp_path, f"@PointClass base(Gone) = $0a [ {keys} ]", "hammer")
    missing, dropped = page.texts(".notice")
    assert (page.texts("s"), len(page.all("li"))) == (["Gone"], 128)
    assert "may be missing" in missing
    assert dropped == "Hammer keeps only the first 128 of its 130 keys."


@pytest.mark.parametrize(
    ("fixture", "name"),
    [
        ("@PointClass = a []\n $0 @PointClass = b []", "b"),
        ("@PointClass = a [] // x$0\n@PointClass = b []", "a"),
        ("@PointClass = a []\n$0\n@PointClass = b []", None),
        ("@PointClass = a [\n k(string)\n\n$0\n@PointClass = b []", "a"),
        ("@PointClass base($0", "(no name)"),
        ('@PointClass = a []\n@include "$0"', None),
    ],
)
def test_which_class_the_cursor_is_in(fixture, name, tmp_path):
    page = view(tmp_path, fixture)
    assert (page and page.texts("h1")[0]) == name


def test_text_from_the_file_stays_text(tmp_path):
    fixture = """
        @BaseClass = "X" [ "X"("X") : "X" : "X" : "X" input "X"(void) : "X" ]
        @PointClass base("X", "X?") studio("X") = "$0X!" : "X" : "javascript:X"
        [
            c(choices) : "X" : "X" = [ "X!" : "X" : "X" ]
            f(flags) : "X" : "X" = [ "X" : "X" : 1 : "X" ]
        ]
        """
    page = view(tmp_path, fixture.replace("X", HOSTILE))
    assert page.text.count(HOSTILE) >= 20
    assert not page.all("script") + page.all("img")
    used = {name for element in page.walk() for name in element.attributes}
    assert not used & {"onerror", "src", "href", "style"}


def test_a_web_address_is_a_link_and_undecodable_bytes_can_be_sent(tmp_path):
    path = tmp_path / "a.fgd"
    path.write_bytes(b'@PointClass = a\x81 : "\x00\x8d" : "https://example.com/?a&b" []')
    found = preview_of(*load(path), 0)
    page = parse(found.html.encode().decode())
    assert (found.name, page.texts(".description")) == ("a\ufffd", ["\ufffd\ufffd"])
    assert [x.attributes["href"] for x in page.all("a")] == ["https://example.com/?a&b"]


def test_a_class_is_shown_at_every_step_of_typing_it(tmp_path):
    text = (ROOT / "examples" / "common.fgd").read_text(encoding="utf-8")
    workspace, file, _, _ = project(tmp_path, "")
    for end in range(text.index("@BaseClass") + len("@BaseClass"), len(text)):
        workspace.set_text(file, text[:end])
        found = preview_of(workspace, file, len(text[:end].rstrip()))
        assert found is None or parse(found.html).all("h1")
        assert found or text[:end].rstrip().endswith("@")

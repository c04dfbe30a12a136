import pytest

from fgd_lsp.ide import rich_text
from fgd_lsp.ide.hover import hover_at
from fgd_lsp.language.directives import DIRECTIVES
from fgd_lsp.language.helpers import HELPERS
from fgd_lsp.language.types import KEY_TYPES, SIGNAL_TYPES
from tests.support import project

BASE = """\
//- base.fgd
@BaseClass = Glows : "Gives light."
[
    radius(integer) : "Radius" : 64 : "How far it shines."
    spawnflags(flags) = [ 1 : "Dark" : 1  4 : "Loud" : 0 ]
    input Toggle(void) : "Switches it."
    output OnLit(void) : "It came on."
]
//- mod.fgd
@include "base.fgd"
"""


@pytest.fixture
def hover(tmp_path):
    def hover(fixture, *editors):
        workspace, file, offset, _ = project(tmp_path, fixture, *editors)
        found = hover_at(workspace, file, offset)
        return found and found.content.markdown

    return hover


def test_a_class_shows_every_member_with_its_origin(hover):
    text = '@PointClass base(Glows) = la$0mp : "A lamp." [ watts(float) : "Power" : "1.5" ]'
    assert hover(BASE + text, "hammer") == (
        "```fgd\n@PointClass base(Glows) = lamp\n```\n\n"
        "A lamp.\n\n"
        "**Keys** (3)\n\n"
        "- `watts(float)` Power (default `1.5`)\n"
        "- From Glows:\n"
        "  - `radius(integer)` Radius (default `64`): How far it shines.\n"
        "  - `spawnflags(flags)` (default `1`)\n\n"
        "**Inputs** (1)\n\n- From Glows: `Toggle`\n\n"
        "**Outputs** (1)\n\n- From Glows: `OnLit`\n\n"
        "---\n\nDeclared in `mod.fgd`, line 2. Inheritance follows Hammer (the target editor): "
        "the last base that has a key wins, and key names ignore case."
    )


def test_a_large_class_shows_help_within_the_size_of_a_pop_up(hover):
    keys = "\n".join(
        f'key{n}(string) : "Label" : : "Help {n}. {"word " * 200}"' for n in range(300)
    )
    shown = hover(f'@PointClass = $0lamp : "{"Long. " * 900}" [\n{keys}\n]')
    assert all(f"`key{n}(string)` Label: Help {n}." in shown for n in range(24))
    assert "Also `key24`, `key25`" in shown and "and 200 more" in shown
    assert len(shown) < 6000 and shown.count("\n") < 45


def test_a_base_shows_its_class(hover):
    shown = hover(BASE + "@PointClass base(Glows$0) = lamp [")
    assert "Gives light." in shown and "`base.fgd`, line 1" in shown


def test_the_editor_decides_which_base_wins(hover):
    text = """
    @BaseClass = A [ k(string) ]
    @BaseClass = B [ k(string) ]
    @PointClass model("a.mdl") base(A, B) = $0c []
    """
    assert "From B:\n  - `k(string)`" in hover(text, "hammer")
    assert "From A:\n  - `k(string)`" in hover(text)
    assert "TrenchBroom (detected from the file)" in hover(text)


def test_a_class_says_when_a_base_is_missing(hover):
    assert "Whatever `Gone` would add is missing." in hover("@PointClass base(Gone) = $0a []")


def test_a_hundred_members_take_few_lines(hover):
    keys = [f"key{n}" for n in range(100)]
    shown = hover(f"@PointClass = $0a [ {' '.join(key + '(string)' for key in keys)} ]")
    assert all(f"`{key}`" in shown for key in keys) and shown.count("\n") < 15


def test_a_key_shows_its_fields_and_what_it_overrides(hover):
    text = '@PointClass base(Glows) = a [ ra$0dius(integer) readonly : "Reach" : 8 : "Short." ]'
    assert hover(BASE + text, "hammer").startswith(
        "```fgd\nradius(integer) readonly\n```\n\nReach\n\nShort.\n\n**Default:** `8`\n\n---\n\n"
        "Overrides `radius(integer)` of `Glows` (`base.fgd`, line 3), whose default is `64`."
    )


def test_an_override_that_the_editor_ignores(hover):
    text = BASE + "@PointClass base(Glows) = a [ $0radius(string) ]"
    assert "Has no effect: the one in `Glows`" in hover(text, "hammer")
    assert "Overrides" in hover(text, "trenchbroom")


def test_a_key_named_in_a_helper(hover):
    shown = hover(BASE + "@PointClass base(Glows) sphere($0radius) = a []")
    assert "How far it shines." in shown and "From `Glows`" in shown


def test_choices(hover):
    text = '@PointClass = a [ {}mode(choices) : "Mode" : {}1 = [ 0 : "Off" {}1 : "On" : "Hums." ] ]'
    assert "- `0` Off\n- `1` On (default)" in hover(text.format("$0", "", ""))
    assert hover(text.format("", "$0", "")) == "`1` On\n\nHums."
    assert hover(text.format("", "", "$0")) == "`1` On\n\nHums.\n\nThe default of `mode`."


def test_a_flag_shows_its_bit_and_the_default_with_inherited_flags(hover):
    text = '@PointClass base(Glows) = a [ spawnflags(flags) = [ 1$06 : "Hot" : 1 ] ]'
    assert hover(BASE + text, "hammer") == (
        "`16` Hot\n\nBit 4 (`1 << 4`). On by default.\n\n"
        "The default of `spawnflags` comes to 17 (1 + 16)."
    )


def test_the_label_of_an_item_is_as_good_as_its_value(hover):
    assert "Bit 1" in hover('@PointClass = a [ spawnflags(flags) = [ 2 : "H$0ot" : 1 ] ]')


def test_every_word_of_the_language_is_explained(hover):
    texts = {f"@$0{x.name}": x for x in DIRECTIVES.values() if x.name != "resources"}
    texts["@PointClass = a [ @$0resources [ ] ]"] = DIRECTIVES["resources"]
    texts |= {f"@PointClass $0{x.name}() = a []": x for x in HELPERS.values()}
    texts |= {f"@PointClass = a [ k($0{x.name}) ]": x for x in KEY_TYPES.values()}
    texts |= {f"@PointClass = a [ input I($0{x.name}) ]": x for x in SIGNAL_TYPES.values()}
    for text, info in texts.items():
        shown = hover(text)
        assert info.summary in shown and "Known to " in shown, text


def test_an_include_shows_where_it_leads(hover, tmp_path):
    shown = hover(BASE.replace('"base', '"$0base'))
    assert "base.fgd" in shown and "Declares 1 `@BaseClass`." in shown


def test_a_snippet_shows_its_text(hover):
    text = '@snippet desc Help = "Some text"\n@PointClass = a : #snippet $0Help []'
    assert '@snippet desc Help = "Some text"' in hover(text)


@pytest.mark.parametrize(
    "text",
    ["$0", "// la$0mp\n@PointClass = lamp []", "@PointClass base($0Gone) = a []", '@include "$0x"'],
)
def test_nothing_to_say(hover, text):
    assert hover(text) is None


@pytest.mark.parametrize(
    ("written", "markdown"),
    [
        ("<name> *a* [b](c) `d`", r"\<name> \*a\* \[b](c) \`d\`"),
        ("_light and func_door", r"\_light and func_door"),
        (r"models\props\*.mdl &amp;", r"models\props\\\*.mdl \&amp;"),
        ("# One\n    - two\n1. three\n===", "\\# One  \n\\- two  \n1\\. three  \n\\==="),
    ],
)
def test_what_users_wrote_stays_text(written, markdown):
    assert rich_text.text(written).markdown == markdown


def test_backticks_cannot_end_code():
    assert rich_text.code("a`b").markdown == "`` a`b ``"
    assert rich_text.code_block("```").markdown == "````fgd\n```\n````"

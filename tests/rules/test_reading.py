"""Rare text that the real readers take, and characters that cannot be seen."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fgd_lsp.rules.engine import diagnose
from fgd_lsp.syntax.document import Document
from tests.rules.checking import check, check_fix
from tests.support import project
from tests.trees import shape


@pytest.mark.parametrize("line", ["@PointClass entities float.", "@include = x []", "@me"])
def test_a_string_may_cross_a_line_that_starts_with_an_at_sign(tmp_path, line):
    text = f"""@PointClass = a : "One
{line}
three." [ k(string) : "K" : : "Four
{line}
"
]
@PointClass = b : "B" []"""
    assert check(tmp_path, text, "trenchbroom") == []
    first, second = project(tmp_path, text).scope.classes
    assert (first.node.description, second.name) == (f"One\n{line}\nthree.", "b")


@pytest.mark.parametrize("description", ['"B"', '""', '"[B]"', '"+use"', '": "'])
def test_an_unclosed_string_still_ends_before_the_next_class(tmp_path, description):
    text = f'@PointClass = a : "A [] // error: syntax-error\n@PointClass = b : {description} []'
    check(tmp_path, text)
    assert [x.name for x in project(tmp_path, text).scope.classes] == ["a", "b"]


PIECES = ["\n@PointClass = a ", ': "', '"', " []", "\n", "x" * 700, " " * 30, "\n@BaseClass = b []"]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=25).map("".join)


@given(TEXTS, TEXTS, st.sampled_from(["", *PIECES]), st.sampled_from(["", *PIECES]))
def test_an_edit_to_a_distant_quote_gives_what_a_fresh_reading_does(before, after, old, new):
    document, text = Document(before + old + after), before + new + after
    document.replace(len(before), len(before + old), len(new), text)
    edited, fresh = (
        [(x.offset, shape(x)) for x in d.declarations] for d in (document, Document(text))
    )
    assert edited == fresh


@pytest.mark.parametrize(
    "start",
    ["@PointClass @PointClass = a [] MARK", "@PointClass size(8 8 8) MARK\n@PointClass = a []"],
)
@pytest.mark.parametrize(
    ("editor", "severity"),
    [("trenchbroom", "warning"), ("srctools", "warning"), ("hammer", "error")],
)
def test_doubled_keyword(tmp_path, start, editor, severity):
    check(tmp_path, start.replace("MARK", f"// {severity}: doubled-keyword"), editor)


def test_the_first_of_two_keywords_decides(tmp_path):
    before = "@SolidClass @PointClass = a []"
    assert project(tmp_path, before).scope.classes[0].kind == "SolidClass"
    check_fix(tmp_path, before, "@SolidClass = a []", is_safe=False)


@pytest.mark.parametrize("rest", ["", '\n@include "main.fgd" // error: include-cycle'])
def test_a_keyword_with_no_class_after_it_is_a_syntax_error(tmp_path, rest):
    check(tmp_path, "@PointClass // error: syntax-error" + rest, "trenchbroom")


def test_the_limit_on_helpers_is_named(tmp_path):
    def with_helpers(count):
        return "@PointClass " + "".join(f"sphere({n}) " for n in range(count)) + "= a []"

    check(tmp_path, with_helpers(200), "hammer")
    for count in 201, 300:
        (message,) = check(tmp_path, with_helpers(count) + " // error: syntax-error", "hammer")
        assert message.endswith("more than 200 helpers, which is the most that fgd-lsp reads")
    assert project(tmp_path, with_helpers(300)).scope.classes[0].name == "a"


@pytest.mark.parametrize(
    ("character", "name"),
    [
        ("\u200b", "zero width space (U+200B)"),
        ("\ufeff", "byte-order mark (U+FEFF)"),
        ("\xad", "soft hyphen (U+00AD)"),
        ("\u3164", "hangul filler (U+3164)"),
        ("\x01", "control character (U+0001)"),
    ],
    ids=range(5),
)
@pytest.mark.parametrize(
    "line",
    [
        "~@PointClass = a []",
        "@Point~Class = a []",
        "@PointClass base(Glo~ws) = a []",
        "@PointClass size(8 8~ 8) = a []",
        "@PointClass = a~b []",
        "@PointClass = a [ k(int~eger) ]",
        '@PointClass = a [ k(string) :~ "K" ]',
        '@PointClass = a [ k(integer) : "K" : 5~ ]',
        '@include "a~.fgd"',
    ],
)
def test_an_invisible_character_is_named(tmp_path, line, character, name):
    text = "@BaseClass = Glows []\n" + line.replace("~", character)
    made = project(tmp_path, text, "hammer")
    errors = [x for x in diagnose(made.workspace, made.file) if x.severity == "error"]
    assert name in errors[0].message
    assert character not in errors[0].message

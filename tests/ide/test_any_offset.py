"""Completion, hover and definition answer everywhere in damaged text, and stay inside it."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fgd_lsp.ide.completion import complete
from fgd_lsp.ide.definition import definition_at
from fgd_lsp.ide.hover import hover_at
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.lines import spans_lines

BASE = '@BaseClass = A [ k(choices) : "K" : 1 = [ 1 : "x" ] f(flags) = [ 1 : "y" : 1 ] ]\n'
SAMPLES = (
    '@PointClass base(A) sphere(k) = b : "B"\r\n[\r\n'
    '\tf(flags) =\r\n\t[\r\n\t\t2 : "z" : 0\r\n\t]\r\n]',
    '@PointClass base(A) model({{ k & 1 -> { path: "a" }, \'b\' }}) = b [ k(choices) : "K" : 1 ]',
    '@include "a/b.fgd" // c\n@AutoVisGroup = "P" [ "G" [ "A" ] ]\n@exclude A\n@mapsize(1, 2)',
    '@snippet flags F = [ 1 : "a" ]\n@snippet kv K = k(string)\n@snippet desc D = "d" + #snippet E',
    "@PointClass noinherit(inp, k) = b [\n#snippet kv K\n"
    "f(flags) = #snippet F\n@resources [ entity A ] ]",
    '@PathClass box { box_min = "k" } = b [ k(array:struct:A) { a = 1 } : "K"\n'
    'input I(void) : "i" ]',
)
PIECES = [*'"()[]{}:=,+@#/\\* \n\r😀', "//", "{{", "input ", "#snippet ", "@BaseClass ", ""]


@st.composite
def damaged_texts(draw):
    text = draw(st.sampled_from(SAMPLES))
    for _ in range(draw(st.integers(0, 4))):
        start = draw(st.integers(0, len(text)))
        end = start + draw(st.sampled_from((0, 1, 1, 4, 1000)))
        text = text[:start] + draw(st.sampled_from(PIECES)) + text[end:]
    return text


def check_every_offset(text, first=0):
    workspace = Workspace()
    file = workspace.open("untitled:a", text)
    for offset in range(first, len(text) + 1):
        (start, end), suggestions, _ = complete(workspace, file, offset)
        assert 0 <= start <= offset <= end <= len(text)
        for suggestion in suggestions:
            reach = end + suggestion.overhang
            assert suggestion.label and suggestion.documentation
            assert reach <= len(text) and not spans_lines(text, start, reach)
            assert not suggestion.also or reach <= suggestion.also.span[0] <= len(text)
        if hover := hover_at(workspace, file, offset):
            assert 0 <= hover.span[0] < hover.span[1] <= len(text)
        if definition := definition_at(workspace, file, offset):
            for _, name, whole in definition.targets:
                assert 0 <= whole[0] <= name[0] <= name[1] <= whole[1] <= len(text)


@settings(max_examples=120)
@given(damaged_texts())
def test_damaged_text(text):
    check_every_offset(BASE + text, len(BASE) - 1)


@pytest.mark.parametrize(
    "classes",
    [
        [f"@BaseClass base(C{n - 1}) = C{n} [ k{n}(string) ]" for n in range(1, 5000)],
        [
            f"@BaseClass base(C{n - 1}) = L{n} [] @BaseClass base(C{n - 1}) = R{n} []\n"
            f"@BaseClass base(L{n}, R{n}) = C{n} [ k{n}(string) ]"
            for n in range(1, 60)
        ],
    ],
    ids=["chain", "diamonds"],
)
def test_deep_inheritance_gives_answers_of_a_readable_size(classes):
    last = f"@PointClass base(C{len(classes)}) = last [\nk1(string)\n\n]"
    text = "\n".join(["@BaseClass = C0 []", *classes, last])
    workspace = Workspace()
    file = workspace.open("untitled:a", text)
    assert len(hover_at(workspace, file, text.index("last")).content.markdown) < 10_000
    assert definition_at(workspace, file, text.rindex("k1(")).targets[0].name[0] == text.index(
        "k1("
    )
    for offset in len(text) - 2, text.rindex("base(") + 5:
        assert 50 < len(complete(workspace, file, offset).suggestions) < 1000

"""Semantic tokens, colours, signature help and inlay hints."""

import pytest

from fgd_lsp.files.source import apply_edits
from fgd_lsp.ide.colors import Color, respell, swatches
from fgd_lsp.ide.inlay_hints import inlay_hints
from fgd_lsp.ide.sections import sections_of
from fgd_lsp.ide.semantic_tokens import TYPES, marks
from fgd_lsp.ide.signature_help import signature_at
from fgd_lsp.syntax.nodes import Edit
from tests.navigation.markers import assert_marked, marked_project
from tests.support import project


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            '// Top\n@PointClass base(A) sphere(r) size(8 8 -8) = b : "Text" []',
            "// Top=comment @PointClass=keyword base=function A=class sphere=function r=property "
            'size=function 8=number 8=number -8=number b=class "Text"=string',
        ),
        (
            '@BaseClass = A [ k[TF2](choices) readonly : "K" : 1 = [ "x" : "X" ] output On(void) ]',
            "@BaseClass=keyword A=class k=property [TF2]=decorator choices=type readonly=keyword "
            '"K"=string 1=number "x"=enumMember "X"=string output=keyword On=event void=type',
        ),
        (
            "@PointClass model({{ f&1 -> { path: 'a' } }}) = a []",
            "@PointClass=keyword model=function f=property &=operator 1=number ->=operator "
            "path=parameter 'a'=string a=class",
        ),
        (
            "@snippet desc S = #snippet T",
            "@snippet=keyword desc=type S=macro #snippet=keyword T=macro",
        ),
        (
            '@PointClass = a [ input Go(void) : "unclosed\n j(string)',
            '@PointClass=keyword a=class input=keyword Go=method void=type "unclosed=string '
            "j=property string=type",
        ),
    ],
)
def test_semantic_tokens(tmp_path, text, expected):
    found = [
        f"{section.text[mark.start : mark.end]}={TYPES[mark.type]}"
        for section in sections_of(project(tmp_path, text).file)
        for mark in marks(section)
    ]
    assert " ".join(found) == expected


def test_swatches_cover_the_colour_and_nothing_else(tmp_path):
    fixture = """
        @colorvar warm = «255 128 0» : "Warm"
        @PointClass color( «1 2 3» ) size(1 2 3) line(«4 5 6», b, a) sphere(a, «7 8 9») = a [
            a(color255) : "1 2 3" : "«255 255 128» 200"
            b(color1) : "B" : "«1 .5 0.25»"
            c(color255alpha) : "C" : "«1 2 3 4»"
            d(color255) : "HDR" : "-1 -1 -1 1"
            e(color255) : "Short" : "1 2"
            f(string) : "Text" : "1 2 3"
            input G(color255) : "1 2 3"
        ]
        @PointClass color(300 0 0) = b []
        @PointClass color(«9 9 9»
    """
    found = marked_project(tmp_path, fixture)
    assert_marked(
        found, fixture, [(found.file, x.span) for x in swatches(found.workspace, found.file)]
    )


@pytest.mark.parametrize(
    ("editor", "written", "red", "picked"),
    [
        ("hammer", "color(1 0 0) = a [", 1 / 255, "color(255 128 0) = a ["),
        ("trenchbroom", "color(1 0 0) = a [", 1, "color(1 0.5 0) = a ["),
        ("trenchbroom", "color(51 0 0) = a [", 0.2, "color(255 128 0) = a ["),
        ("srctools", "color(51, 0, 0) = a [", 0.2, "color(255, 128, 0) = a ["),
        ("hammer", '= a [ k(color255) : "" : "51 0 0 300"', 0.2, ': "255 128 0 300"'),
        ("hammer", '= a [ k(color1) : "" : "0.2 0 0 300"', 0.2, ': "1 0.5 0 300"'),
    ],
)
def test_a_picked_colour_keeps_scale_and_brightness(tmp_path, editor, written, red, picked):
    workspace, file, *_ = project(tmp_path, f"@PointClass {written}]", editor)
    [swatch] = swatches(workspace, file)
    assert swatch.color == pytest.approx((red, 0, 0, 1))
    edit = Edit(swatch.span, respell(workspace, file, swatch.span, Color(1, 0.5, 0)))
    assert apply_edits(file.text, [edit]).endswith(f"{picked}]")


def signature(folder, fixture):
    """The label, with the active parameter marked."""
    found = project(folder, fixture)
    answer = signature_at(found.file, found.offset)
    if answer is None or answer.active >= len(answer.parameters):
        return answer and answer.label
    start, end = answer.parameters[answer.active].span
    return f"{answer.label[:start]}«{answer.label[start:end]}»{answer.label[end:]}"


@pytest.mark.parametrize(
    ("head", "expected"),
    [
        ("color($0) = a []", "color(«red» green blue)"),
        ("color(1 2$0) = a []", "color(red «green» blue)"),
        ("color(1 2 $0", "color(red green «blue»)"),
        ("color(1 2 3 $0) = a []", "color(red green blue)"),
        ("size(1 2 3,$0 = a []", "size(min_x min_y min_z, «max_x» max_y max_z)"),
        ("base(A, B, $0) = a []", "base(«Class», ...)"),
        ("model({ path: a, $0 }) = a []", "model(«expression»)"),
        ("color(1 2 3)$0 = a []", None),
        ("homemade($0) = a []", None),
        ("= a : $0", '= classname : «"Description"»'),
        ('= a : "A" [$0]', None),
    ],
)
def test_signature_in_a_class_header(tmp_path, head, expected):
    assert signature(tmp_path, f"@PointClass {head}") == expected


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("k($0", '«name(type)» : "Label" : default : "Help"'),
        ("k(string) :$0", 'name(type) : «"Label"» : default : "Help"'),
        ('k(string) : "A: b$0', 'name(type) : «"Label"» : default : "Help"'),
        ('k(string) : "K" : $0', 'name(type) : "Label" : «default» : "Help"'),
        ('k(string) : "K" : : "a" +\n"b$0"', 'name(type) : "Label" : default : «"Help"»'),
        ('k(resource:model) [ a = "b" ] : $0', 'name(type) : «"Label"» : default : "Help"'),
        ("input Go(void) : $0", 'input Name(type) : «"Help"»'),
        ('k(flags) = [\n1 : "A" : 0\n$0\n]', '«bit» : "Label" : on : "Help"'),
        ('k(flags) = [\n1 : "A" : 0\n2 : "B" : $0\n]', 'bit : "Label" : «on» : "Help"'),
        ('k(choices) = [ 1 : "A" 2 : $0 ]', 'value : «"Label"» : "Help"'),
        ('k(choices) = [ 1 : "A" ]$0', None),
        ('k(string) : "K"\n$0', None),
        ('k(string) : "K"\nspe$0', None),
        ('k(string) : "K" // a : $0', None),
    ],
)
def test_signature_in_a_class_body(tmp_path, line, expected):
    assert signature(tmp_path, f"@PointClass = a [\n{line}\nlast(string)\n]") == expected


def test_hints_name_what_is_overridden_and_sum_the_ticked_flags(tmp_path):
    workspace, file, *_ = project(
        tmp_path,
        """
        //- base.fgd
        @BaseClass = A [ hp(integer) team(integer) spawnflags(flags) = [ 4 : "C" : 1 ] ]
        //- main.fgd
        @include "base.fgd"
        @PointClass base(A) = b [
        hp(integer) : "Health"
        team(string)
        spawnflags(flags) = [ 1 : "A" : 1 2 : "B" : 0 ]
        other(flags) = [ 1 : "A" : 0 ]
        ]
    """,
        "hammer",
    )
    hints = inlay_hints(workspace, file, (0, len(file.text)))
    assert [(file.text[: x.offset].split("\n")[-1], x.text) for x in hints] == [
        ("hp(integer)", "overrides A"),
        ("spawnflags(flags)", "adds to A,"),
        ("spawnflags(flags)", "default 5"),
    ]
    assert hints[2].explanation == "1 (A) + 4 (C)"
    assert inlay_hints(workspace, file, (0, file.text.index("team"))) == hints[:1]

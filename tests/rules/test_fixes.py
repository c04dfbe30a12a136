import pytest
from hypothesis import given, settings, strategies

from fgd_lsp.files.source import apply_edits
from fgd_lsp.language.editors import EDITORS
from fgd_lsp.rules.engine import diagnose
from fgd_lsp.rules.fixing import fix_all
from fgd_lsp.rules.suppression import silencing_fixes
from tests.fuzzing import check_diagnostics, check_fixes, untitled
from tests.rules.checking import check_fix, in_class
from tests.support import project
from tests.trees import damaged_texts


@pytest.mark.parametrize(
    ("before", "after", "is_safe"),
    [
        ('a(string) "A"', 'a(string) : "A"', True),
        ('a(string : "A"', 'a(string) : "A"', True),
        ('a(string) : "A";', 'a(string) : "A"', True),
        ('a(string) : "A', 'a(string) : "A"', False),
        ('a(integer) : "A" : "5"', 'a(integer) : "A" : 5', True),
        ('a(integer) : "A" : ""', 'a(integer) : "A"', True),
        ('a(float) : "A" : 0.5', 'a(float) : "A" : "0.5"', True),
        ("a(string) : \u201cA\u201d", 'a(string) : "A"', True),
        ('a(string)\xa0: "A"', 'a(string) : "A"', True),
        ('a(integer) : "A" : "Some help."', 'a(integer) : "A" : : "Some help."', False),
        ('a(strng) : "A"', 'a(string) : "A"', False),
        ("input A(boolean)", "input A(bool)", True),
        ('a(choices) : "A" : "X" = [ 1 : "X" ]', 'a(choices) : "A" : 1 = [ 1 : "X" ]', False),
        (
            '\ta(boolean) : "A" : 1',
            '\ta(choices) : "A" : 1 =\n\t[\n\t\t0 : "No"\n\t\t1 : "Yes"\n\t]',
            True,
        ),
    ],
)
def test_member(tmp_path, before, after, is_safe):
    check_fix(tmp_path, in_class(before), in_class(after), "hammer", is_safe=is_safe)


@pytest.mark.parametrize(
    ("before", "after", "is_safe"),
    [
        ("base(Glwos)", "base(Glows)", False),
        ("base(glows)", "base(Glows)", True),
        ("base(Glows,)", "base(Glows)", True),
        ("sphree()", "sphere()", False),
        ("size(0 0 0 8 8 8)", "size(0 0 0, 8 8 8)", True),
        ("size(8 0 0, 0 8 8)", "size(0 0 0, 8 8 8)", False),
    ],
)
def test_header(tmp_path, before, after, is_safe):
    text = "@PointClass = Glows []\n@PointClass {} = lamp []"
    check_fix(tmp_path, text.format(before), text.format(after), "hammer", is_safe=is_safe)


def test_base_moves_up_with_its_comment(tmp_path):
    before = "// Head.\n\n// A lamp.\n@PointClass base(G) = lamp []\n// Glows.\n@BaseClass = G []\n"
    after = (
        "// Head.\n\n// Glows.\n@BaseClass = G []\n\n// A lamp.\n@PointClass base(G) = lamp []\n"
    )
    check_fix(tmp_path, before, after, "hammer", is_safe=True)


def test_bare_model_path_is_quoted(tmp_path):
    text = "@PointClass model({}) = a []"
    before, after = text.format("progs/a.mdl"), text.format('"progs/a.mdl"')
    check_fix(tmp_path, before, after, "trenchbroom", is_safe=False)


def test_missing_include_is_added(tmp_path):
    before = "//- a.fgd\n@BaseClass = G []\n//- b.fgd\n// Head.\n@PointClass base(G) = lamp []\n"
    after = '// Head.\n@include "a.fgd"\n@PointClass base(G) = lamp []\n'
    check_fix(tmp_path, before, after, "trenchbroom", is_safe=True)


def test_silencing_does_not_break_a_joined_text(tmp_path):
    made = project(
        tmp_path, in_class('\ta(string) : "A" : : "One " +\n\t"\\"two\\""'), "trenchbroom"
    )
    original = made.file.text
    (diagnostic,) = diagnose(made.workspace, made.file)
    for fix in silencing_fixes(made.file, diagnostic):
        made.workspace.set_text(made.file, apply_edits(original, fix.edits))
        assert diagnose(made.workspace, made.file) == []


def test_fix_all_goes_on_until_nothing_is_left():
    workspace, file = untitled(in_class('a(integer) "A" : "5"\r\n'), "hammer")
    assert fix_all(workspace, file).text == in_class('a(integer) : "A" : 5\r\n')


@settings(max_examples=150)
@given(damaged_texts, strategies.sampled_from([None, *EDITORS]))
def test_safe_fix_removes_its_diagnostic_and_adds_no_error(text, editor):
    check_fixes(text, editor)


@settings(max_examples=150)
@given(damaged_texts | strategies.text(), strategies.sampled_from([None, *EDITORS]))
def test_every_range_lies_inside_the_document(text, editor):
    check_diagnostics(text, editor)

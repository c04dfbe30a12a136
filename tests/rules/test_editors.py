"""What each editor does with a construct. A verdict is the severity that it gets, or None."""

import pytest

from fgd_lsp.rules.engine import diagnose
from tests.rules.checking import check, in_class
from tests.support import project

E, W, H = "error", "warning", "hint"
LIST = 'load(choices) : "L" : 0 =\n[\n{}\n]'
FLAGS = "spawnflags(flags) =\n[\n{}\n]"


def verdicts(folder, text, code):
    found = []
    for editor in ("trenchbroom", "hammer", "srctools", "jack"):
        made = project(folder, text, editor)
        own = [x.severity for x in diagnose(made.workspace, made.file) if x.code == code]
        found.append(own[0] if own else None)
    return tuple(found)


@pytest.mark.parametrize(
    ("member", "code", "expected"),
    [
        ('load(integer) : "L" : "5"', "default-quoting", (E, E, None, W)),
        ('load(float) : "L" : 0.5', "default-quoting", (W, E, None, None)),
        ('load(string) : "L" : heavy', "default-quoting", (E, E, None, W)),
        ('load(string) : "L" : 5', "default-quoting", (H, None, None, None)),
        ('load(string) : "L" : "a" + "b"', "default-quoting", (E, None, None, None)),
        (LIST.format('0.5 : "A"'), "default-quoting", (None, E, None, None)),
        ('load(boolean) : "L"', "unsupported-type", (None, E, None, None)),
        ('load(sky) : "L"', "unsupported-type", (None, E, E, None)),
        ("input Paint(color255)", "unsupported-type", (E, None, None, None)),
        ('load(strng) : "L"', "unknown-type", (W, E, E, W)),
        ('load(string) : : "x"', "unsupported-field", (None, E, None, None)),
        ('load(string) : "L" :', "unsupported-field", (E, E, E, E)),
        ('input Open(void) : "A" : "B"', "unsupported-field", (E, E, E, E)),
        (LIST.format('0 : "A" : "Help."'), "unsupported-field", (E, E, E, None)),
        (FLAGS.format('1 : "A" : 0 : "Help."'), "unsupported-field", (None, E, None, None)),
        (FLAGS.format('1 : "A"'), "unsupported-field", (None, E, H, None)),
        (FLAGS.format('3 : "A" : 0'), "invalid-flag", (W, W, E, W)),
        (FLAGS.format('2^3 : "A" : 0'), "invalid-flag", (E, E, None, W)),
        ('load(string) report : "L"', "unsupported-modifier", (E, None, None, None)),
        ('load(string) ReadOnly : "L"', "unsupported-modifier", (E, None, None, None)),
        ('a.b(string) : "L"', "invalid-name", (None, E, None, None)),
        ('key(string) : "L"', "invalid-name", (None, E, None, None)),
        ('a\u200b(string) : "L"', "invalid-name", (W, E, W, W)),
        ('load[TF2](string) : "L"', "unsupported-extension", (E, E, None, W)),
        ('load(string) { min = 1 } : "L"', "unsupported-extension", (E, E, E, W)),
        ('load(string) : "L" +', "text-quoting", (E, None, E, None)),
        ('load(string) : "L" + // Note.\n"M"', "text-quoting", (E, None, None, None)),
        ('load(string) : "One\r\ntwo"', "string-syntax", (None, E, None, None)),
        ('load(string) : "One\ntwo"', "string-syntax", (None, None, None, None)),
        (f'load(string) : "{"x" * 128}"', "text-too-long", (None, None, None, None)),
        (f'load(string) : "{"é" * 65}"', "text-too-long", (None, E, None, None)),
        (f"//{'x' * 1024}", "text-too-long", (None, E, None, None)),
        ('load(string)\xa0: "L"', "stray-character", (E, E, E, E)),
        ('/ load(string) : "L"', "stray-character", (None, None, E, None)),
        ('load(string)\n: "L"', "line-layout", (None, None, E, None)),
        ('load(choices) : "L"', "misplaced-list", (E, E, E, E)),
    ],
    ids=range(36),
)
def test_member(tmp_path, member, code, expected):
    assert verdicts(tmp_path, in_class(member), code) == expected


@pytest.mark.parametrize(
    ("helpers", "code", "expected"),
    [
        ("size(-8.5 0 0, 8 8 8)", "helper-arguments", (None, E, None, None)),
        ("color(1, 2, 3)", "helper-arguments", (E, E, None, W)),
        ("line(1 2 3)", "helper-arguments", (W, W, E, W)),
        ("color(0 0 300)", "color-out-of-range", (E, W, W, W)),
        ("base()", "helper-syntax", (None, E, None, None)),
        ("halfgridsnap()", "helper-syntax", (None, E, None, None)),
        ("model({{ a -> 'b' }})", "helper-syntax", (None, E, E, None)),
        ("iconsprite(a.vmt)", "invalid-expression", (E, None, None, None)),
        ('model({ path: "a" * 2 })', "invalid-expression", (E, None, None, None)),
        ("sphere()", "unsupported-helper", (W, None, None, E)),
        ("flags(Angle)", "unsupported-helper", (W, W, None, None)),
        ('studio("a.mdl"', "syntax-error", (E, W, E, W)),
    ],
)
def test_header(tmp_path, helpers, code, expected):
    assert verdicts(tmp_path, f"@PointClass {helpers} = crate []", code) == expected


def test_one_diagnostic_lists_the_editors_affected(tmp_path):
    fixture = in_class('load(float) : "L" : 0.5 // error: default-quoting')
    assert check(tmp_path, fixture, "trenchbroom", "jack", "hammer", "strata") == [
        "put a number with decimals in quotes (Hammer will report an error and drop the class; "
        "TrenchBroom will load it, with a warning; Strata Hammer will probably not accept it)"
    ]


def test_foreign_construct_is_a_warning_that_names_the_detected_editor(tmp_path):
    fixture = in_class('input Open(void)\nload(integer) : "L" : "5" // warning: default-quoting')
    assert "Hammer, the detected editor" in check(tmp_path, fixture)[0]


def test_what_no_editor_loads_is_an_error_without_a_target(tmp_path):
    check(tmp_path, in_class('load(string) : "L" : // error: unsupported-field'))


def test_limits_count_the_bytes_of_the_files_own_encoding(tmp_path):
    made = project(tmp_path, "//- a.fgd\n", "hammer")
    (tmp_path / "b.fgd").write_bytes(in_class(f'load(string) : "{"é" * 128}"').encode("cp1252"))
    assert diagnose(made.workspace, made.named("b.fgd")) == []


def test_too_many_keys(tmp_path):
    keys = " ".join(f"k{number}(string)" for number in range(128))
    fixture = f"""
    @PointClass = full [ {keys} ]
    @PointClass base(full) = crate [ more(string) ] // warning: too-many-keys
    """
    assert "`more` is the first too many" in check(tmp_path, fixture, "hammer")[0]


def test_letter_case_of_a_base_matters_except_to_srctools(tmp_path):
    fixture = "@BaseClass = Glows []\n@PointClass base(glows) = lamp []"
    assert verdicts(tmp_path, fixture, "unknown-base") == (E, E, None, W)


def test_class_built_on_its_own_earlier_self(tmp_path):
    fixture = "@PointClass = lamp []\n@PointClass base(lamp) = lamp []"
    assert verdicts(tmp_path, fixture, "base-cycle") == (E, E, None, W)


def test_jack_takes_a_spread_header_with_a_link(tmp_path):
    check(tmp_path, '@PointClass\nflags(Angle)\n= vane : "V" : "help/vane"\n[\n]', "jack")


def test_trenchbroom_skips_main(tmp_path):
    check(tmp_path, '@Main = [ Name: "Quay" ]\n@PointClass = post []', "trenchbroom")


def test_source2_takes_metadata_on_an_override(tmp_path):
    fixture = """
    @PointClass = mist [ depth(float) : "Depth" : "1" : ]
    @OverrideClass metadata { keys = [ { key = "a" value = 1 }, { key = "b" } ] } = mist []
    """
    check(tmp_path, fixture, "source2")

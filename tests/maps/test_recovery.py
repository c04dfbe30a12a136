"""One slip gives one error, at the slip, and costs no entity."""

import pytest

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.maps.reader import read_map
from fgd_lsp.maps.scanner import MAX_SYNTAX_ERRORS
from tests.maps.texts import FULL_QUAKE_MAP, FULL_VMF

each_format = pytest.mark.parametrize(
    ("name", "text"), [("a.vmf", FULL_VMF), ("a.map", FULL_QUAKE_MAP)], ids=["vmf", "map"]
)


def only_fault(name, text):
    document = run_to_end(read_map(name, text))
    assert len(document.faults) == 1, (document.faults, text)
    assert len(document.entities) == 3
    fault = document.faults[0]
    return text.count("\n", 0, fault.span[0]), fault.message


def with_each_line(text, wanted, change):
    lines = text.splitlines(keepends=True)
    for number, line in enumerate(lines):
        if wanted(line.strip()):
            yield number, "".join([*lines[:number], change(line), *lines[number + 1 :]])


@each_format
@pytest.mark.parametrize(
    ("slip", "says"),
    [
        ('"targetname" "gate', 'no closing `"`'),
        ('"targetname" gate"', 'no opening `"`'),
        ('"targetname "gate"', "quote is missing from this key"),
        ('targetname" "gate"', "quote is missing from this key"),
        ('"targetname', 'no closing `"`'),
        ('"targetname"', "has no value"),
        ('"targetname" 12', "needs quotes"),
        ('"targetname" "the "big" gate"', "cannot hold"),
        ('"targetname" = "gate"', "only a space"),
        ('"targetname" "gate",', "unexpected `,`"),
        ("'targetname' 'gate'", "double quotes"),
        ("\u201ctargetname\u201d \u201cgate\u201d", "curly quotes"),
        ('"targetname" "gate\u201d', "curly quotes"),
        ('"targetname"\u00a0"gate"', "no-break space"),
        ('\u00a0\u00a0"targetname" "gate"', "no-break space"),
        ('"targetname" "gate"\u200b', "zero width space"),
        ("/* targetname */", "starts with `//`"),
        ("oops", "found `oops`"),
        ('<<<<<<< ours\n"a" "1"\n=======\n"a" "2"\n>>>>>>> theirs', "merge conflict"),
        ('<<<<<<< ours\n"a" "1"\n||||||| base\n"a" "0"\n=======\n>>>>>>> b', "merge conflict"),
    ],
)
def test_slip_in_a_pair_is_named(name, text, slip, says):
    sound = '"targetname" "gate"'
    line, message = only_fault(name, text.replace(sound, slip))
    assert says in message
    assert line == text.count("\n", 0, text.index(sound))


@each_format
@pytest.mark.parametrize("which", range(4))
def test_any_one_quote_may_be_missing(name, text, which):
    def drop_quote(line):
        parts = line.split('"')
        return '"'.join(parts[: which + 1]) + '"'.join(parts[which + 1 :])

    for number, damaged in with_each_line(text, lambda line: line[0] == '"', drop_quote):
        assert only_fault(name, damaged)[0] == number


@each_format
@pytest.mark.parametrize("brace", "{}")
@pytest.mark.parametrize("copies", [0, 2])
def test_any_one_brace_may_be_missing_or_doubled(name, text, brace, copies):
    for _, damaged in with_each_line(text, brace.__eq__, lambda line: line * copies):
        assert f"`{brace}`" in only_fault(name, damaged)[1]


def test_unclosed_block_is_found_by_its_indentation():
    damaged = FULL_VMF.replace('-1"\n\t}\n\t"origin"', '-1"\n\t"origin"')
    assert only_fault("a.vmf", damaged)[1] == "this `connections` has no closing `}`"


def test_unclosed_block_is_found_by_nesting_where_nothing_is_indented():
    damaged = FULL_VMF.replace("\t", "").replace("}\nside", "side", 1)
    assert only_fault("a.vmf", damaged)[1] == "this `side` has no closing `}`"


def test_block_may_lose_its_name():
    damaged = FULL_VMF.replace("\nentity\n", "\n")
    assert "needs a name" in only_fault("a.vmf", damaged)[1]


def test_vmf_value_cannot_hold_a_windows_line_break():
    assert "one line" in only_fault("a.vmf", FULL_VMF.replace('"gate"', '"ga\r\nte"'))[1]


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("( 0 0 64 ) ", "", "three points"),
        ("( 0 0 64 )", "0 0 64 )", "three points"),
        ("( 0 0 64 )", "( 0 0,5 64 )", "three points"),
        ("( 0 0 64 )", "( 0\u00a00 64 )", "no-break space"),
        ("stone 0 0 0 1 1", "stone 0 0", "five numbers"),
        ("stone 0 0 0 1 1", "stone [ 1 0 0 ] [ 0 1 0 0 ] 0 1 1", "[ 1 0 0 0 ]"),
    ],
)
def test_slip_in_a_face_is_named(old, new, says):
    assert says in only_fault("a.map", FULL_QUAKE_MAP.replace(old, new, 1))[1]


@each_format
def test_file_cut_short_anywhere_has_at_most_one_fault(name, text):
    for end in range(30, len(text), 7):
        assert len(run_to_end(read_map(name, text[:end])).faults) <= 1, text[:end]


@each_format
def test_reading_gives_up_on_a_file_of_errors(name, text):
    faults = run_to_end(read_map(name, text + "@\n" * 5000)).faults
    assert len(faults) == MAX_SYNTAX_ERRORS
    assert "reading stopped" in faults[-1].message


def test_deep_nesting_is_refused():
    (fault,) = run_to_end(read_map("a.vmf", "a{" * 50_000)).faults
    assert "nested" in fault.message

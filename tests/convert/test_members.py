import pytest

TB, HAMMER, JACK, SRCTOOLS = "trenchbroom", "hammer", "jack", "srctools"
BAD_NAME = "1 key with a name that it cannot read, or tell from another"
# A source's member, the two editors, the result's member, and what is reported.
MEMBERS = {
    "boolean": (
        'on(boolean) : "On" : "yes"', "hammer-csgo", JACK,
        'on(choices) : "On" : 1 = [ 0 : "No" 1 : "Yes" ]',
    ),
    "boolean without a label": (
        "on(bool)", SRCTOOLS, TB, 'on(choices) : "on" = [ 0 : "No" 1 : "Yes" ]',
    ),
    "boolean in a file taken for J.A.C.K.'s": (
        'on(boolean) : "On"', JACK, JACK, 'on(choices) : "On" = [ 0 : "No" 1 : "Yes" ]',
    ),
    "alias": ('n(int) : "N" : 5', SRCTOOLS, HAMMER, 'n(integer) : "N" : 5'),
    "nearest type": (
        'm(resource:model) : "M"', "source2", HAMMER, 'm(studio) : "M"',
        "1 type replaced by the nearest known",
    ),
    "misspelt type": (
        'a(angles) : "A"', TB, HAMMER, 'a(angle) : "A"', "1 type replaced by the nearest known",
    ),
    "list on an integer": (
        'n(integer) : "N" : 0 = [ 0 : "A" ]', JACK, HAMMER, 'n(choices) : "N" : 0 = [ 0 : "A" ]',
        "1 key with a list declared as `choices` or `flags`",
    ),
    "bare decimal": ('f(float) : "F" : 0.5', TB, HAMMER, 'f(float) : "F" : "0.5"'),
    "quoted integer": ('n(integer) : "N" : "5"', SRCTOOLS, TB, 'n(integer) : "N" : 5'),
    "blank integer": ('n(integer) : "N" : "" : "H"', SRCTOOLS, TB, 'n(integer) : "N" : : "H"'),
    "decimal integer": (
        'n(integer) : "N" : 1.5', TB, HAMMER, 'n(float) : "N" : "1.5"',
        "the type of 1 key, widened to keep a default",
    ),
    "joined default": ('s(string) : "S" : "a" + "b"', HAMMER, TB, 's(string) : "S" : "ab"'),
    "bare words": ("s(string) : Size : big", SRCTOOLS, HAMMER, 's(string) : "Size" : "big"'),
    "empty label": ('s(string) : : "x"', TB, HAMMER, 's(string) : "s" : "x"'),
    "dangling colon": ('s(string) : "S" :\n', "source2", HAMMER, 's(string) : "S"'),
    "spare plus": ('s(string) : "S" : : "a" +\n', HAMMER, TB, 's(string) : "S" : : "a"'),
    "comment after plus": (
        's(string) : "S" : : "a" + // c\n"b"', HAMMER, TB, 's(string) : "S" : : "a" // c + "b"',
    ),
    "long label": (
        f's(string) : "{"word " * 30}"', TB, HAMMER, f's(string) : "{"word " * 24}word"',
        "the end of 1 long text",
    ),
    "long default": (
        f's(string) : "S" : "{"x" * 128}" : "H"', TB, HAMMER, 's(string) : "S" : : "H"',
        "1 default",
    ),
    "escaped quote": (
        r's(string) : "a \"b\" c"', SRCTOOLS, HAMMER, "s(string) : \"a 'b' c\"",
        "double quotes in 1 text, now `'`",
    ),
    "backslash": (
        r's(sound) : "S" : "misc\null.wav"', TB, HAMMER, 's(sound) : "S" : "misc/null.wav"',
        "backslashes in 1 text, now `/`",
    ),
    "character": (
        's(string) : "Łódź ő"', TB, HAMMER, 's(string) : "?ódz o"',
        "characters in 1 text that the encoding lacks",
    ),
    "reserved name": ('key(string) : "K"', TB, HAMMER, 'key key(string) : "K"'),
    "key prefix": ('key k(string) : "K"', HAMMER, TB, 'k(string) : "K"'),
    "key that reads as a modifier": (
        "a(string)\nreport(string)", TB, HAMMER, 'a(string) : "a" report(string) : "report"',
    ),
    "unreadable name": ('a.b(string) : "A"', TB, HAMMER, "", BAD_NAME),
    "names that differ in case": (
        'a(string) : "One"\nA(string) : "Two"', TB, HAMMER, 'a(string) : "One"', BAD_NAME,
    ),
    "modifiers": (
        's(*string) readonly report : "S"', HAMMER, TB, 's(string) readonly : "S"',
        "modifiers or attributes of 1 key",
    ),
    "attributes": ('s(string) [readonly] : "S"', "source2", HAMMER, 's(string) readonly : "S"'),
    "signals": ("input Go(void)\noutput OnGo(void)", HAMMER, TB, "", "1 input", "1 output"),
    "signal type": ("input Set(boolean)", "strata", HAMMER, "input Set(bool)"),
    "key help": (
        's(string) : "S" : : "H"', TB, "worldcraft", 's(string) : "S"', "help on 1 key",
    ),
    "choices": (
        'c(choices) : "C" = [ 0.5 : "A" : "H" ]', JACK, HAMMER,
        'c(choices) : "C" = [ "0.5" : "A" ]', "help on 1 choice",
    ),
    "flags": (
        'spawnflags(flags) = [ 1 : "A" 2 : "B" : 1 : "H" ]', TB, HAMMER,
        'spawnflags(flags) = [ 1 : "A" : 0 2 : "B" : 1 ]', "help on 1 flag",
    ),
    "srctools' flags": (
        'spawnflags(flags) : "F" = [\n2^3 : "A"\n]', SRCTOOLS, TB,
        'spawnflags(flags) = [ 8 : "A" : 1 ]', "the label of 1 flags key",
    ),
    "flags for srctools": (
        'spawnflags(flags) = [ 1 : "A" 3 : "B" : 0 4 : "C" : 2 ]', TB, SRCTOOLS,
        'spawnflags(flags) = [ 1 : "A" : 0 4 : "C" : 1 ]', "1 flag",
    ),
    "flags on another key": (
        'fx(flags) = [ 1 : "A" : 0 2 : "B" : 1 ]', TB, "worldcraft", 'fx(integer) : "fx" : 2',
        "the check boxes of 1 key",
    ),
    "flags on another key, which Hammer loads": (
        'fx(flags) = [ 1 : "A" : 0 ]', TB, HAMMER, 'fx(flags) = [ 1 : "A" : 0 ]',
        "1 flags key shown as a number, with no check boxes",
    ),
    "a bare word in a joined default": (
        's(string) : "S" : "a" + b', SRCTOOLS, HAMMER, 's(string) : "S" : "ab"',
    ),
    "a comment between colons": (
        's(string) : "S" : // None.\n: "H"', HAMMER, SRCTOOLS, 's(string) : "S" : : // None. "H"',
    ),
    "a modifier on the next line": (
        's(string)\nreadonly : "S"', HAMMER, SRCTOOLS, 's(string) readonly : "S"',
    ),
    "a bit with a sign": (
        'spawnflags(flags) = [ +1 : "A" : 0 ]', HAMMER, SRCTOOLS,
        'spawnflags(flags) = [ 1 : "A" : 0 ]',
    ),
    "a list of tags": (
        't(tag_list) : "T" = [ "A" : "One" : 0 ]', "source2", HAMMER, 't(string) : "T"',
        "1 type replaced by the nearest known", "1 choice",
    ),
    "TrenchBroom's liberties, for a closed editor": (
        'c(choices) : : 1 = [ 0.5 : "Half" ] spawnflags(flags) = [ 1 : "A" ]', TB, JACK,
        'c(choices) : "c" : 1 = [ "0.5" : "Half" ] spawnflags(flags) = [ 1 : "A" : 0 ]',
    ),
    "Hammer's liberties, for a closed editor": (
        'key s(string) : "S" + : "a" + "b"', HAMMER, JACK, 's(string) : "S" : "ab"',
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", MEMBERS)
def test_member(converted, name):
    member, source_editor, editor, expected, *reported = MEMBERS[name]
    result = converted(f"@PointClass = x\n[\n{member}\n]\n", source_editor, editor)
    assert result.words.split() == f"@PointClass = x [ {expected} ]".split()
    assert result.reported == reported


def test_an_accent_that_is_typed_apart_joins_its_letter(converted):
    result = converted('// Zoe\u0308\n@PointClass = x [ s(string) : "\u0436\u0301" ]', TB, HAMMER)
    assert result.text.startswith('// Zo\u00eb\n@PointClass = x [ s(string) : "?" ]')


def test_lines_of_a_text_are_joined_for_hammer(converted):
    result = converted('@PointClass = x : "One\r\n two" []\r\n', TB, HAMMER)
    assert result.text == '@PointClass = x : "One\\n" +\r\n\t" two" []\r\n'


def test_long_help_is_split_and_cut(converted):
    result = converted(f'@PointClass = x : "{"many words " * 800}" []', TB, HAMMER)
    pieces = result.text.split('"')[1::2]
    assert max(map(len, pieces)) <= 1000
    assert "".join(pieces) == ("many words " * 745)[: 11 * 744 + 4]


def test_srctools_gets_each_entry_on_a_line_of_its_own(converted):
    source = '@PointClass = x [ c(choices) : "C"\n= [ 0 : "A" 1 : "B" ] s(string)\n: "S" ]\n'
    assert converted(source, HAMMER, SRCTOOLS).text.splitlines() == [
        '@PointClass = x [ c(choices) : "C" =',
        '[ 0 : "A"',
        '1 : "B" ] s(string) :',
        '"S"',
        "]",
    ]


def test_what_stands_between_tokens_is_made_readable(converted):
    source = f'//{" word" * 300}\n@PointClass\xa0= x [ n(integer) : "N" : 1// c\n]\x1a'
    assert converted(source, HAMMER, TB).words.endswith('= x [ n(integer) : "N" : 1 // c ]')
    lines = converted(source, TB, HAMMER).text.splitlines()
    assert [line.count("word") for line in lines[:2]] == [204, 96]


def test_limits_count_bytes(converted):
    source = f'// {"é" * 600}\n@PointClass = x [ s(string) : "{"été " * 30}" ]\n'
    result = converted(source, HAMMER, HAMMER)
    assert (result.text.count("été"), result.text.count("é")) == (21, 642)

import pytest

from fgd_lsp.syntax.document import Document
from tests.trees import SAMPLER


def declarations(text):
    found = Document(text).declarations
    assert [slip for node in found for slip in node.slips] == []
    return found


def member(source):
    (node,) = declarations(f"@PointClass = crate [\n{source}\n]")
    (found,) = node.members
    return found


def test_every_dialect_parses_in_one_file():
    directives = [node.directive for node in declarations(SAMPLER)]
    assert " ".join(directives) == (
        "include mapsize snippet snippet baseclass pointclass solidclass overrideclass "
        "autovisgroup materialexclusion exclude"
    )


@pytest.mark.parametrize(
    "source",
    [
        "@version(9)",
        "@gridnav(64, 32, 32, 16384)",
        '@colorvar rust[P2] = 200 80 0 : "Rust"',
        '@EntityGroup "Lights" { start_expanded = true }',
        '@EntityGroup "Lights"',
        '@VisGroupFilter { filter_type = "entityTag" tag = "T" }',
        '@helpinfo("lamp", "lamp.txt")',
        '@Main = [ palette : "a.lmp" ]',
        '@MaterialExclusion(TF2) [ "debug" ]',
        '@snippet kv replace Weight = [ weight(integer) : "Weight" ]',
        '@snippet input Open = Open(void) : "Opens."',
        "@ PointClass=crate[]",
        "@struct = pair : [ left(array:struct:item) ]",
    ],
)
def test_directive_parses(source):
    (node,) = declarations(source)
    assert node.span == (0, len(source))


@pytest.mark.parametrize(
    ("source", "fields"),
    [
        ("load(string)", ("", None, "")),
        ('load(string) : "Load" : : "Help."', ("Load", None, "Help.")),
        ('load(string) : : ""', ("", "", "")),
        ('load(float) readonly report : "Lo" + "ad" : -1.5', ("Load", "-1.5", "")),
        ('load(string) : "L" : a/b.mdl : "One " + // Note.\n "two."', ("L", "a/b.mdl", "One two.")),
        (r'load(string) : "L" : "models\" : "Help."', ("L", "models\\", "Help.")),
        (r'load(sound) : "L" : "common\null.wav"', ("L", r"common\null.wav", "")),
        (r'load(string) : "L" : : "Say \"hi\": now.\nGo."', ("L", None, 'Say "hi": now.\nGo.')),
        ('load(string) : "L" : : "One\r\n@two."', ("L", None, "One\n@two.")),
        ('load(flags) : "Label" : "Help." = []', ("Label", None, "Help.")),
        ('input load(void) : "Help."', ("", None, "Help.")),
    ],
)
def test_fields_are_read(source, fields):
    found = member(source)
    assert (found.name, found.label, found.default, found.help) == ("load", *fields)


@pytest.mark.parametrize("name", ["input", "report", "a.b", "2nd", "7", "$x", "a#1", "größe"])
def test_unusual_key_name_starts_a_new_key(name):
    (node,) = declarations(f'@PointClass = c [ a(string)\n{name}(string) : "B" : 1\n{name}(int) ]')
    assert [(x.kind, x.name) for x in node.members] == [("key", x) for x in ("a", name, name)]


def test_line_breaks_mean_nothing():
    words = '@PointClass size ( 1 2 3 ) = c : "C" [ f ( flags ) = [ 1 : "A" : 0 : "H" 2 : "B" ] ]'
    (node,) = declarations(words.replace(" ", "\n"))
    assert [(x.bit, x.label, x.help(True)) for x in node.members[0].items] == [
        (1, "A", "H"),
        (2, "B", ""),
    ]


def test_visgroup_tells_classes_from_titles():
    (node,) = declarations('@AutoVisGroup = "Props" [ "Boxes" [ "crate" "bin" ] "None" [] ]')
    assert [name.text for name in node.class_references] == ["crate", "bin"]
    assert [name.text for name in node.titles] == ["Props", "Boxes", "None"]

"""`$0` is the cursor, and `«` and `»` stand around the name that it must lead to."""

import re

import pytest

from fgd_lsp.ide.definition import definition_at
from tests.support import project, split_fixture


@pytest.fixture
def check(tmp_path):
    def check(fixture, *editors):
        expected = []
        for name, text in split_fixture(fixture.replace("$0", "")).items():
            for count, match in enumerate(re.finditer("«(.*?)»", text)):
                start = match.start() - 2 * count
                expected.append((name.rpartition("/")[2], (start, start + len(match[1]))))
        workspace, file, offset, _ = project(tmp_path, re.sub("[«»]", "", fixture), *editors)
        found = definition_at(workspace, file, offset)
        assert [(x.file.name, x.name) for x in (found.targets if found else ())] == expected

    return check


@pytest.mark.parametrize(
    "fixture",
    [
        "@BaseClass = «A» []\n@PointClass base($0A) = b []",
        "@BaseClass = «A» []\n@BaseClass = B []\n@PointClass base(A$0, B) = b []",
        "@BaseClass = «A» []\n@PointClass base(A$0",
        "@BaseClass = «A» [ k(string\n@PointClass base(A$0) = b [",
        '//- b.fgd\n@BaseClass = «A» []\n//- m.fgd\n@include "B.fgd"\n@PointClass base($0A)',
        "//- base.fgd\n@BaseClass = «A» []\n//- mod.fgd\n@PointClass base($0A) = b []",
        "@PointClass = «$0a» []",
        '@PointClass = «a» []\n@AutoVisGroup = "P" [ "G" [ $0"a" ] ]',
        '@NPCClass = «a» []\n@PointClass = b [ k(npcclass) : "K" : "$0a" ]',
        '@NPCClass = «a» []\n@PointClass = b [ k(string) : "K" : "$0a" ]',
        '@NPCClass = «a» []\n@PointClass = b [ k(choices) = [ "$0a" : "A" ] ]',
        "@PointClass = «a» []\n@exclude $0a",
        "@PointClass = «a» []\n@OverrideClass = $0a []",
        "@struct = «a» []\n@PointClass = b [ k(array:struct:$0a) ]",
        '@PathNodeClass = «a» []\n@PathClass metadata { path_node_class = "$0a" } = b []',
        "@PointClass = «a» []\n@PointClass = b [ @resources [ entity $0a ] ]",
    ],
)
def test_classes(check, fixture):
    check(fixture)


def test_a_base_that_is_declared_twice_means_what_the_editor_takes(check):
    check("@BaseClass = «A» []\n@PointClass base($0A) = b []\n@BaseClass = A []", "hammer")
    check("@BaseClass = A []\n@PointClass base($0A) = b []\n@BaseClass = «A» []", "trenchbroom")


@pytest.mark.parametrize(
    "rest",
    [
        "= c [ $0k(integer) ]",
        "= c [ $0k(integer) : ",
        "sphere($0k) = c []",
        "line(1 2 3, targetname, k$0) = c []",
        'model({{ $0k == 1 -> "a.mdl" }}) = c []',
        'model({ path: "a.mdl", skin: $0k }) = c []',
        'box { box_min = "$0k" } = c []',
        "noinherit(keyvalue, $0k) = c []",
    ],
)
def test_keys(check, rest):
    check("@BaseClass = A [ «k»(integer) ]\n@BaseClass base(A) = B []\n@PointClass base(B) " + rest)


def test_an_input_overrides_an_input_and_not_a_key(check):
    check(
        "@BaseClass = A [ k(string) input «k»(void) ]\n@PointClass base(A) = b [ input $0k(void) ]"
    )


def test_items(check):
    check('@PointClass = a [ k(choices) : "K" : $01 = [ 0 : "No" «1» : "Yes" ] ]')
    check("""
    @BaseClass = A [ spawnflags(flags) = [ «2» : "Old" : 0 ] ]
    @PointClass base(A) = b [ spawnflags(flags) = [ $02 : "New" : 0 ] ]
    """)


def test_an_include_leads_to_its_file(check):
    check('//- parts/a.fgd\n«»// A\n//- mod.fgd\n@include "parts\\$0a.fgd"')


@pytest.mark.parametrize(
    "fixture",
    [
        '@snippet desc «S» = "x"\n@PointClass = a : "A " + #snippet $0S []',
        '@snippet desc «S» = "x"\n@PointClass = a [ k(string) : "K" : : #snippet $0s ]',
        '@snippet choices «S» = [ 0 : "x" ]\n@PointClass = a [ k(choices) = #snippet $0S ]',
        '@snippet flags «S» = [ 1 : "x" ]\n@PointClass = a [ k(flags) = [ #snippet $0S ] ]',
        "@snippet kv «S» = k(string)\n@PointClass = a [ #snippet keyvalue $0S ]",
    ],
)
def test_snippets(check, fixture):
    check(fixture)


@pytest.mark.parametrize(
    "fixture",
    [
        "@PointClass base($0Gone) = a []",
        '@include "$0gone.fgd"',
        "@PointClass sphere($0gone) = a []",
        "@BaseClass = A []\n// $0A",
        '@PointClass = a []\n@PointClass = b [ k(target_destination) : "K" : "$0a" ]',
    ],
)
def test_nowhere(check, fixture):
    check(fixture)

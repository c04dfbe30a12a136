import textwrap

import pytest

from fgd_lsp.files.source import apply_edits
from fgd_lsp.ide.refactorings.extract_base import extract_base
from fgd_lsp.ide.refactorings.override_key import overrides
from tests.navigation.markers import expected_texts, marked_project
from tests.support import project


def block(text):
    return textwrap.dedent(text).lstrip("\n")


@pytest.fixture
def extracted(tmp_path):
    """The text after extracting what is «selected», or None if that is not offered."""

    def extracted(fixture):
        found, text = marked_project(tmp_path, fixture), expected_texts(fixture)["main.fgd"]
        action = extract_base(found.workspace, found.file, (text.index("«"), text.index("»") - 1))
        return action and apply_edits(found.file.text, action.edits)

    return extracted


@pytest.fixture
def offers(tmp_path):
    """From each title to the text that it gives."""

    def offers(fixture, *editors):
        found = project(tmp_path, fixture, *editors)
        actions = overrides(found.workspace, found.file, (found.offset, found.offset))
        return {action.title: apply_edits(found.file.text, action.edits) for action in actions}

    return offers


def test_keys_move_with_their_comments_to_a_base_above_the_class(extracted):
    assert extracted("""
        @BaseClass = Named []

        // Doors
        @SolidClass base(Named) = func_door : "A door"
        [
          wait(integer) : "Wait"
          // In units a second.
          spe«ed(integer) : "Speed" // Usually 100.

          input» Open(void)
          lip(integer)
        ]
    """) == block("""
        @BaseClass = Named []

        @BaseClass = FuncDoorBase
        [
          // In units a second.
          speed(integer) : "Speed" // Usually 100.

          input Open(void)
        ]

        // Doors
        @SolidClass base(Named, FuncDoorBase) = func_door : "A door"
        [
          wait(integer) : "Wait"
          lip(integer)
        ]
    """)


def test_extraction_keeps_line_ends_and_finds_a_free_name(extracted):
    assert extracted("@BaseClass = ABase []\r\n@PointClass = a [ «k(string)» j(string) ]") == (
        "@BaseClass = ABase []\r\n@BaseClass = ABase2 [\r\n\tk(string)\r\n]\r\n\r\n"
        "@PointClass base(ABase2) = a [ j(string) ]"
    )


def test_an_extracted_override_goes_between_the_class_and_its_bases(extracted):
    assert extracted("""
        @BaseClass = A [ k(integer) ]
        @BaseClass = B []
        @PointClass base(A, B) = c [
            «k(integer) : "K" : 5»
        ]
    """).endswith(
        block("""
        @BaseClass base(A, B) = CBase [
            k(integer) : "K" : 5
        ]

        @PointClass base(CBase) = c [
        ]
    """)
    )


def test_tagged_variants_are_extracted_together(extracted):
    after = extracted("@PointClass = a [ «k[A](string)» j(string) k[B](string) ]")
    assert after.endswith(
        "\tk[A](string)\n\tk[B](string)\n]\n\n@PointClass base(ABase) = a [ j(string) ]"
    )


@pytest.mark.parametrize(
    "fixture",
    [
        "@PointClass = a [ k«»(string) ]",
        "@PointClass = «a» [ k(string) ]",
        "@PointClass = a [ «k(string)» ? ]",
        "@PointClass = a [ «k(string) ]\n@PointClass = b [ j(string)» ]",
        "@PointClass = a []\n@ExtendClass = a [ «k(string)» ]",
        "@PointClass noinherit(keyvalue, k) = a [ «k(string)» ]",
    ],
)
def test_nothing_is_extracted_where_the_meaning_could_change(extracted, fixture):
    assert extracted(fixture) is None


BASES = """
    //- base.fgd
    @BaseClass = Far [ name(string) ]
    @BaseClass = Other [ other(string) ]
    @BaseClass base(Far) = Near [
    \tradius(integer) : "Radius" : 5 :
    \t\t"How far."
    ]
    //- main.fgd
    @include "base.fgd"
    """


def test_inherited_keys_are_offered_nearest_first(offers):
    found = offers(BASES + "@PointClass base(Other, Near) = $0a [ other(string) ]")
    assert list(found) == ["Override `radius` from Near", "Override `name` from Far"]
    assert found["Override `name` from Far"].endswith("= a [ other(string)\n\tname(string)\n]")


@pytest.mark.parametrize(
    ("line", "keys"),
    [
        ("@PointClass base($0Other, Near) = a []", ["`other`"]),
        ("@PointClass base(Other, Near) sphere($0radius) = a []", ["`radius`"]),
        ("@PointClass base(Other, Near) = a [ $0own(string) ]", []),
        ('@PointClass base(Other, Near) = a [ own(string) "La$0bel" : 1 ]', []),
        ('@PointClass base(Other, Near) = a [\n    own(string) : "La$0bel\n    ]', []),
        ("@PointClass base(Other, Near) = a []\n\n    $0", []),
    ],
)
def test_the_cursor_narrows_the_offers(offers, line, keys):
    assert [title.split()[1] for title in offers(BASES + line)] == keys


def test_an_override_lands_on_the_blank_line_at_the_cursor(offers):
    found = offers(
        BASES
        + "@PointClass base(Near) = a [\n      b(string)\n$0\n      c(string)\n    ]".replace(
            "$0", "    $0"
        )
    )
    assert found["Override `radius` from Near"].endswith(
        '[\n  b(string)\n  radius(integer) : "Radius" : 5 :\n  \t"How far."\n  c(string)\n]'
    )


def test_an_override_of_flags_lists_all_that_are_inherited(offers):
    found = offers(
        """
        @BaseClass = A [ spawnflags(flags) = [ 1 : "One" : 0 ] ]
        @BaseClass base(A) = B [ spawnflags(flags) = [ 2 : "Two" : 1 ] ]
        @PointClass base(B) = $0c []""",
        "hammer",
    )
    assert found["Override `spawnflags` from B"].endswith(
        '[\n\tspawnflags(flags) = [\n\t\t2 : "Two" : 1\n\t\t1 : "One" : 0\n\t]\n]'
    )

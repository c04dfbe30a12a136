import re

import pytest

from fgd_lsp.files import disk
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.ide.file_moves import edits_for_moves
from fgd_lsp.ide.rename import RenameError, rename
from tests.navigation.markers import expected_texts, marked_project, texts_after
from tests.support import project


def renamed(found, name):
    return run_to_end(rename(found.workspace, found.file, found.offset, name)).edits


@pytest.fixture
def check(tmp_path):
    def check(name, fixture, *editors):
        found = marked_project(tmp_path, fixture, *editors)
        expected = expected_texts(re.sub("«[^»]*»", name, fixture))
        assert texts_after(found, fixture, renamed(found, name)) == expected

    return check


@pytest.fixture
def refusal(tmp_path):
    def refusal(name, fixture, *editors):
        with pytest.raises(RenameError) as raised:
            renamed(project(tmp_path, fixture, *editors), name)
        return str(raised.value)

    return refusal


def test_a_class_is_renamed_in_bases_and_visgroups_across_files(check):
    check(
        "bulb",
        """
        //- base.fgd
        @PointClass = «lamp» []
        //- mod.fgd
        @include "base.fgd"
        @PointClass base(«$0lamp») = lamp_post []
        @AutoVisGroup = "All" [ "Lamps" [ "«lamp»" ] ]
    """,
    )


def test_a_key_is_renamed_in_overrides_and_expressions(check):
    check(
        "look",
        """
        @BaseClass = Styled [ «$0style»(integer) ]
        @PointClass base(Styled) model({{ «style»==1 -> "a.mdl" }}) = a [ «style»(integer) ]
    """,
    )


def test_a_helper_that_implied_the_old_name_gets_the_new_one(check):
    check(
        "reach",
        """
        @PointClass sphere(«») = bell [ «$0radius»(integer) ]
        @PointClass sphere() = bomb [ radius(integer) ]
    """,
    )


def test_a_line_to_an_entity_of_the_same_kind_follows_its_key(check):
    check("id", "@PointClass line(9 9 9, «node», next) = a [ «$0node»(string) next(string) ]")


def test_a_snippet_is_renamed(check):
    check(
        "Sides",
        """
        @snippet choices «$0Teams» = [ 0 : "Red" ]
        @PointClass = a [ team(choices) : "Team" : 0 = #snippet «Teams» ]
    """,
    )


def test_a_pasted_class_gets_a_name_of_its_own(check):
    check("torch", "@PointClass = lamp []\n@PointClass = «$0lamp» []")


def test_a_pasted_key_gets_a_name_of_its_own(check):
    check("high", "@PointClass sphere(low) = a [ low(integer) «$0low»(integer) ]")


def test_tagged_variants_are_renamed_together(check):
    check("life", "@PointClass = a [ «hp»[TF2](integer) «$0hp»[ENGINE](float) ]")


def test_letter_case_alone_can_change(check):
    check("Health", "@PointClass = a [ «$0health»(integer) ]", "hammer")


def test_a_name_is_free_if_only_unrelated_classes_or_games_have_it(check):
    check(
        "life",
        """
        //- one.fgd
        @BaseClass = Common []
        @PointClass base(Common) = a [ «$0hp»(integer) input life(void) ]
        @PointClass base(Common) = life [ life(integer) ]
    """,
    )
    check(
        "torch",
        """
        //- one.fgd
        @PointClass = «$0lamp» []
        //- two.fgd
        @PointClass = torch []
    """,
    )


def test_a_class_name_that_an_includer_has_is_refused(refusal):
    assert (
        refusal(
            "torch",
            """
        //- base.fgd
        @PointClass = $0lamp []
        //- mod/mod.fgd
        @include "../base.fgd"
        @PointClass = torch []
    """,
        )
        == "The class `torch` exists already, in mod.fgd on line 2."
    )


@pytest.mark.parametrize(
    "others",
    [
        "@PointClass base(A) = heir [ LIFE(integer) ]",
        "@BaseClass = B [ LIFE(integer) ] @PointClass base(A, B) = both []",
    ],
)
def test_a_key_name_that_some_heir_has_is_refused(refusal, others):
    message = refusal("life", f"@BaseClass = A [ $0hp(integer) ]\n{others}", "hammer")
    assert message == "The key `LIFE` exists already, in main.fgd on line 2."


def test_a_snippet_name_that_is_taken_is_refused(refusal):
    assert "exists already" in refusal("b", '@snippet desc $0A = "a"\n@snippet desc B = "b"')


@pytest.mark.parametrize("name", ["", "two words", "a(b", '"a"', "12", "é", "a//b", "a\nb", "-a"])
def test_invalid_names_are_refused(refusal, name):
    assert "use letters, digits and `_`" in refusal(name, "@PointClass = $0a []")


@pytest.mark.parametrize("name", ["a.b", "3d", "x" * 65, "input", "key"])
def test_the_target_editor_decides_on_unusual_names(check, refusal, name):
    assert refusal(name, "@PointClass = a [ $0k(string) ]", "hammer").startswith("Hammer does not")
    if name != "key":
        check(name, "@PointClass = a [ «$0k»(string) ]", "trenchbroom")


@pytest.mark.parametrize("name", ["a.b", "a-b", "true", "nullable", "undefined"])
def test_a_key_in_an_expression_must_stay_a_variable(refusal, name):
    fixture = "@PointClass model({ path: k }) = a [ $0k(string) ]"
    assert "model expression" in refusal(name, fixture, "trenchbroom")


@pytest.mark.parametrize(
    ("fixture", "message"),
    [
        ("@PointClass = a [ k(str$0ing) ]", "Only classes, keys"),
        ("@PointClass base($0Lost) = a []", "No class `Lost` is declared."),
        ("@PointClass sphere($0lost) = a []", "No key `lost` is declared."),
    ],
)
def test_only_declared_names_can_be_renamed(refusal, fixture, message):
    assert refusal("new", fixture).startswith(message)


def test_a_shared_file_is_not_changed_for_one_of_two_games(refusal):
    message = refusal(
        "Called",
        """
        //- one.fgd
        @BaseClass = $0Named []
        @include "shared.fgd"
        //- two.fgd
        @BaseClass = Named []
        @include "shared.fgd"
        //- shared.fgd
        @PointClass base(Named) = lamp []
    """,
    )
    assert "shared.fgd on line 1" in message
    assert "two.fgd" in message


def test_a_file_outside_the_workspace_changes_only_once_it_is_open(tmp_path):
    found = project(
        tmp_path,
        """
        //- game/base.fgd
        @BaseClass = Named []
        //- mod/mod.fgd
        @include "../game/base.fgd"
        @PointClass base($0Named) = lamp []
    """,
    )
    found.workspace.configure(found.workspace.defaults, (disk.absolute(str(tmp_path / "mod")),))
    with pytest.raises(RenameError, match="outside the workspace"):
        renamed(found, "Called")
    base = found.named("game/base.fgd")
    found.workspace.open(base.path, base.text)
    assert renamed(found, "Called").keys() == {base, found.file}


@pytest.fixture
def moved(tmp_path):
    """From the name of each file that changes to its new text."""

    def moved(moves, fixture):
        found = project(tmp_path, fixture)
        root = found.workspace.roots[0]
        moves = {f"{root}/{old}": f"{root}/{new}" for old, new in moves.items()}
        after = texts_after(found, fixture, run_to_end(edits_for_moves(found.workspace, moves)))
        return {name: x.strip() for name, x in after.items() if x != found.named(name).text}

    return moved


def test_includes_follow_a_file_in_their_own_style(moved):
    assert moved(
        {"lib/base.fgd": "lib/core/shared.fgd"},
        r"""
        //- lib/base.fgd
        //- a.fgd
        @include "lib\BASE.fgd"
        //- mod/b.fgd
        @include "../lib/base"
        //- other/base.fgd
        //- other/c.fgd
        @include "base.fgd"
    """,
    ) == {"a.fgd": r'@include "lib\core\shared.fgd"', "mod/b.fgd": '@include "../lib/core/shared"'}


def test_a_moved_folder_keeps_its_inner_includes_and_mends_the_others(moved):
    assert moved(
        {"mod": "mods/new"},
        """
        //- base.fgd
        //- mod/part.fgd
        //- mod/mod.fgd
        @include "../base.fgd" @include "./part.fgd"
        //- all.fgd
        @include "mod/mod.fgd"
    """,
    ) == {
        "mod/mod.fgd": '@include "../../base.fgd" @include "./part.fgd"',
        "all.fgd": '@include "mods/new/mod.fgd"',
    }


def test_include_paths_and_games_are_respected(moved):
    assert moved(
        {"bin/base.fgd": "bin/core.fgd", "mod.fgd": "src/mod.fgd"},
        """
        //- fgd-lsp.toml
        include-paths = ["bin"]
        [[games]]
        fgds = ['mod.fgd'] # "mod.fgd"
        //- bin/base.fgd
        //- mod.fgd
        @include "base.fgd"
    """,
    ) == {
        "mod.fgd": '@include "core.fgd"',
        "fgd-lsp.toml": 'include-paths = ["bin"]\n[[games]]\nfgds = [\'src/mod.fgd\'] # "mod.fgd"',
    }

import pytest

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.ide.cursor import cursor_at
from fgd_lsp.ide.references import highlights, references
from fgd_lsp.model.workspace import Workspace
from tests.navigation.markers import assert_marked, marked_project
from tests.support import project


def family_at(found):
    return run_to_end(references(found.workspace, cursor_at(found.file, found.offset)))


@pytest.fixture
def check(tmp_path):
    def check(fixture, *editors):
        found = marked_project(tmp_path, fixture, *editors)
        assert_marked(found, fixture, [(use.file, use.span) for use in family_at(found).uses])

    return check


def test_a_class_is_found_wherever_its_name_means_a_class(check):
    check("""
        @NPCClass = «npc_$0crow» : "An npc_crow" [ npc_crow(string) : "Key" : "npc_crow" ]
        @PointClass base(«npc_crow») = nest [ bird(npcclass) : "Bird" : "«npc_crow»" ] // npc_crow
        @AutoVisGroup = "npc_crow" [ "Birds" [ "«npc_crow»" "nest" ] ]
        @ExtendClass = «npc_crow» []
        @exclude «npc_crow»
    """)


def test_every_mod_that_loads_a_shared_base_is_searched_but_no_other_game(check):
    check("""
        //- shared/base.fgd
        @BaseClass = «Named» []
        //- one/one.fgd
        @include "../shared/base.fgd"
        @PointClass base(«Na$0med») = one []
        //- deep/down/two/two.fgd
        @include "../../../shared/base.fgd"
        @PointClass base(«Named») = two []
        //- shared/rival.fgd
        @BaseClass = Named []
        @PointClass base(Named) = rival []
    """)


def test_a_neighbour_that_needs_a_base_without_including_it_is_found(check):
    check("""
        //- game.fgd
        @BaseClass = «$0Named» []
        //- extras.fgd
        @PointClass base(«Named») = extra []
    """)


def test_a_configured_game_joins_files_from_anywhere(check):
    check("""
        //- game/base.fgd
        @include "more.fgd"
        @BaseClass = «$0Named» []
        //- game/more.fgd
        //- mod/fgd-lsp.toml
        [[games]]
        fgds = ["../game/base.fgd", "mod.fgd"]
        //- mod/mod.fgd
        @PointClass base(«Named») = extra []
    """)


def test_a_database_of_small_files_is_one_namespace(check):
    check("""
        //- fgd/bases/named.fgd
        @BaseClass appliesto(TF2) = «$0Named» []
        //- fgd/point/a/lamp.fgd
        @PointClass base(«Named») appliesto(TF2) = lamp []
    """)


def test_includers_are_found_with_no_workspace_folder(tmp_path):
    fixture = """
        //- parts/base.fgd
        @BaseClass = «$0Named» []
        //- game.fgd
        @include "parts/base.fgd"
        @PointClass base(«Named») = lamp []
    """
    found = marked_project(tmp_path, fixture)
    workspace = Workspace()
    found = found._replace(workspace=workspace, file=workspace.file(found.file.path))
    assert_marked(found, fixture, [(use.file, use.span) for use in family_at(found).uses])


def test_a_class_includes_its_replacement_in_a_later_file(check):
    check("""
        //- base.fgd
        @PointClass = «$0light» []
        //- mod.fgd
        @include "base.fgd"
        @PointClass = «light» []
        @PointClass base(«light») = lamp []
    """)


def test_a_replacement_does_not_reach_back_to_the_original(check):
    check(
        """
        //- base.fgd
        @PointClass = light []
        @PointClass base(light) = spot []
        //- mod.fgd
        @include "base.fgd"
        @PointClass = «$0light» []
        @PointClass base(«light») = lamp []
    """,
        "hammer",
    )


def test_uses_of_an_unknown_base_find_each_other(check):
    check("@PointClass base(«$0Lost») = a []\n@PointClass base(Other, «Lost») = b []")


def test_a_key_includes_overrides_and_helpers_but_no_namesake_elsewhere(check):
    check(
        """
        @BaseClass = Loud [ «radius»(integer) input radius(void) ]
        @PointClass base(Loud) sphere(«rad$0ius») = bell []
        @PointClass base(Loud) = horn [ «Radius»(integer) ]
        @PointClass sphere(radius) = bomb [ radius(integer) ]
    """,
        "hammer",
    )


def test_trenchbroom_tells_keys_apart_by_case_and_reads_them_in_expressions(check):
    check(
        """
        @BaseClass = Skinned [ «$0skin»(integer) ]
        @PointClass base(Skinned) model({{ «skin»>1 -> { path: "skin", skin: «skin» } }}) = a [
            Skin(integer)
        ]
        @PointClass base(Skinned) model(pathKey = "m" skinKey = "«skin»") = b []
    """,
        "trenchbroom",
    )


def test_keys_of_two_bases_are_one_where_a_class_inherits_both(check):
    check("""
        //- base.fgd
        @BaseClass = A [ «$0health»(integer) ]
        @BaseClass = B [ «health»(integer) ]
        @BaseClass = C [ health(integer) ]
        //- one/mod.fgd
        @include "../base.fgd"
        @PointClass base(A, B) = both []
        //- two/mod.fgd
        @include "../base.fgd"
        @PointClass base(B) = heir [ «health»(integer) ]
    """)


def test_a_helper_of_a_base_names_the_key_of_its_heirs(check):
    check("""
        @BaseClass sphere(«reach») = Round []
        @PointClass base(Round) = a [ «$0reach»(integer) ]
        @PointClass base(Round) = b [ «reach»(integer) ]
    """)


def test_inputs_and_outputs_are_kept_apart(check):
    check("""
        @BaseClass = Door [ input «Open$0»(void) output Open(void) ]
        @PointClass base(Door) noinherit(inp, «Open») = wall []
        @PointClass base(Door) = gate [ input «Open»(void) ]
    """)


def test_a_key_is_followed_through_a_snippet(check):
    check("""
        @snippet keyvalue Speedy = «speed»(float) : "Speed"
        @BaseClass = Moves [
            #snippet keyvalue Speedy
        ]
        @PointClass base(Moves) = train [ «$0speed»(float) ]
    """)


def test_snippets_are_told_apart_by_kind(check):
    check("""
        @snippet desc «Team» = "A team."
        @snippet choices Team = [ 0 : "Red" ]
        @PointClass = flag : #snippet «team» [
            side(choices) : "Side" : 0 : "Is " + #snippet «$0Team» = #snippet Team
        ]
    """)


def test_broken_classes_are_searched_too(check):
    check("""
        @BaseClass = «$0Named» [ name(
        @PointClass base(«Named» = lamp : "unclosed
        @PointClass base(«Named»,
    """)


def test_highlights_stay_in_the_file(tmp_path):
    fixture = """
        //- base.fgd
        @BaseClass = Loud [ radius(integer) ]
        //- mod.fgd
        @include "base.fgd"
        @PointClass base(Loud) sphere(«$0radius») = a []
        @PointClass base(Loud) = b [ «radius»(integer) ]
        @PointClass = c [ radius(integer) ]
    """
    found = marked_project(tmp_path, fixture)
    uses = highlights(found.workspace, cursor_at(found.file, found.offset))
    assert_marked(found, fixture, [(use.file, use.span) for use in uses])


def test_a_chain_of_thousands_of_overrides_has_one_origin(tmp_path):
    chain = "".join(f"@BaseClass base(C{n}) = C{n + 1} [ k(string) ]\n" for n in range(5000))
    family = family_at(project(tmp_path, "@BaseClass = C0 [ $0k(string) ]\n" + chain))
    assert len(family.uses) == 5001
    assert [use.declaration.name for use in family.origins] == ["C0"]


def test_stacked_diamonds_are_visited_once(tmp_path):
    diamond = "@BaseClass base(T{0}) = L{0} []\n@BaseClass base(T{0}) = R{0} []\n"
    diamond += "@BaseClass base(L{0}, R{0}) = T{1} [ k(string) ]\n"
    stack = "".join(diamond.format(n, n + 1) for n in range(60))
    assert len(family_at(project(tmp_path, "@BaseClass = T0 [ $0k(string) ]\n" + stack)).uses) == 61

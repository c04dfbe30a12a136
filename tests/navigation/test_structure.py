"""The outline, workspace symbols, the type hierarchy, links, folding and selection ranges."""

import pytest

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.ide import type_hierarchy
from fgd_lsp.ide.folding import folds
from fgd_lsp.ide.links import links
from fgd_lsp.ide.outline import outline
from fgd_lsp.ide.selection import selections
from fgd_lsp.ide.workspace_symbols import MAX_MATCHES, workspace_symbols
from tests.navigation.markers import assert_marked, marked_project
from tests.support import project


def test_the_outline_lists_declarations_and_members_even_half_typed(tmp_path):
    file = project(
        tmp_path,
        """
        @include "base.fgd"
        @mapsize(-1, 1)
        @AutoVisGroup = "Lights" [ "All" [ "lamp" ] ]
        @snippet desc Hint = "Text"
        @baseclass = Named [ name[TF2](string) input Kill(void) ]
        @SolidClass base(Named) = [ speed(
    """,
    ).file
    assert [(x.name, x.detail, x.kind, [y[:3] for y in x.children]) for _, x in outline(file)] == [
        ("base.fgd", "@include", "include", []),
        ("@mapsize", "", "directive", []),
        ("Lights", "@AutoVisGroup", "directive", []),
        ("Hint", "description snippet", "snippet", []),
        (
            "Named",
            "BaseClass",
            "base",
            [("name", "string [TF2]", "key"), ("Kill", "input void", "input")],
        ),
        ("(unnamed)", "SolidClass", "solid", [("speed", "", "key")]),
    ]


def search(found, query):
    matches = run_to_end(workspace_symbols(found.workspace, query))
    return [f"{x.container}.{x.name}".lstrip(".") for x in matches]


def test_workspace_symbols_are_ranked_and_fuzzy(tmp_path):
    found = project(
        tmp_path,
        """
        //- one/a.fgd
        @PointClass = trapdoor [ door(string) doorbell(string) ]
        @PointClass = func_door []
        //- two/b.fgd
        @PointClass = door []
        @PointClass = door_frame []
        @PointClass = dark_corridor_of_rust []
        @PointClass = lamp []
    """,
    )
    assert search(found, "DOOR") == [
        *("door", "trapdoor.door", "door_frame", "func_door", "trapdoor"),
        *("dark_corridor_of_rust", "trapdoor.doorbell"),
    ]
    assert search(found, "fn dr") == ["func_door"]
    assert len(search(found, "")) == 6


def test_workspace_symbols_follow_edits_and_are_capped(tmp_path):
    found = project(tmp_path, "@PointClass = lamp []")
    assert search(found, "lamp") == ["lamp"]
    found.workspace.set_text(found.file, "".join(f"@PointClass = t{n} []\n" for n in range(999)))
    assert search(found, "lamp") == []
    assert len(search(found, "t")) == MAX_MATCHES


def test_the_hierarchy_leads_up_and_down_across_games(tmp_path):
    found = project(
        tmp_path,
        """
        //- base.fgd
        @BaseClass = A []
        @BaseClass = B []
        @BaseClass base(A, Lost) = Middle []
        //- one/mod.fgd
        @include "../base.fgd"
        @ExtendClass base(B) = Middle []
        @PointClass base($0Middle) = one []
        //- two/mod.fgd
        @include "../base.fgd"
        @PointClass base(Middle) = two []
        //- rival.fgd
        @BaseClass = Middle []
        @PointClass base(Middle) = rival []
    """,
    )
    middle = type_hierarchy.class_at(found.scope, found.file, found.offset)
    assert [x.name for x in type_hierarchy.supertypes(found.scope, middle)] == ["A", "B"]
    heirs = run_to_end(type_hierarchy.subtypes(found.workspace, middle))
    assert sorted(x.name for x in heirs) == ["one", "two"]


def test_links_lead_to_files_that_exist_and_to_the_web_only(tmp_path):
    fixture = r"""
        //- parts/base.fgd
        //- main.fgd
        @include "«Parts\BASE.fgd»"
        @include "lost.fgd"
        @PointClass = a : "A" : "«https://example.org/a»" []
        @PointClass = b : "B" : "command:quit" []
    """
    found = marked_project(tmp_path, fixture)
    spans, targets = zip(*links(found.workspace, found.file), strict=True)
    assert_marked(found, fixture, [(found.file, span) for span in spans])
    assert targets == (found.named("parts/base.fgd"), "https://example.org/a")


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_folds_cover_comments_includes_regions_classes_and_lists(tmp_path, line_end):
    lines = (
        *("// One", "// Two", '@include "a.fgd"', '@include "b.fgd"', "// #region Lights"),
        *("@PointClass", "model({", 'path: "a"', "}) = lamp", "[", "style(choices) =", "["),
        *('0 : "A"', "]", "]", "// #endregion"),
        *('@AutoVisGroup = "A" [', '"B"', "[", '"lamp"', "]", "]"),
        *("@PointClass = unclosed [", "k(string)", "", "@PointClass = short []"),
    )
    assert folds(project(tmp_path, line_end.join(lines)).file) == [
        *((0, 1, "comment"), (2, 3, "includes"), (4, 15, "region")),
        *((5, 14, "code"), (6, 7, "code"), (10, 13, "code")),
        *((16, 21, "code"), (17, 20, "code"), (22, 23, "code")),
    ]


def growing(folder, fixture):
    found = project(folder, fixture)
    return [found.file.text[slice(*span)] for span in selections(found.file, found.offset)]


def test_a_selection_grows_from_a_word_to_the_file(tmp_path):
    item = '0 : "Very dim"'
    key = f'k(choices) = [ {item} 1 : "B" ]'
    assert growing(tmp_path, f"@PointClass = a [ {key} j(string) ]\n".replace("dim", "d$0im")) == [
        *("dim", "Very dim", '"Very dim"', item, f'{item} 1 : "B"', f'[ {item} 1 : "B" ]', key),
        *(f"{key} j(string)", f"[ {key} j(string) ]", f"@PointClass = a [ {key} j(string) ]"),
        f"@PointClass = a [ {key} j(string) ]\n",
    ]


def test_a_selection_follows_the_precedence_of_an_expression(tmp_path):
    assert growing(tmp_path, "@PointClass model(a + $0b * c) = x []")[:5] == [
        *("b", "b * c", "a + b * c", "(a + b * c)", "model(a + b * c)")
    ]

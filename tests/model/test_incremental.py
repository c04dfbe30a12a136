"""Any series of edits gives the same index and diagnostics as a fresh load."""

import gc

import pytest
from hypothesis import given, settings, strategies

from fgd_lsp.model.settings import Settings
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.model.workspace import Workspace
from tests.trees import SAMPLER, edits, outcome, placed

TEXTS = {
    "main.fgd": SAMPLER,
    "other.fgd": """@BaseClass = Heavy [ spawnflags(flags) = [ 1 : "A" : 0 4 : "B" : 1 ] ]
@BaseClass = Named [ targetname(string) ]
@PointClass base(Heavy, Named) = crate [ spawnflags(flags) = [ 1 : "C" : 0 ] ]
@snippet keyvalue Extra = extra(string) : "Extra"
""",
    "mod.fgd": "@PointClass base(crate, lamp, Late) = box [ reach(float) ]\n@BaseClass = Late []\n",
}


def opened(folder, texts, editors):
    workspace = Workspace((folder,), Settings(editors=editors))
    return workspace, [workspace.open(f"{folder}/{name}", text) for name, text in texts.items()]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("game")
    for name, text in TEXTS.items():
        (path / name).write_text(text, encoding="utf-8")
    return path.as_posix()


@settings(max_examples=120)
@given(
    strategies.lists(strategies.tuples(strategies.integers(0, 2), edits), min_size=1, max_size=6),
    strategies.sampled_from([(), ("hammer",), ("trenchbroom", "srctools")]),
)
def test_edits_give_what_a_fresh_load_gives(folder, series, editors):
    workspace, files = opened(folder, TEXTS, editors)
    for index, edit in series:
        for file in files:
            outcome(workspace, file)  # Fills every cache before the edit.
        workspace.edit(files[index], *placed(edit, files[index].text))
    fresh, fresh_files = opened(folder, {file.name: file.text for file in files}, editors)
    assert [outcome(workspace, x) for x in files] == [outcome(fresh, x) for x in fresh_files]


NAMES = strategies.sampled_from(["A", "a", "B", "C", "D"])
headers = strategies.builds(
    "@{} base({}) = {} [ key_{}(string) ]\n".format,
    strategies.sampled_from(["BaseClass"] * 5 + ["PointClass"] * 5 + ["ExtendClass"]),
    strategies.lists(NAMES, max_size=2).map(", ".join),
    NAMES,
    strategies.integers(0, 3),
)


@settings(max_examples=150)
@given(
    strategies.lists(headers, min_size=4, max_size=4),
    strategies.lists(strategies.tuples(strategies.integers(0, 3), headers), max_size=4),
    strategies.sampled_from(["hammer", "trenchbroom", "srctools"]),
)
def test_new_names_and_bases_give_what_a_fresh_load_gives(lines, series, editor):
    workspace, (file,) = opened("untitled:", {"main": "".join(lines)}, (editor,))
    for index, line in series:
        outcome(workspace, file)
        lines[index] = line
        workspace.set_text(file, "".join(lines))
    fresh, (fresh_file,) = opened("untitled:", {"main": file.text}, (editor,))
    assert outcome(workspace, file) == outcome(fresh, fresh_file)


def test_edit_keeps_the_symbols_that_it_cannot_affect(folder):
    workspace, (_, other, _) = opened(folder, TEXTS, ("hammer",))
    before = workspace.scope_of(other).symbols
    position = other.text.index("targetname")
    workspace.edit(other, position, position, "x")
    assert [x.name for x in workspace.scope_of(other).symbols if x in before] == ["Heavy"]


@pytest.mark.parametrize("edited", ["targetname", "crate"], ids=["body", "heading"])
def test_replaced_classes_are_freed(folder, edited):
    def symbols():
        gc.collect()
        return {id(each) for each in gc.get_objects() if type(each) is ClassSymbol}

    earlier = symbols()
    workspace, (_, other, _) = opened(folder, TEXTS, ("hammer",))
    outcome(workspace, other)
    position = other.text.index(edited)
    workspace.edit(other, position, position, "x")
    outcome(workspace, other)
    assert symbols() - earlier == set(map(id, workspace.scope_of(other).symbols))

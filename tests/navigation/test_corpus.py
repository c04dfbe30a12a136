"""On real files, a rename or a refactoring changes neither the classes nor what is reported."""

import random
from collections import Counter
from contextlib import contextmanager

import pytest

from fgd_lsp.cli.dump import describe_class
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.files.source import apply_edits
from fgd_lsp.ide.refactorings.extract_base import extract_base
from fgd_lsp.ide.refactorings.override_key import overrides
from fgd_lsp.ide.rename import rename
from fgd_lsp.rules.engine import diagnose
from tests.support import CORPUS, load, needs_shared

pytestmark = needs_shared
GAMES = (
    "quake/copper/copper.fgd",
    "quake/daikatana/Episode 1.fgd",
    "jack/halflife/halflife.fgd",
    "goldsrc/spirit/spirit.fgd",
    "source/sdk-2004/cstrike.fgd",
    "source2/valve-games/base.fgd",
)
ROUNDS = 3
NEW = "renamed_in_test"


class Game:
    def __init__(self, path):
        self.workspace, self.root = load(CORPUS / "fgd" / path)
        self.chance = random.Random(path)

    @property
    def scope(self):
        return self.workspace.scope_of(self.root)

    def dump(self):
        scope = self.scope
        return {(x.name, x.kind): describe_class(scope, x) for x in scope.classes}

    def findings(self):
        scope = self.scope
        found = (x for file in scope.files for x in diagnose(self.workspace, file, scope))
        return Counter((x.code, x.severity) for x in found)

    def sample(self, population):
        return self.chance.sample(population, min(ROUNDS, len(population)))

    @contextmanager
    def edited(self, edits):
        originals = {file: file.text for file in edits}
        for file, listed in edits.items():
            self.workspace.set_text(file, apply_edits(file.text, listed))
        yield
        for file, text in originals.items():
            self.workspace.set_text(file, text)


@pytest.fixture(scope="module", params=GAMES)
def game(request):
    return Game(request.param)


def with_old_name(value, old):
    """A dump in lower case, since a rename also evens out the letter case of overrides."""
    return repr(value).lower().replace(NEW, old.lower())


def as_the_mapper_sees(entry):
    """Without where things are declared, and in which order."""
    members = {
        (table, x["name"]): {**x, "defined_in": None, "items": sorted(map(str, x.get("items", ())))}
        for table in ("properties", "inputs", "outputs")
        for x in entry[table]
    }
    return entry["description"], members


def assert_refactoring_is_harmless(game, file, action, before, findings):
    with game.edited({file: action.edits}):
        after = game.dump()
        for key, entry in before.items():
            assert as_the_mapper_sees(after[key]) == as_the_mapper_sees(entry), action.title
        return game.findings() - findings


def test_renaming_changes_nothing_but_the_name(game):
    before, findings = game.dump(), game.findings()
    # Names that are used elsewhere, since those are the ones that can go wrong.
    bases = [
        (x.file, x.node.offset + argument.span[0], argument.text)
        for x in game.scope.symbols
        for argument, base in zip(x.node.bases, x.bases, strict=True)
        if base
    ]
    members = [
        (key.file, key.place.span[0], key.node.name)
        for x in game.scope.symbols
        for key in game.scope.members(x).own.values()
        # Editors give `spawnflags` a meaning of its own.
        if (key.overrides or x in game.scope.children) and key.node.name != "spawnflags"
    ]
    assert bases and members
    for file, offset, old in game.sample(bases) + game.sample(members):
        with game.edited(run_to_end(rename(game.workspace, file, offset, NEW)).edits):
            assert NEW in file.text
            after = game.dump()
            for entry, original in zip(after.values(), before.values(), strict=True):
                assert with_old_name(entry, old) == with_old_name(original, old)
            assert not game.findings() - findings, old


def test_extracting_a_base_changes_nothing_for_the_mapper(game):
    before, findings = game.dump(), game.findings()
    classes = [x for x in game.scope.symbols if x.node.members and x.is_placeable and x.is_complete]
    selections = []
    for symbol in game.sample(classes):
        node = symbol.node
        first, last = sorted(game.chance.choice(node.members).span for _ in range(2))
        selections.append((symbol.file, node.locate((first[0], last[1]))))
    for file, span in selections:
        action = extract_base(game.workspace, file, span)
        assert not assert_refactoring_is_harmless(game, file, action, before, findings), span


def test_overriding_a_key_changes_nothing_for_the_mapper(game):
    before, findings = game.dump(), game.findings()
    heirs = [x.place for x in game.scope.symbols if x.bases and x.is_complete]
    offered = [
        (place.file, game.chance.choice(actions))
        for place in heirs
        if (actions := overrides(game.workspace, place.file, place.span))
    ]
    assert offered
    for file, action in game.sample(offered):
        added = assert_refactoring_is_harmless(game, file, action, before, findings)
        # A copy repeats whatever is said about its original.
        assert added.keys() <= findings.keys(), action

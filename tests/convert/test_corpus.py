"""Real files and the readers' probes, converted for every editor. Each test prints its figures."""

import gc
from collections import Counter

import pytest

from fgd_lsp.cli.inputs import classes_of
from fgd_lsp.convert.conversion import RefusalError, convert
from fgd_lsp.language.editors import EDITORS
from fgd_lsp.model.exports import Export
from fgd_lsp.model.workspace import Workspace
from tests.convert.proof import Trial, dump
from tests.corpus.test_real_files import REAL_MISTAKES, name_of
from tests.corpus.verdicts import show, written_probes
from tests.support import CORPUS, SHARED, corpus_fgds, load, needs_shared, read_table

pytestmark = [needs_shared, pytest.mark.usefixtures("no_collector")]
ROOTS = corpus_fgds("root")
READERS = ("trenchbroom", "hammer")


def prove(path, editors, folder, figures, source_editor=None, with_diff=()):
    workspace, file = load(path, *filter(None, [source_editor]), isolated=False)
    scope, classes = workspace.scope_of(file), classes_of(workspace, file)
    source_dump = dump(scope, classes)
    for editor in editors:
        trial = Trial(workspace, path, editor, folder)
        assert trial.errors() == [], (path, editor)
        assert trial.unreported(source_dump) == [], (path, editor)
        if editor == "srctools":
            assert trial.srctools_error() is None, path
            figures["load in srctools"] += 1
        if editor in with_diff:
            assert trial.unreported_by_diff(trial.changes(scope, classes)) == [], (path, editor)
            figures["agree with diff"] += 1
        figures["load and agree with dump"] += 1
        figures["lose nothing"] += not any(x.kind.is_loss for x in trial.result.losses)


@pytest.mark.parametrize("family", sorted({name_of(path).partition("/")[0] for path in ROOTS}))
def test_every_root_for_every_editor(capsys, tmp_path, family):
    figures = Counter()
    roots = [path for path in ROOTS if name_of(path).startswith(f"{family}/")]
    for number, path in enumerate(roots):
        if name_of(path) in REAL_MISTAKES:
            with pytest.raises(RefusalError, match="meaning open"):
                prove(path, ["jack"], tmp_path, figures)
            figures["roots are refused for their own mistakes"] += 1
        else:
            # `diff` takes as long as all the rest, so each root has it for one editor.
            prove(path, EDITORS, tmp_path, figures, with_diff=[[*EDITORS][number % len(EDITORS)]])
        gc.collect()
    show(
        capsys,
        f"{family}, {len(roots)} roots: " + ", ".join(f"{n} {x}" for x, n in figures.items()),
    )


@pytest.mark.parametrize(
    ("name", "editor"),
    [
        ("quake/progs_dump/pd_300.fgd", "hammer"),
        ("quake/progs_dump/pd_300.fgd", "srctools"),
        ("quake/copper/copper.fgd", "worldcraft"),
        ("jack/quake3/quake3.fgd", "trenchbroom"),
        ("jack/halflife/halflife.fgd", "hammer"),
        ("source/sdk-2004/cstrike.fgd", "jack"),
    ],
)
def test_diff_shows_every_reported_loss_and_nothing_else(tmp_path, name, editor):
    path = CORPUS / "fgd" / name
    workspace, file = load(path, isolated=False)
    scope, classes = workspace.scope_of(file), classes_of(workspace, file)
    trial = Trial(workspace, path, editor, tmp_path)
    changes = trial.changes(scope, classes)
    assert changes
    assert trial.unreported_by_diff(changes) == trial.unseen_by_diff(changes, classes) == []


def test_a_file_that_a_real_reader_loads_is_unchanged_for_it():
    for row in read_table(SHARED / "verdicts/files.tsv"):
        for editor in READERS:
            # Hammer passes over two of its classes in silence, which conversion mends.
            if row[editor] == "loads" and "tf-puddy" not in row["path"]:
                path = CORPUS / row["path"]
                workspace, file = load(path, editor)
                result = convert(workspace, Export(file.path, editor))
                expected = file.text.encode() if editor == "trenchbroom" else path.read_bytes()
                assert result.data.partition(b"\n")[2] == expected, (path, editor)


def test_probes_from_each_reader_that_loads_them(capsys, tmp_path):
    figures = Counter()
    for probe, path in written_probes(tmp_path):
        for reader in READERS:
            # The keys that Hammer has no room for are kept for the others.
            is_over_limit = (probe["name"], reader) == ("file-too-many-keys", "hammer")
            is_damaged = probe["name"] == 'helper-model({ "path": "a.mdl" }'
            if probe[reader]["verdict"] == "loads" and not is_over_limit and not is_damaged:
                others = [x for x in (*READERS, "srctools", "worldcraft") if x != reader]
                prove(path, others, tmp_path / "result", figures, reader)
    show(capsys, "probes: " + ", ".join(f"{n} {x}" for x, n in figures.items()))


@pytest.mark.parametrize(("editor", "tags"), [("srctools", ()), ("hammer", ("TF2", "VSCRIPT"))])
def test_hammeraddons_as_a_folder(tmp_path, editor, tags):
    trial = Trial(Workspace(), CORPUS / "fgd/srctools/hammeraddons", editor, tmp_path, tags)
    assert (trial.errors(), trial.srctools_error()) == ([], None)
    names = {symbol.name for symbol in trial.scope.classes}
    assert {"worldspawn", "item_teamflag"} <= names
    assert ("prop_portal" in names) == (not tags)

"""Agreement with what the real readers answered. Each test prints its figure."""

import json
import warnings

import pytest
from srctools.fgd import FGD
from srctools.filesys import RawFileSystem

from tests.corpus.verdicts import diagnostics_of, errors_of, show, written_probes
from tests.support import CORPUS, SHARED, needs_shared, read_table, run_cli

pytestmark = needs_shared
READERS = ("trenchbroom", "hammer")
FILES = read_table(SHARED / "verdicts/files.tsv")
CASES = [x for x in read_table(SHARED / "cases/CASES.tsv") if x["file"].endswith(".fgd")]
ADDED_BY_TRENCHBROOM = {"origin", "target", "killtarget", "targetname"}

KEPT_DISAGREEMENTS = {
    "srctools": {
        "fgd/srctools/srctools-fixtures/parse_helpers_ext.fgd": (
            "version 2.7.0 refuses `noinherit(input, ...)`, which its own later tests use"
        ),
        "member-comma": "srctools skips a comma after a label; we call it a slip for all",
    }
}
# They show defects of Hammer's reader, which get a warning and are not imitated.
DEFECTS = {
    "inherit-flags-two-bases": "lost-flags",
    "inherit-base-redefined-later": "base-redefined",
}


def assert_agreement(capsys, editor, what, outcomes):
    wrong = {name for name, is_right in outcomes.items() if not is_right}
    show(capsys, f"{editor}: {len(outcomes) - len(wrong)} of {len(outcomes)} {what} agree")
    assert wrong == KEPT_DISAGREEMENTS.get(editor, {}).keys() & outcomes.keys()


@pytest.mark.parametrize("editor", [*READERS, "srctools"])
def test_verdicts_on_files(capsys, editor):
    outcomes = {
        row["path"]: bool(errors_of(CORPUS / row["path"], editor)) == (row[editor] != "loads")
        for row in FILES
    }
    assert_agreement(capsys, editor, "files", outcomes)


def loads_in_srctools(path):
    try:
        with warnings.catch_warnings(action="ignore"):
            FGD.parse(RawFileSystem(str(path.parent), constrain_path=False)[path.name])
    except Exception:
        return False
    return True


@pytest.mark.parametrize("editor", [*READERS, "srctools"])
def test_verdicts_on_probes(capsys, tmp_path, editor):
    outcomes = {}
    for probe, path in written_probes(tmp_path):
        loads = probe[editor]["verdict"] == "loads" if editor in probe else loads_in_srctools(path)
        outcomes[probe["name"]] = bool(errors_of(path, editor)) != loads
    assert_agreement(capsys, editor, "probes", outcomes)


def test_probe_that_a_reader_loads_has_no_error_without_a_target(tmp_path):
    for probe, path in written_probes(tmp_path):
        if any(probe[editor]["verdict"] == "loads" for editor in READERS):
            assert errors_of(path) == [], probe["name"]


def assert_same_keys(capsys, path, editor, expected):
    dumped = run_cli(capsys, "dump", path, "--editor", editor).json["classes"]
    ours = {
        entity["name"]: {
            key["name"]: {"bits": sorted(int(item["value"]) for item in key["items"])}
            if key["type"] == "flags"
            else {"label": key["label"]}
            for key in entity["properties"]
        }
        for entity in dumped
        if entity["kind"] != "BaseClass"
    }
    assert ours.keys() == expected.keys()
    for name, keys in expected.items():
        added = ADDED_BY_TRENCHBROOM - ours[name].keys() if editor == "trenchbroom" else ()
        assert ours[name] == {key: keys[key] for key in keys if key not in added}, (path, name)


@pytest.mark.parametrize("path", sorted(SHARED.glob("verdicts/resolved/*")), ids=lambda x: x.stem)
def test_dump_gives_the_readers_keys(capsys, path):
    resolved = json.loads(path.read_text(encoding="utf-8"))
    assert_same_keys(capsys, CORPUS / resolved["path"], resolved["editor"], resolved["classes"])


@pytest.mark.parametrize("editor", READERS)
def test_dump_gives_the_probes_keys(capsys, tmp_path, editor):
    for probe, path in written_probes(tmp_path):
        if editor == "hammer" and probe["name"] in DEFECTS:
            found = [(x.severity, x.code) for _, x in diagnostics_of(path, editor)]
            assert ("warning", DEFECTS[probe["name"]]) in found
        elif "classes" in probe[editor]:
            assert_same_keys(capsys, path, editor, probe[editor]["classes"])


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_reported_case(capsys, case):
    editor = [] if case["editor"] == "any" else ["--editor", case["editor"]]
    found = run_cli(capsys, "check", SHARED / "cases" / case["file"], "--format=json", *editor).json
    assert any(x["severity"] == "error" for x in found) == (case["expect"] == "error")
    if case["expect"] != "clean":
        assert (case["expect"], int(case["line"])) in [(x["severity"], x["line"]) for x in found]

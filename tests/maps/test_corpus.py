from collections import Counter

import pytest

from fgd_lsp.files import disk
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose
from tests.support import CORPUS, SHARED, needs_shared, read_table, run_cli

pytestmark = needs_shared

MAPS = [row for row in read_table(CORPUS / "MANIFEST.tsv") if row["role"] == "map"]
CASES = [x for x in read_table(SHARED / "cases/CASES.tsv") if x["file"].endswith((".vmf", ".map"))]
# The warnings that docs/accuracy.md counts. A new one needs a verdict there.
WARNINGS = {
    "hadd_sequential_call.vmf": {"map-unknown-output": 1},
    "hadd_unique_state.vmf": {"map-unknown-output": 1, "map-unknown-target": 1},
    "sdk_entity_logical.vmf": {"map-unknown-class": 1},
    "progs_dump/start.map": {"map-unknown-target": 1, "map-unloadable-fgd": 1},
    **{
        f"pd_{name}.map": {"map-unloadable-fgd": 1}
        for name in ("cutscenes", "cutscn_simple", "gallery", "ionous", "rotate")
    },
    "ASI-Jac2-Deima.vmf": {
        "map-missing-instance": 8,
        "map-unknown-input": 1,
        "map-unknown-output": 1,
    },
    "deima_bridge.vmf": {"map-missing-instance": 4},
    "landingbay_lift_exit.vmf": {"map-missing-instance": 5},
    "test2.vmf": {"map-unknown-target": 1},
}


@pytest.mark.parametrize("fgd", sorted({row["fgd"] for row in MAPS}))
def test_real_maps_have_no_error_and_only_the_known_warnings(fgd):
    workspace = Workspace(map_fgds=(disk.absolute(str(CORPUS / fgd)),))
    for row in (row for row in MAPS if row["fgd"] == fgd):
        found = diagnose(workspace, workspace.file(disk.absolute(str(CORPUS / row["path"]))))
        assert [each for each in found if each.severity in ("error", "info")] == []
        known = next((x for name, x in WARNINGS.items() if row["path"].endswith(f"/{name}")), {})
        assert Counter(x.code for x in found if x.severity == "warning") == known, row["path"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_reported_case(case, capsys):
    path = SHARED / "cases" / case["file"]
    options = "--editor", case["editor"], "--fgd", path.with_name("main.fgd"), "--isolated"
    found = run_cli(capsys, "check", path, "--format=json", *options).json
    loud = [(x["severity"], x["line"]) for x in found if x["severity"] != "hint"]
    if case["expect"] in ("clean", "quiet"):
        assert loud == []
    else:
        [(severity, line)] = loud
        assert (severity, line) == (case["expect"], int(case["line"] or line))

import pytest

from fgd_lsp.model import disk
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose
from tests.support import CORPUS, SHARED, needs_shared, read_table, run_cli

pytestmark = needs_shared

MAPS = [row for row in read_table(CORPUS / "MANIFEST.tsv") if row["role"] == "map"]
CASES = [x for x in read_table(SHARED / "cases/CASES.tsv") if x["file"].endswith((".vmf", ".map"))]


@pytest.mark.parametrize("fgd", sorted({row["fgd"] for row in MAPS}))
def test_real_maps_have_no_error_and_few_warnings(fgd):
    workspace = Workspace(map_fgds=(disk.absolute(str(CORPUS / fgd)),))
    for row in (row for row in MAPS if row["fgd"] == fgd):
        found = diagnose(workspace, workspace.file(disk.absolute(str(CORPUS / row["path"]))))
        assert [each for each in found if each.severity in ("error", "info")] == []
        # The corpus lacks most of the instances that its maps use.
        warnings = [x for x in found if x.severity == "warning" and "instance" not in x.code]
        assert len(warnings) <= 5, warnings


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_reported_case(case, capsys):
    path = SHARED / "cases" / case["file"]
    options = "--editor", case["editor"], "--fgd", path.with_name("main.fgd"), "--isolated"
    found = run_cli(capsys, "check", path, "--format=json", *options).json
    expected = [] if case["expect"] == "clean" else [(case["expect"], int(case["line"]))]
    assert [(each["severity"], each["line"]) for each in found] == expected

import json
import os

import pytest

from fgd_lsp.files.limits import MAX_DIAGNOSTICS_PER_FILE
from tests.hostile import INPUTS, check_under_cap
from tests.support import run_cli


@pytest.mark.slow
@pytest.mark.parametrize("name", INPUTS)
def test_hostile_input_gets_an_answer_within_a_gigabyte(tmp_path, name):
    if os.name == "nt" and name.endswith(
        ("a device", "a pipe", "link to itself", "looping folder")
    ):
        pytest.skip("Windows has no such files")
    write, code = INPUTS[name]
    write(tmp_path)
    run = check_under_cap(tmp_path)
    assert (run.returncode, run.stderr) == (int(code is not None), "")
    errors = {x["code"] for x in json.loads(run.stdout) if x["severity"] == "error"}
    assert code in errors if code else not errors


def test_errors_outlast_warnings_when_there_are_too_many(capsys, tmp_path):
    text = "@PointClass = a []\n" * 1200 + "@PointClass base(Gone) = b []\n"
    (tmp_path / "a.fgd").write_text(text)
    found = run_cli(capsys, "check", tmp_path, "--format=json").json
    assert (len(found), found[-1]["code"]) == (MAX_DIAGNOSTICS_PER_FILE, "unknown-base")
    assert any("200 more findings" in x["message"] for x in found)

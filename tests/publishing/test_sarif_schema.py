import json
import re

import jsonschema
import pytest

from tests.editors.tools import TOOLS, installed
from tests.support import run_cli, write_fixture

_URI = re.compile(r"(?:[A-Za-z0-9._~/:-]|%[0-9A-F]{2})+")
FAULTY = """
//- outside/base é.fgd
@PointClass base(Gone) = twice []
//- mod/empty.vmf
//- mod/my #1: mod.fgd
@include "../outside/base é.fgd"
@BaseClass = Unused []
@PointClass = twice [ key(string) key(string) "two
lines" { ]
@PointClass =
"""


@pytest.mark.parametrize("fixture", [FAULTY, "//- mod/a.fgd\n"], ids=["faulty", "sound"])
def test_log_is_valid(capsys, tmp_path, monkeypatch, fixture):
    write_fixture(tmp_path, fixture)
    monkeypatch.chdir(tmp_path / "mod")
    out = run_cli(capsys, "check", "--format=sarif").out
    schema = json.loads(installed(TOOLS / "sarif" / "schema.json").read_bytes())
    jsonschema.validate(json.loads(out), schema)
    uris = re.findall(r'"uri": "(.*)"', out)
    assert all(map(_URI.fullmatch, uris))
    assert {uri.startswith("file:///") for uri in uris} == (
        {True, False} if "@" in fixture else set()
    )

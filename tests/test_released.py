"""What each release offered is still offered, and what its users stored still means the same."""

import json
import re

import pytest
from lsprotocol.converters import get_converter
from pytest_lsp import client_capabilities

from fgd_lsp.cli.main import main
from tests.server.wire import Wire
from tests.support import ROOT, SHARED, needs_shared, run_cli, write_fixture

RELEASES = sorted((SHARED / "released").glob("*"))
pytestmark = [needs_shared, pytest.mark.parametrize("release", RELEASES, ids=lambda x: x.name)]
SAMPLE = "@PointClass base(Gone) = a [ b(string) input C(void) output D(void) ]"


def lacking(release, part, offered):
    return set(json.loads((release / "interface.json").read_bytes())[part]) - set(offered)


def test_stored_project_gives_the_recorded_result(release, capsys):
    recorded = json.loads((release / "project-result.json").read_bytes())
    rows = run_cli(capsys, "check", release / "project", "--format=json").json
    found = [[x["path"].rpartition("/")[2], x["line"], x["severity"], x["code"]] for x in rows]
    assert sorted(found) == recorded["findings"]
    classes = run_cli(capsys, "dump", release / "project" / "harbour.fgd").json["classes"]
    assert {x["name"]: x["description"] for x in classes}["buoy"] == recorded["buoy"]


def test_command_line(release, capsys, tmp_path):
    flags = []
    for command in "check", "docs", "dump", "explain", "format":
        with pytest.raises(SystemExit):
            main([command, "--help"])
        flags += (f"{command} {x}" for x in re.findall(r"--[\w-]+", capsys.readouterr().out))
    assert not lacking(release, "flags", flags)
    assert not lacking(release, "rules", re.findall(r"(?m)^\S+", run_cli(capsys, "explain").out))

    path, _ = write_fixture(tmp_path, SAMPLE)
    for part, flag in ("editors", "--editor"), ("formats", "--format"):
        for name in lacking(release, part, ()):
            assert run_cli(capsys, "check", path, flag, name).status in (0, 1)
    finding = run_cli(capsys, "check", path, "--format=json").json[0]
    assert not lacking(release, "check fields", finding)
    (dumped,) = run_cli(capsys, "dump", path).json["classes"]
    members = [f"{x}.{y}" for x in ("properties", "inputs", "outputs") for y in dumped[x][0]]
    assert not lacking(release, "dump fields", [*dumped, *members])


async def test_server(release, tmp_path):
    client = get_converter().unstructure(client_capabilities("visual-studio-code"))
    async with Wire(initializes=False) as wire:
        offered = (await wire.result("initialize", {"capabilities": client}))["capabilities"]
        commands = offered["executeCommandProvider"]["commands"]
        assert not lacking(release, "capabilities", [*offered, *commands])
        wire.notify("initialized", {})
        params = wire.open((tmp_path / "a.fgd").as_uri(), SAMPLE)
        params["position"] = {"line": 0, "character": 3}
        fields = []
        for method in "fgd/dialect", "fgd/preview":
            fields += [f"{method} {field}" for field in await wire.result(method, params)]
        assert not lacking(release, "requests", fields)


def test_extension_and_hooks(release):
    manifest = json.loads((ROOT / "editors" / "vscode" / "package.json").read_bytes())
    commands = [x["command"] for x in manifest["contributes"]["commands"]]
    settings = manifest["contributes"]["configuration"]["properties"]
    assert not lacking(release, "vscode", [*commands, *settings])
    hooks = (ROOT / ".pre-commit-hooks.yaml").read_text(encoding="utf-8")
    assert not lacking(release, "pre-commit", re.findall(r"- id: (\S+)", hooks))

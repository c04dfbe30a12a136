import pytest

from tests.server.test_survival import NOT_FOUND, URI, span
from tests.server.wire import Wire, encoded

PULL, REFRESH = "textDocument/diagnostic", "workspace/diagnostic/refresh"
BOTH_WAYS = {"textDocument": {"diagnostic": {}, "publishDiagnostics": {}}}
REFRESHING = {**BOTH_WAYS, "workspace": {"diagnostics": {"refreshSupport": True}}}
BASE, MOD = "@BaseClass = Glows []", '@include "base.fgd"\n@PointClass base(Glows) = lamp []'


async def codes(wire, document):
    report = await wire.result(PULL, document)
    assert report["kind"] == "full"
    return [each["code"] for each in report["items"]]


@pytest.mark.parametrize("capabilities", [REFRESHING, {"textDocument": {"diagnostic": {}}}])
async def test_what_is_pulled_is_not_pushed(capabilities):
    async with Wire(capabilities=capabilities) as wire:
        assert wire.capabilities["diagnosticProvider"]["interFileDependencies"]
        document = wire.open(URI, "?")
        assert await codes(wire, document) == ["syntax-error"]
        wire.change(URI, 2, {"text": ""})
        assert await codes(wire, document) == []
        wire.notify("textDocument/didClose", document)
        await wire.result("shutdown")
        assert wire.published == []


async def test_a_client_that_cannot_be_told_to_pull_again_gets_pushes():
    async with Wire(capabilities=BOTH_WAYS) as wire:
        assert "diagnosticProvider" not in wire.capabilities
        document = wire.open(URI, "?")
        await wire.until(lambda _: wire.published)
        assert await wire.error(PULL, document) == NOT_FOUND


@pytest.mark.parametrize("is_open", [True, False])
async def test_a_change_to_an_included_file_asks_for_a_refresh(tmp_path, is_open):
    base = tmp_path / "base.fgd"
    base.write_text(BASE)
    async with Wire(capabilities=REFRESHING) as wire:
        mod = wire.open((tmp_path / "mod.fgd").as_uri(), MOD)
        assert await codes(wire, mod) == []
        if is_open:
            wire.open(base.as_uri(), BASE + " ?")
        else:
            base.write_text(BASE + " ?")
            events = [{"uri": base.as_uri(), "type": 2}]
            wire.notify("workspace/didChangeWatchedFiles", {"changes": events})
        await wire.request_for(REFRESH)
        assert await codes(wire, mod) == ["syntax-error"]


async def test_the_configuration_is_pushed_whether_or_not_it_is_open(tmp_path):
    path = tmp_path / "fgd-lsp.toml"
    path.write_text('editors = ["hamer"]')
    async with Wire(capabilities=REFRESHING) as wire:
        wire.open((tmp_path / "mod.fgd").as_uri(), "")
        await wire.until(lambda _: wire.published)
        assert await codes(wire, wire.open(path.as_uri(), path.read_text())) == []
        await wire.until(lambda _: wire.published[-1].get("version"))
        assert {(x["uri"], len(x["diagnostics"])) for x in wire.published} == {(path.as_uri(), 1)}


async def test_a_pull_waits_for_the_settings_and_then_sees_the_latest_text():
    workspace = {**REFRESHING["workspace"], "configuration": True}
    async with Wire(capabilities={**REFRESHING, "workspace": workspace}) as wire:
        pull = wire.send(PULL, wire.open(URI, "@PointClass base(Missing) = a []"))
        wire.change(URI, 2, {"range": span(0, 99, 99), "text": " ?"})
        asked = await wire.request_for("workspace/configuration")
        settings = {"rules": {"unknown-base": "off"}}
        wire.reader.feed_data(encoded({"id": asked["id"], "result": [settings]}))
        assert [x["code"] for x in (await wire.reply(pull))["result"]["items"]] == ["syntax-error"]

"""What LSP 3.17 demands, where a client that is easy to please would not notice."""

import asyncio
import json

import pytest

from tests.maps.texts import vmf
from tests.server.test_survival import ACTIONS, URI, at, span
from tests.server.wire import Wire, encoded
from tests.support import frame

MISSPELT = "@BaseClass = Glows []\n@PointClass base(Glwos) = a []\n@SolidClass = worldspawn []"
LITERALS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}


def offering(**text_document):
    return Wire(capabilities={"textDocument": text_document})


def actions_at(document, **context):
    return {**document, "range": span(1, 18, 18), "context": {"diagnostics": [], **context}}


@pytest.mark.parametrize("is_offered", [True, False])
async def test_diagnostic_tags_need_their_capability(is_offered):
    tags = {"tagSupport": {"valueSet": [1]}} if is_offered else {}
    async with offering(publishDiagnostics=tags) as wire:
        wire.open(URI, "@BaseClass = Idle []\n@SolidClass = worldspawn []\n")
        await wire.until(lambda _: wire.published)
        assert ["tags" in x for x in wire.published[0]["diagnostics"]] == [is_offered]


async def test_a_client_without_action_literals_gets_only_commands(tmp_path):
    path = tmp_path / "a.fgd"
    path.write_bytes(MISSPELT.encode("utf-16"))
    async with Wire() as wire:
        assert wire.capabilities["codeActionProvider"] is True
        document = wire.open(path.as_uri(), MISSPELT)
        assert await wire.result(ACTIONS, actions_at(document)) == []
        (command,) = await wire.result(ACTIONS, actions_at(document) | {"range": span(0, 0, 0)})
        assert command["command"] == "fgd-lsp.saveAsUtf8"


@pytest.mark.parametrize("is_offered", [True, False])
async def test_a_preferred_action_needs_its_capability(is_offered):
    async with offering(codeAction={**LITERALS, "isPreferredSupport": is_offered}) as wire:
        first, *_ = await wire.result(ACTIONS, actions_at(wire.open(URI, MISSPELT)))
        assert ("isPreferred" in first) == is_offered


async def test_an_unknown_value_of_an_enumeration_is_ignored():
    foreign = {"range": span(0, 0, 1), "message": "of another tool", "severity": 9, "tags": [9]}
    async with offering(codeAction=LITERALS) as wire:
        params = actions_at(wire.open(URI, MISSPELT), triggerKind=9, diagnostics=[foreign])
        assert await wire.result(ACTIONS, params)


@pytest.mark.parametrize(("known", "bits"), [([], 0), (["abstract"], 2)])
async def test_only_known_token_modifiers_are_sent(known, bits):
    async with offering(semanticTokens={"tokenModifiers": known}) as wire:
        document = wire.open(URI, "@BaseClass = A []")
        tokens = await wire.result("textDocument/semanticTokens/full", document)
        assert max(tokens["data"][4::5]) == bits


@pytest.mark.parametrize(("offered", "kind"), [({}, 17), ({"valueSet": [19]}, 19)])
async def test_a_folder_is_a_file_to_a_client_that_lists_no_kinds(tmp_path, offered, kind):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts" / "a.fgd").write_text("")
    uri = (tmp_path / "mod.fgd").as_uri()
    async with offering(completion={"completionItemKind": offered}) as wire:
        wire.open(uri, '@include ""')
        found = await wire.result("textDocument/completion", at(0, 10, uri))
        assert [x["kind"] for x in found["items"] if x["label"].rstrip("/") == "parts"] == [kind]


async def test_documentation_is_a_string_unless_a_format_is_offered(tmp_path):
    (tmp_path / "mod.fgd").write_text('@SolidClass = worldspawn []\n@PointClass = a : "Help" []')
    uri = (tmp_path / "a.map").as_uri()
    async with Wire() as wire:
        wire.open(uri, '{\n"classname" "worldspawn"\n}\n{\n"classname" "a"\n}\n')
        items = await wire.result("textDocument/completion", at(4, 13, uri))
        assert {type(x["documentation"]) for x in items if "documentation" in x} == {str}


async def test_colours_are_never_null():
    async with Wire() as wire:
        document = wire.open("file:///nowhere/a.vmf", vmf())
        assert await wire.result("textDocument/documentColor", document) == []


async def test_edits_carry_the_version_of_an_open_file_and_null_for_another(tmp_path):
    (tmp_path / "base.fgd").write_text("@BaseClass = A []")
    uri, text = (tmp_path / "mod.fgd").as_uri(), '@include "base.fgd"\n@PointClass base(A) = b []'
    versioned = {"workspace": {"workspaceEdit": {"documentChanges": True}}}
    async with Wire(capabilities=versioned) as wire:
        wire.open(uri, "")
        wire.change(uri, 7, {"text": text})
        edit = await wire.result("textDocument/rename", at(1, 17, uri) | {"newName": "C"})
        documents = [change["textDocument"] for change in edit["documentChanges"]]
        assert {x["uri"]: x["version"] for x in documents} == {
            uri: 7,
            (tmp_path / "base.fgd").as_uri(): None,
        }


async def test_a_byte_that_is_not_utf8_takes_one_column():
    text = '@BaseClass = A : "caf\udce9" [] @PointClass base(A) = b []'
    column = text.index("A)")
    document = {"uri": URI, "languageId": "fgd", "version": 1, "text": text}
    opening = {"method": "textDocument/didOpen", "params": {"textDocument": document}}
    async with Wire(capabilities={"general": {"positionEncodings": ["utf-8"]}}) as wire:
        body = json.dumps(opening, ensure_ascii=False).encode(errors="surrogateescape")
        wire.reader.feed_data(frame(body))
        hover = await wire.result("textDocument/hover", at(0, column))
        assert hover["range"] == span(0, column, column + 1)


@pytest.mark.parametrize("is_granted", [True, False])
async def test_progress_is_reported_only_on_a_token_that_the_client_granted(tmp_path, is_granted):
    for number in range(20):
        (tmp_path / f"{number}.fgd").write_text("")
    capabilities = {"window": {"workDoneProgress": True}}
    async with Wire(capabilities=capabilities, rootUri=tmp_path.as_uri()) as wire:
        asked = await wire.request_for("window/workDoneProgress/create")
        answer = {"result": None} if is_granted else {"error": {"code": -32603, "message": "no"}}
        wire.reader.feed_data(encoded({"id": asked["id"], **answer}))
        await wire.result("workspace/symbol", {"query": ""})
        await asyncio.sleep(0.02)
    assert any(x.get("method") == "$/progress" for x in wire.received) == is_granted

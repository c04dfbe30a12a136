"""Whatever a client sends, each request gets exactly one reply and the session goes on."""

import asyncio
import json
import os
import subprocess

import pytest

from fgd_lsp.files import disk
from fgd_lsp.server.handlers import definition, hover
from fgd_lsp.server.session import diagnostics
from tests.server.editor import PATIENCE_SECONDS, SERVER_COMMAND
from tests.server.wire import Wire, encoded
from tests.support import frame

HOVER, ACTIONS = "textDocument/hover", "textDocument/codeAction"
URI, TEXT = "untitled:a", "@BaseClass = A []\n@PointClass base(A) = b []\n"
PARSE_ERROR, INVALID_REQUEST, NOT_FOUND, INVALID_PARAMS = -32700, -32600, -32601, -32602
INTERNAL_ERROR, NOT_INITIALIZED, CANCELLED, CONTENT_MODIFIED = -32603, -32002, -32800, -32801
INITIALIZE = {"id": 1, "method": "initialize", "params": {"capabilities": {}}}


def at(line, character, uri=URI):
    return {"textDocument": {"uri": uri}, "position": {"line": line, "character": character}}


def span(line, start, end):
    return {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}


async def test_malformed_messages():
    async with Wire() as wire:
        wire.open(URI, TEXT)
        for body in b"{", b"", b"\xff", b"[" * 100_000, b"[]", b"{}", b'{"id": [], "method": "x"}':
            wire.reader.feed_data(frame(body))
        wire.reader.feed_data(b"Content-Length: many\r\n\r\nnoise")
        wire.reader.feed_data(encoded({"id": "unasked", "result": 1}) + encoded({"id": "m"}))
        for method in "textDocument/didChange", "$/cancelRequest", "$/unknown":
            wire.notify(method, [1])
        wire.change("untitled:never-opened", 2, {"text": "x"})
        assert await wire.result(HOVER, at(0, 13))
        errors = [x["error"]["code"] for x in wire.received if "error" in x]
        assert errors == [PARSE_ERROR] * 4 + [INVALID_REQUEST] * 4
        assert not any(x.get("method") == "window/showMessage" for x in wire.received)


async def test_invalid_requests():
    async with Wire() as wire:
        assert await wire.error("textDocument/unheardOf") == NOT_FOUND
        for params in None, [], {"textDocument": {"uri": URI}}, at(-1, 0), at("x", 0):
            assert await wire.error(HOVER, params) == INVALID_PARAMS
        assert await wire.error("fgd/dialect", {}) == INVALID_PARAMS
        assert await wire.error("workspace/executeCommand", {"command": "x"}) == INVALID_PARAMS


async def test_a_notification_that_comes_with_an_id_is_answered():
    async with Wire() as wire:
        assert await wire.result("initialized", {}) is None


async def test_requests_out_of_order():
    async with Wire(initializes=False) as wire:
        assert await wire.error(HOVER, at(0, 0)) == NOT_INITIALIZED
        odd = {"textDocument": {"hover": {"contentFormat": ["html"]}}, "general": 7}
        assert await wire.result("initialize", {"capabilities": odd, "workspaceFolders": [None]})
        assert await wire.error("initialize", {"capabilities": {}}) == INVALID_REQUEST
        assert await wire.result("shutdown") is None
        assert await wire.error(HOVER, at(0, 0)) == INVALID_REQUEST


async def test_a_client_that_declares_nothing_gets_plain_answers():
    async with Wire() as wire:
        wire.open(URI, TEXT)
        assert (await wire.result(HOVER, at(1, 17)))["contents"]["kind"] == "plaintext"
        definition = await wire.result("textDocument/definition", at(1, 17))
        assert definition == [{"uri": URI, "range": span(0, 13, 14)}]
        assert not any("id" in x and "method" in x for x in wire.received)


async def test_positions_past_the_end():
    async with Wire() as wire:
        wire.open(URI, "@BaseClass = A\r\n[]")
        assert await wire.result(HOVER, at(999, 999)) is None
        wire.change(URI, 2, {"range": span(0, 99, 99), "text": "bc"})
        assert (await wire.result(HOVER, at(0, 999)))["range"] == span(0, 13, 16)


async def test_files_that_are_unopened_or_unreadable(tmp_path):
    (tmp_path / "a.fgd").write_text(TEXT)
    (tmp_path / "folder.fgd").mkdir()
    async with Wire() as wire:
        assert await wire.result(HOVER, at(0, 13, (tmp_path / "a.fgd").as_uri()))
        odd = [(tmp_path / name).as_uri() for name in ("gone.fgd", "folder.fgd")]
        for uri in *odd, "untitled:unopened", "", "file:///%00", "file:":
            assert await wire.result(HOVER, at(0, 13, uri)) is None


async def test_an_open_file_that_vanishes_keeps_its_text(tmp_path):
    path = tmp_path / "a.fgd"
    path.write_text(TEXT)
    async with Wire() as wire:
        wire.open(path.as_uri(), TEXT)
        assert await wire.result(HOVER, at(0, 13, path.as_uri()))
        path.unlink()
        wire.notify(
            "workspace/didChangeWatchedFiles", {"changes": [{"uri": path.as_uri(), "type": 3}]}
        )
        assert await wire.result(HOVER, at(0, 13, path.as_uri()))


@pytest.fixture
def endless_check(monkeypatch):
    """Checking a text that says `slow` never ends. The event is set once that has begun."""
    begun = asyncio.Event()

    def check(workspace, file):
        while "slow" in file.text:
            begun.set()
            yield
        return []

    monkeypatch.setattr(diagnostics, "diagnose_in_slices", check)
    return begun


async def test_long_work_can_be_overtaken_cancelled_and_outdated(endless_check):
    async with Wire() as wire:
        params = {
            **wire.open(URI, TEXT + "// slow"),
            "range": span(0, 0, 0),
            "context": {"diagnostics": []},
        }
        cancelled, outdated, queued = (wire.send(ACTIONS, params) for _ in range(3))
        wire.notify("$/cancelRequest", {"id": queued})
        await endless_check.wait()
        assert await wire.result(HOVER, at(0, 13))
        wire.notify("$/cancelRequest", {"id": cancelled})
        for id_ in queued, cancelled:
            assert (await wire.reply(id_))["error"]["code"] == CANCELLED
        wire.change(URI, 2, {"text": TEXT})
        assert (await wire.reply(outdated))["error"]["code"] == CONTENT_MODIFIED
        await wire.until(lambda _: wire.published)
        assert [x["version"] for x in wire.published] == [2]


async def test_a_running_request_is_answered_at_the_end_of_the_session(endless_check):
    async with Wire() as wire:
        params = {
            **wire.open(URI, "// slow"),
            "range": span(0, 0, 0),
            "context": {"diagnostics": []},
        }
        id_ = wire.send(ACTIONS, params)
        await endless_check.wait()
    assert (await wire.reply(id_))["error"]["code"] == CANCELLED


async def test_queued_edits_are_checked_once_and_the_edited_file_first():
    async with Wire() as wire:
        wire.open("untitled:other", "?")
        wire.open(URI, "")
        for version in range(2, 102):
            wire.change(URI, version, {"range": span(0, 0, 0), "text": " "})
        await wire.until(lambda _: len(wire.published) == 2)
        assert [(x["uri"], x["version"]) for x in wire.published] == [
            (URI, 101),
            ("untitled:other", 1),
        ]


async def test_a_request_is_about_the_text_that_it_arrived_on():
    async with Wire() as wire:
        wire.open(URI, TEXT)
        id_ = wire.send(HOVER, at(0, 13))
        wire.change(URI, 2, {"text": ""})
        assert (await wire.reply(id_))["result"]["range"] == span(0, 13, 14)


async def test_a_bug_costs_one_result_and_is_logged_with_its_request(monkeypatch, caplog):
    def check(workspace, file):
        assert "bug" not in file.text
        return real_check(workspace, file)

    real_check = diagnostics.diagnose_in_slices
    monkeypatch.setattr(diagnostics, "diagnose_in_slices", check)
    monkeypatch.setattr(hover, "hover_at", lambda *_: 1 / 0)
    monkeypatch.setattr(definition, "in_fgd", lambda *_: {"cannot be sent": {1}})
    async with Wire() as wire:
        wire.open(URI, "?")
        wire.open("untitled:b", "// bug")
        assert await wire.error(HOVER, at(3, 4)) == INTERNAL_ERROR
        assert await wire.error("textDocument/definition", at(0, 0)) == INTERNAL_ERROR
        await wire.until(lambda _: any(x["diagnostics"] for x in wire.published))
    assert "ZeroDivisionError" in caplog.text and "'line': 3, 'character': 4" in caplog.text
    assert "checking untitled:b failed" in caplog.text


async def test_a_windows_host(monkeypatch, tmp_path):
    (tmp_path / "my mod").mkdir()
    (tmp_path / "my mod" / "base.fgd").write_text("@BaseClass = Saved []")

    def translate(path):
        return str(tmp_path / path.lower().removeprefix("c:/").lstrip("/"))

    monkeypatch.setattr(disk._Host, "translate", staticmethod(translate))
    monkeypatch.setattr(disk._Host, "is_windows", True)
    async with Wire(rootUri="file:///c%3A/My%20Mod") as wire:

        async def definition():
            params = at(1, 18, "file:///C:/my%20mod/MOD.fgd")
            return [x["uri"] for x in await wire.result("textDocument/definition", params)]

        wire.open(
            "file:///c%3A/My%20Mod/mod.fgd",
            '@include ".\\BASE.FGD"\n@PointClass base(Saved) = a []',
        )
        assert await definition() == ["file:///c:/My%20Mod/base.fgd"]
        wire.open("file:///C%3A/My%20Mod/Base.fgd", "\n@BaseClass = Saved []")
        assert await definition() == ["file:///C%3A/My%20Mod/Base.fgd"]


async def test_one_file_under_two_spellings_keeps_both_texts(monkeypatch, tmp_path):
    monkeypatch.setattr(disk._Host, "translate", staticmethod(lambda _: str(tmp_path / "none")))
    monkeypatch.setattr(disk._Host, "is_windows", True)
    first, second = "file:///c%3A/Mod%20%C3%A9/a.fgd", "file:///C:/MOD É/A.FGD"
    async with Wire() as wire:

        async def outline(uri):
            symbols = await wire.result("textDocument/documentSymbol", at(0, 0, uri))
            return [(x["name"], x["location"]["uri"]) for x in symbols]

        wire.open(first, "@BaseClass = one []")
        wire.open(second, "@BaseClass = two []")
        wire.change(first, 2, {"range": span(0, 13, 13), "text": "n"})
        assert await outline(first) == [("none", first)]
        wire.change(second, 2, {"range": span(0, 16, 16), "text": "s"})
        assert await outline(second) == [("twos", second)]
        wire.notify("textDocument/didClose", {"textDocument": {"uri": second}})
        assert await outline(first) == [("none", first)]
        wire.notify("textDocument/didClose", {"textDocument": {"uri": first}})
        assert await outline(first) == []


async def test_messages_may_arrive_a_byte_at_a_time():
    body = '{"id": "é", "method": "shutdown"}'.encode()
    async with Wire() as wire:
        for byte in b"content-length:%d\r\nContent-Type: x\r\n\r\n%b" % (len(body), body):
            wire.reader.feed_data(bytes([byte]))
            await asyncio.sleep(0)
        assert (await wire.reply("é"))["result"] is None


@pytest.mark.parametrize(
    ("methods", "status"), [(("shutdown", "exit"), 0), (("exit",), 1), ((), 1)]
)
async def test_exit_status(methods, status):
    async with Wire() as wire:
        for method in methods:
            (wire.send if method == "shutdown" else wire.notify)(method)
    assert wire.status.result() == status


def test_input_that_the_event_loop_cannot_wait_on(tmp_path):
    """A file takes the route that a pipe takes on Windows."""
    path = tmp_path / "messages"
    path.write_bytes(encoded(INITIALIZE) + encoded({"method": "exit"}))
    with path.open("rb") as messages:
        run = subprocess.run(
            SERVER_COMMAND, stdin=messages, capture_output=True, timeout=PATIENCE_SECONDS
        )
    assert (run.returncode, run.stderr) == (1, b"")
    assert b'"fgd-lsp"' in run.stdout


def test_the_streams_are_binary():
    """In Windows' text mode, Ctrl+Z would end the input and line ends would change length."""
    odd_id = "é\r\n\x1a"
    body = f'{{"id": "{odd_id}", "method": "unknown"}}'.encode()
    messages = frame(body) + encoded({"method": "exit"})
    run = subprocess.run(
        SERVER_COMMAND, input=messages, capture_output=True, timeout=PATIENCE_SECONDS
    )
    reply = run.stdout.partition(b"\r\n\r\n")[2]
    assert run.stdout == frame(reply) and json.loads(reply)["id"] == odd_id


def test_a_closed_pipe_ends_the_server_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    pipes = {"stdin": subprocess.PIPE, "stdout": writing, "stderr": subprocess.PIPE}
    with subprocess.Popen(SERVER_COMMAND, **pipes) as server:
        os.close(writing)
        server.stdin.write(encoded(INITIALIZE))
        server.stdin.flush()
        assert server.wait(PATIENCE_SECONDS) == 1
        assert server.stderr.read() == b""

"""Each fault for which `wire/corrections.py` has a remedy, shown in a plain pygls server.

If a new pygls fails one of these, the remedy can go. `test_survival.py` has our own behaviour.
"""

import asyncio
import io
import json
import subprocess
import sys
import threading

import pytest
from lsprotocol import types
from pygls.io_ import StdoutWriter, run_async
from pygls.lsp.server import LanguageServer

from tests.server.editor import PATIENCE_SECONDS
from tests.server.wire import encoded
from tests.support import Frames, frame

URI = "untitled:a"
AT = {"textDocument": {"uri": URI}, "position": {"line": 0, "character": 0}}


def request(method, params=None, id_=1):
    return encoded({"id": id_, "method": method, "params": params})


def notification(method, params=None):
    return encoded({"method": method, "params": params})


def opening(text):
    document = {"uri": URI, "languageId": "fgd", "version": 1, "text": text}
    return notification(types.TEXT_DOCUMENT_DID_OPEN, {"textDocument": document})


def inserting(line, text):
    at = {"line": line, "character": 0}
    changes = [{"range": {"start": at, "end": at}, "text": text}]
    params = {"textDocument": {"uri": URI, "version": 2}, "contentChanges": changes}
    return notification(types.TEXT_DOCUMENT_DID_CHANGE, params)


INITIALIZE = request("initialize", {"capabilities": {}}, id_=0)
ASK = request("ask")


def stored_text(ls, _):
    return ls.workspace.get_text_document(URI).source


async def output_of(data, handler=lambda _: "answer"):
    server, reader, output = LanguageServer("plain", "0"), asyncio.StreamReader(), io.BytesIO()
    server.feature("ask")(handler)
    server.protocol.set_writer(StdoutWriter(output))
    reader.feed_data(data)
    reader.feed_eof()
    await run_async(threading.Event(), reader, server.protocol, None, server.report_server_error)
    for _ in range(5):
        await asyncio.sleep(0)
    return output.getvalue()


async def replies_to(data, **options):
    messages = map(json.loads, Frames().feed(await output_of(data, **options)))
    return [x.get("result", x.get("error")) for x in messages if x.get("id", 0) != 0]


async def test_a_sound_request_is_answered():
    assert await replies_to(INITIALIZE + ASK) == ["answer"]


@pytest.mark.parametrize(
    "data",
    [
        pytest.param(INITIALIZE + frame(b"{"), id="no JSON"),
        pytest.param(INITIALIZE + ASK.replace(b"null", b'"\xe9e"'), id="not UTF-8"),
        pytest.param(INITIALIZE + b"Content-Length: x\r\n\r\n{}" + ASK + ASK, id="broken header"),
        pytest.param(INITIALIZE + request("textDocument/hover", {}), id="invalid parameters"),
        pytest.param(
            INITIALIZE + request("textDocument/completion", {**AT, "context": {"triggerKind": 9}}),
            id="unknown value of an enumeration",
        ),
        pytest.param(INITIALIZE + request("initialized", {}), id="notification with an id"),
        pytest.param(INITIALIZE + request("shutdown", id_=0) + ASK, id="after shutdown"),
        pytest.param(
            request(
                "initialize",
                {"capabilities": {"textDocument": {"hover": {"contentFormat": ["html"]}}}},
            ),
            id="unknown capability",
        ),
    ],
)
async def test_no_reply(data):
    assert await replies_to(data) == []


async def test_no_reply_for_a_result_that_cannot_be_encoded():
    assert await replies_to(INITIALIZE + ASK, handler=lambda _: 1j) == []


async def test_a_request_runs_before_initialize():
    assert await replies_to(ASK) == ["answer"]


async def test_a_form_feed_sends_an_edit_to_the_wrong_line():
    data = INITIALIZE + opening("a\fb\nc") + inserting(1, "!") + ASK
    assert await replies_to(data, handler=stored_text) == ["a\f!b\nc"]


async def test_an_async_handler_sees_an_edit_that_came_after_its_request():
    async def handler(ls, params):
        return stored_text(ls, params)

    data = INITIALIZE + opening("a") + ASK + inserting(0, "!")
    assert await replies_to(data, handler=handler) == ["!a"]


async def test_a_lone_surrogate_is_sent():
    assert await replies_to(INITIALIZE + ASK, handler=lambda _: "\udce9") == ["\udce9"]


async def test_plain_json_cannot_be_published():
    def handler(ls, _):
        ls.protocol.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, {"uri": URI, "diagnostics": []})

    assert b"publishDiagnostics" not in await output_of(INITIALIZE + ASK, handler)


async def test_a_bug_shows_a_pop_up():
    output = await output_of(INITIALIZE + notification("ask"), lambda _: 1 / 0)
    assert b"window/showMessage" in output


def test_exit_without_shutdown_has_status_zero():
    code = "from pygls.lsp.server import LanguageServer; LanguageServer('plain', '0').start_io()"
    run = subprocess.run(
        [sys.executable, "-c", code],
        input=INITIALIZE + notification("exit"),
        capture_output=True,
        timeout=PATIENCE_SECONDS,
    )
    assert run.returncode == 0

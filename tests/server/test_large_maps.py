"""In which order the server answers while a large map is open. The benchmark has the times."""

import asyncio
import gc

import pytest

from fgd_lsp.files.source import SourceFile
from fgd_lsp.maps.document import Pair
from tests.maps.checking import GAME
from tests.maps.texts import entity, vmf
from tests.server.editor import PATIENCE_SECONDS
from tests.server.wire import Wire
from tests.support import frame

LAMPS = 4000
LARGE = vmf(*(entity("lamp", targetname=f"é😀{number}") for number in range(LAMPS)))
FGD = "@PointClass = lamp []" + GAME
WITHOUT_DECLARATION = {"includeDeclaration": False}
INVALID_REQUEST, CANCELLED, CONTENT_MODIFIED = -32600, -32800, -32801


def at(line, character):
    return {"line": line, "character": character}


def edit(start, end, text):
    return {"range": {"start": at(*start), "end": at(*end)}, "text": text}


async def open_fgd(wire, folder):
    (folder / "game.fgd").write_text(FGD)
    fgd = wire.open((folder / "game.fgd").as_uri(), FGD)
    await wire.until(lambda _: wire.published)
    return {**fgd, "position": at(0, 15)}


def first_lines(outline):
    return [(x.get("location") or x)["range"]["start"]["line"] for x in outline]


def order_of(wire, *ids):
    return [x["id"] for x in wire.received if "method" not in x and x["id"] in ids]


async def test_fgd_is_answered_while_a_map_is_read(tmp_path):
    async with Wire() as wire:
        fgd = await open_fgd(wire, tmp_path)
        level = wire.open((tmp_path / "level.vmf").as_uri(), LARGE)
        about_map = wire.send("textDocument/documentSymbol", level)
        hover = wire.send("textDocument/hover", fgd)
        outline = (await wire.reply(about_map))["result"]
        assert order_of(wire, about_map, hover) == [hover, about_map]
        assert [x["name"] for x in outline[1:]] == [f"é😀{number}" for number in range(LAMPS)]
        wire.change(level["textDocument"]["uri"], 2, edit((0, 0), (0, 0), "\n"))
        moved = await wire.result("textDocument/documentSymbol", level)
        assert first_lines(moved) == [line + 1 for line in first_lines(outline)]


async def test_edits_that_arrive_together_each_see_the_text_before_them(tmp_path):
    uri, text = (tmp_path / "level.vmf").as_uri(), 'entity { "classname" "a" }'
    async with Wire() as wire:
        level = wire.open(uri, text)
        await wire.result("textDocument/documentSymbol", level)
        for _ in range(20):
            wire.send("textDocument/hover", {**level, "position": at(0, 0)})
        wire.notify("textDocument/didClose", level)
        wire.open(uri, text.replace('"a"', '"b"'))
        wire.change(uri, 2, edit((0, 23), (0, 23), "c"))
        wire.change(uri, 3, {"range": "nowhere"})
        wire.change(uri, 4, edit((0, 24), (0, 24), "d"))
        outline = await wire.result("textDocument/documentSymbol", level)
        assert [each["name"] for each in outline] == ["bcd"]


async def test_references_wait_for_a_map_that_came_first(tmp_path):
    async with Wire() as wire:
        fgd = await open_fgd(wire, tmp_path)
        wire.open((tmp_path / "level.vmf").as_uri(), LARGE)
        references = wire.send("textDocument/references", fgd | {"context": WITHOUT_DECLARATION})
        found = (await wire.reply(references))["result"]
        assert sum(each["uri"].endswith(".vmf") for each in found) == LAMPS


async def test_edit_does_not_pass_a_request_that_waits_for_a_map(tmp_path):
    async with Wire() as wire:
        fgd = await open_fgd(wire, tmp_path)
        wire.open((tmp_path / "level.vmf").as_uri(), LARGE)
        rename = wire.send("textDocument/rename", fgd | {"newName": "torch"})
        wire.change(fgd["textDocument"]["uri"], 2, edit((0, 0), (0, 0), "\n"))
        assert (await wire.reply(rename))["error"]["code"] == CONTENT_MODIFIED


async def test_search_can_be_cancelled_from_behind_a_map(tmp_path):
    for number in range(5):
        (tmp_path / f"{number}.vmf").write_bytes(LARGE.encode())
    async with Wire() as wire:
        fgd = await open_fgd(wire, tmp_path)
        search = wire.send("textDocument/references", fgd | {"context": WITHOUT_DECLARATION})
        await wire.result("textDocument/hover", fgd)
        wire.open((tmp_path / "level.vmf").as_uri(), LARGE)
        wire.notify("$/cancelRequest", {"id": search})
        assert (await wire.reply(search))["error"]["code"] == CANCELLED


async def test_request_ends_when_its_map_is_closed(tmp_path):
    async with Wire() as wire:
        level = wire.open((tmp_path / "level.vmf").as_uri(), LARGE)
        outline = wire.send("textDocument/documentSymbol", level)
        wire.notify("textDocument/didClose", level)
        assert (await wire.reply(outline))["error"]["code"] == CONTENT_MODIFIED


@pytest.mark.parametrize("uri", ["untitled:closed-map", "file:///nowhere/closed-map.vmf"])
async def test_closed_map_leaves_the_memory(uri):
    async with Wire() as wire:
        document = {"uri": uri, "languageId": "vmf", "version": 1, "text": vmf()}
        wire.notify("textDocument/didOpen", {"textDocument": document})
        await wire.until(lambda _: wire.published)
        wire.notify("textDocument/didClose", {"textDocument": {"uri": uri}})
        await wire.until(lambda _: len(wire.published) > 1)
        await wire.result("shutdown")
        files = (each for each in gc.get_objects() if type(each) is SourceFile)
        assert [file for file in files if "closed-map" in file.path] == []


async def test_entities_of_a_closed_map_are_freed_without_another_message():
    def is_kept():
        return any(type(x) is Pair and x.value == "short-lived" for x in gc.get_objects())

    async with Wire() as wire:
        level = wire.open("file:///nowhere/a.vmf", vmf(entity("lamp", targetname="short-lived")))
        await wire.until(lambda _: wire.published)
        assert is_kept()
        wire.notify("textDocument/didClose", level)
        async with asyncio.timeout(PATIENCE_SECONDS):
            while is_kept():
                await asyncio.sleep(0.001)


async def test_shutdown_between_two_maps_strands_no_request(tmp_path):
    async with Wire() as wire:
        wire.open((tmp_path / "a.vmf").as_uri(), LARGE)
        wire.send("shutdown")
        level = wire.open((tmp_path / "b.vmf").as_uri(), LARGE)
        assert await wire.error("textDocument/documentSymbol", level) == INVALID_REQUEST


async def test_end_of_input_loses_no_message_behind_a_map(tmp_path):
    async with Wire() as wire:
        wire.open((tmp_path / "level.vmf").as_uri(), LARGE)
        wire.send("shutdown")
        wire.notify("exit")
    assert wire.status.result() == 0


async def test_broken_message_with_a_map_is_refused_and_the_next_answered():
    async with Wire() as wire:
        wire.reader.feed_data(frame(b'{"uri":"file:///a.vmf","text":"' + b"line\\n" * 100_000))
        await wire.result("shutdown")
        assert [x["error"]["code"] for x in wire.received if "error" in x] == [-32700]


async def test_fgd_gets_all_its_diagnostics_before_a_map_that_was_edited_later(tmp_path):
    (tmp_path / "broken.fgd").write_text("@PointClass = [")
    async with Wire() as wire:
        fgd = (await open_fgd(wire, tmp_path))["textDocument"]["uri"]
        level = wire.open((tmp_path / "level.vmf").as_uri(), LARGE)["textDocument"]["uri"]
        await wire.until(lambda _: wire.published[-1]["uri"] == level)
        wire.received.clear()
        wire.change(fgd, 2, edit((0, 0), (0, 0), '@include "broken.fgd"\n'))
        wire.change(level, 2, edit((0, 0), (0, 0), "\n"))
        await wire.until(lambda _: any(x["uri"] == level for x in wire.published))
        *of_fgd, _ = wire.published
        assert "broken.fgd has an error" in str(of_fgd[-1]["diagnostics"])


@pytest.mark.parametrize(
    "changes",
    [
        [edit((2, 23), (2, 24), "z"), edit((1, 23), (1, 24), "y"), edit((0, 23), (0, 24), "x")],
        [edit((0, 23), (0, 24), "x"), edit((1, 23), (1, 24), "y"), edit((2, 23), (2, 24), "z")],
        [
            edit((2, 23), (2, 24), "z"),
            edit((1, 23), (1, 24), "y"),
            edit((0, 0), (0, 0), "\n"),
            edit((1, 23), (1, 24), "x"),
        ],
        [
            edit((0, 0), (1, 0), ""),
            {"text": "".join(f'entity {{ "classname"  "{name}" }}\n' for name in "xqz")},
            edit((1, 23), (1, 24), "y"),
        ],
    ],
    ids=["upwards", "downwards", "both ways", "around a whole text"],
)
async def test_edits_of_one_change_apply_in_their_order(tmp_path, changes):
    text = "".join(f'entity {{ "classname"  "{name}" }}\r\n' for name in "abc")
    async with Wire() as wire:
        level = wire.open((tmp_path / "level.vmf").as_uri(), text)
        wire.change(level["textDocument"]["uri"], 2, *changes)
        outline = await wire.result("textDocument/documentSymbol", level)
        assert [each["name"] for each in outline] == ["x", "y", "z"]

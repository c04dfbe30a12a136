from lsprotocol import types

from tests.server.editor import has, uri_of
from tests.server.wire import Wire, encoded

BOOLEAN = '@PointClass = a [ on(boolean) : "On" : 1 ]\n'


def dialect(document):
    found = document.editor.request("fgd/dialect", {"textDocument": {"uri": document.uri}})
    return [editor.name for editor in found.editors], found.source, found.configurationUri


def test_target_editors_from_the_settings(editor):
    document = editor.open(BOOLEAN)
    assert dialect(document)[1:] == ("detected", None)
    editor.configure(editors=["hammer"])
    document.diagnostics(until=has("unsupported-type"))
    assert dialect(document) == (["hammer"], "settings", None)
    editor.configure(editors=["hammer"], rules={"unsupported-type": "off"})
    document.diagnostics(until=has())


def test_the_configuration_file_beats_the_settings(editor, tmp_path):
    editor.configure(editors=["hammer"])
    document = editor.open(f'//- fgd-lsp.toml\neditors = ["strata"]\n//- a.fgd\n{BOOLEAN}')
    assert dialect(document) == (["strata"], "configuration", uri_of(tmp_path / "fgd-lsp.toml"))


def test_a_map_has_the_dialect_of_its_game(editor):
    game = '[[games]]\nfgds = ["a.fgd"]\nmaps = ["*.vmf"]\neditors = ["hammer"]'
    document = editor.open(f"//- fgd-lsp.toml\n{game}\n//- a.fgd\n//- room.vmf\nworld\n{{\n}}\n")
    assert dialect(document)[:2] == (["hammer"], "configuration")


def test_paths_start_at_the_workspace_folder(editor):
    document = editor.open('//- bin/game.fgd\n//- mod/a.fgd\n@include "game.fgd"')
    document.diagnostics(until=has("missing-include"))
    editor.configure(includePaths=["bin"], editors=["hammer"])
    document.diagnostics(until=has())


def test_an_excluded_file_is_not_checked(editor):
    document = editor.open("//- old/a.fgd\n?")
    document.diagnostics(until=has("syntax-error"))
    editor.configure(exclude=["old"])
    document.diagnostics(until=has())


def test_a_change_without_values_makes_the_server_ask(editor):
    document = editor.open(BOOLEAN)
    editor.client.set_configuration({"editors": ["hammer"]}, section="fgd")
    editor.notify(types.WORKSPACE_DID_CHANGE_CONFIGURATION, types.DidChangeConfigurationParams({}))
    document.diagnostics(until=has("unsupported-type"))


def test_mistakes_are_told_once_and_other_keys_are_not_ours(editor):
    for encoding in "cp1251", "cp1252":
        editor.configure(
            editors=["hamer"], rules={"unused-bas": "off"}, encoding=encoding, python="x"
        )
    editor.open("").diagnostics()
    [told] = editor.client.messages
    assert "`hammer`" in told.message and "`unused-base`" in told.message
    assert "python" not in told.message


async def test_initialization_options_hold_where_the_settings_are_silent():
    async with Wire(initializationOptions={"editors": ["jack"]}) as wire:
        wire.notify("workspace/didChangeConfiguration", {"settings": {"fgd": {"editors": []}}})
        document = wire.open("untitled:a", "")
        assert (await wire.result("fgd/dialect", document))["editors"] == [
            {"name": "jack", "title": "J.A.C.K."}
        ]


async def test_the_first_diagnostics_wait_for_the_settings():
    async with Wire(capabilities={"workspace": {"configuration": True}}) as wire:
        document = wire.open("untitled:a", BOOLEAN)
        question = await wire.until(lambda x: x.get("method") == "workspace/configuration")
        assert await wire.result("fgd/dialect", document), "requests do not wait"
        wire.reader.feed_data(encoded({"id": question["id"], "result": [{"editors": ["hammer"]}]}))
        await wire.until(lambda _: wire.published)
        assert [x["code"] for x in wire.published[0]["diagnostics"]] == ["unsupported-type"]


async def test_a_client_that_never_gives_its_settings_gets_diagnostics_too():
    async with Wire(capabilities={"workspace": {"configuration": True}}) as wire:
        wire.open("untitled:a", "?")
        await wire.until(lambda _: wire.published)
        assert wire.published[0]["diagnostics"]

"""The server, over real pipes, with each spelling that clients give a Windows path."""

from pathlib import Path
from urllib.parse import quote

import pytest
from lsprotocol import types
from pygls.uris import to_fs_path

from tests.server.editor import Document, Editor, has
from tests.support import write_fixture

FOLDER = "My Mod \u00e9\u042f #1 100%"
MAIN = '@include "base.fgd"\r\n@PointClass base(Named, Gone) = a []\r\n'
SPELLINGS = {
    "VS Code": lambda path: f"file:///{path[0].lower()}%3A{quote(path[2:])}",
    "Neovim": lambda path: f"file:///{path[0].upper()}:{quote(path[2:])}",
    "Eglot": lambda path: f"file:///{path[0].lower()}%3a{quote(path[2:])}",
    "upper case": lambda path: f"file:///{quote(path.upper())}",
}


@pytest.fixture(scope="module")
def editor():
    editor = Editor()
    yield editor
    editor.stop()


def definition_from(editor, uri):
    document = Document(editor, uri, MAIN, cursor=MAIN.index("Named"))
    document.diagnostics(has("unknown-base"))
    (link,) = document.ask(types.TEXT_DOCUMENT_DEFINITION)
    return link.target_uri


@pytest.mark.parametrize("client", SPELLINGS)
def test_buffer_shadows_the_file_that_an_include_names(editor, tmp_path, client):
    write_fixture(tmp_path / FOLDER, f"{MAIN}//- base.fgd\n")
    editor.enter(tmp_path)
    base = SPELLINGS[client]((tmp_path / FOLDER / "base.fgd").as_posix())
    Document(editor, base, "@BaseClass = Named []")
    assert definition_from(editor, (tmp_path / FOLDER / "main.fgd").as_uri()) == base


@pytest.mark.parametrize("place", ["second_drive", "share"])
def test_file_and_its_include_on_different_drives(editor, tmp_path, request, place):
    elsewhere = request.getfixturevalue(place) / FOLDER
    for mod, game in (tmp_path / "mod", elsewhere / "game"), (elsewhere / "mod", tmp_path / "game"):
        base, _ = write_fixture(game, "//- base.fgd\n@BaseClass = Named []")
        toml = f"//- fgd-lsp.toml\ninclude-paths = ['{game}']"
        write_fixture(mod, f"{MAIN}{toml}")
        editor.enter(mod)
        assert Path(to_fs_path(definition_from(editor, (mod / "main.fgd").as_uri()))) == base
    editor.enter(tmp_path)

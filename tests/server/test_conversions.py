import pytest
from hypothesis import given
from hypothesis import strategies as st
from lsprotocol import types

from fgd_lsp.files import disk
from fgd_lsp.files.source import SourceFile
from fgd_lsp.server.wire.positions import Positions
from fgd_lsp.server.wire.uris import path_of, uri_of
from tests.server.editor import ENCODINGS


def file_with(text):
    file = SourceFile("untitled:a")
    file.set_text(text)
    return file


@given(st.text("aé€😀\r\n\x0c\x85\u2028\udc81", max_size=12), st.sampled_from(ENCODINGS))
def test_every_offset_survives_the_round_trip(text, encoding):
    file, positions = file_with(text), Positions(encoding)
    for offset in range(len(text) + 1):
        expected = offset - (offset > 0 and text[offset - 1 : offset + 1] == "\r\n")
        assert positions.offset(file, positions.position(file, offset)) == expected


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 7), ("utf-16", 4), ("utf-32", 3)])
def test_columns_count_the_units_of_the_encoding(encoding, column):
    assert Positions(encoding).line_and_column(file_with("\ré😀\x0cx"), 4) == (1, column)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_column_inside_a_character_means_its_start(encoding):
    assert Positions(encoding).offset(file_with("a😀b"), types.Position(0, 2)) == 1


@pytest.mark.parametrize(
    ("uri", "path"),
    [
        ("file:///c%3A/My%20Mod/a.fgd", "c:/My Mod/a.fgd"),
        ("file:///C:/My%20Mod/a.fgd", "c:/My Mod/a.fgd"),
        ("file:///C:\\Mod\\a.fgd", "c:/Mod/a.fgd"),
        ("file://C:/Mod/a.fgd", "c:/Mod/a.fgd"),
        ("file://localhost/c:/a.fgd", "c:/a.fgd"),
        ("file:///c%3A", "c:/"),
        ("file://server/share/a.fgd", "//server/share/a.fgd"),
        ("file://wsl%24/Debian/%C3%A9%20b.fgd", "//wsl$/Debian/é b.fgd"),
        ("FILE:///D:/Мод/a b.fgd", "d:/Мод/a b.fgd"),
        ("file:////server/share/a.fgd", "//server/share/a.fgd"),
        ("untitled:Untitled-1", "untitled:Untitled-1"),
    ],
)
def test_uris_on_windows(monkeypatch, uri, path):
    monkeypatch.setattr(disk._Host, "is_windows", True)
    assert path_of(uri) == path == path_of(uri_of(path))


@pytest.mark.parametrize(
    ("uri", "path"),
    [
        ("file:///home/%C3%A9%20%23%3F%25.fgd", "/home/é #?%.fgd"),
        ("file://localhost/a.fgd", "/a.fgd"),
        ("file:/a/../b.fgd", "/b.fgd"),
        ("file:///caf%E9.fgd", "/caf\udce9.fgd"),
        ("file:///c%3A/a.fgd", "/c:/a.fgd"),
    ],
)
def test_uris_elsewhere(monkeypatch, uri, path):
    monkeypatch.setattr(disk._Host, "is_windows", False)
    assert path_of(uri) == path == path_of(uri_of(path))

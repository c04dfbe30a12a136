"""Helpers that all tests share.

A fixture is FGD text. A line `//- name.fgd` starts another file, and `$0` marks the cursor.
"""

import contextlib
import csv
import json
import os
import re
import textwrap
from pathlib import Path
from typing import NamedTuple

import pytest

from fgd_lsp.cli.main import main
from fgd_lsp.files import disk
from fgd_lsp.files.source import SourceFile
from fgd_lsp.model.settings import Settings
from fgd_lsp.model.workspace import Workspace

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
CORPUS = SHARED / "corpus"

needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(), reason="the corpus of real files is not beside this checkout"
)


class Project(NamedTuple):
    workspace: Workspace
    file: SourceFile  # The one with the cursor, or else the last.
    offset: int | None
    folder: Path

    def named(self, name):
        return self.workspace.file(disk.absolute(str(self.folder / name)))

    @property
    def scope(self):
        return self.workspace.scope_of(self.file)


def split_fixture(fixture):
    parts = re.split(r"(?m)^//- (.+)\n", textwrap.dedent(fixture).lstrip("\n"))
    files = dict(zip(parts[1::2], parts[2::2], strict=True))
    return files if files and not parts[0] else {"main.fgd": parts[0], **files}


def write_fixture(folder, fixture):
    """Returns the path of the file with the cursor, or else of the last, and the cursor."""
    focus = offset = None
    for name, text in split_fixture(fixture).items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.replace("$0", "").encode())
        if offset is None:
            focus, offset = path, text.index("$0") if "$0" in text else None
    return focus, offset


def project(folder, fixture, *editors):
    path, offset = write_fixture(folder, fixture)
    workspace = Workspace((disk.absolute(str(folder)),), Settings(editors=editors))
    return Project(workspace, workspace.file(disk.absolute(str(path))), offset, folder)


def load(path, *editors, isolated=True):
    """A workspace and one file in it, as the command line would make them."""
    workspace = Workspace(overrides=Settings(editors=editors), isolated=isolated)
    return workspace, workspace.file(disk.absolute(str(path)))


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def run_cli(capsys, *arguments):
    capsys.readouterr()
    status = main([str(argument) for argument in arguments])
    return Outcome(status, *capsys.readouterr())


def make_link(path, target):
    """Windows reserves links for administrators, and Wine only pretends to make them."""
    with contextlib.suppress(OSError):
        path.symlink_to(target)
    if os.name == "nt" and not path.is_symlink():
        pytest.skip("this system makes no symbolic links")
    assert path.is_symlink()


def read_table(path):
    if not path.exists():
        return []
    with path.open(encoding="utf-8", errors="replace", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def corpus_fgds(*roles, database=False):
    """The corpus's FGDs; with `database`, also the 1,700 small files of HammerAddons."""
    return [
        CORPUS / row["path"]
        for row in read_table(CORPUS / "MANIFEST.tsv")
        if row["role"] in (roles or ("root", "part", "broken"))
        and (database or "hammeraddons" not in row["path"])
    ]


def frame(body):
    return b"Content-Length: %d\r\n\r\n%b" % (len(body), body)


class Frames:
    """Cuts what a server writes into the bodies of its messages."""

    def __init__(self):
        self._buffer = bytearray()

    def feed(self, data):
        self._buffer += data
        bodies = []
        while header := re.match(rb"(?s)Content-Length: (\d+).*?\r\n\r\n", self._buffer):
            end = header.end() + int(header[1])
            if end > len(self._buffer):
                break
            bodies.append(bytes(self._buffer[header.end() : end]))
            del self._buffer[:end]
        return bodies

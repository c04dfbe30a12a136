"""Real FGDs: the same tokens and classes, no worse a verdict, and nothing left to do.

A few folders of each dialect are tried. With WHOLE_CORPUS=1 all are, which takes some minutes.
"""

import os
import shutil
from fnmatch import fnmatch
from itertools import product

import pytest

from fgd_lsp.files import disk
from fgd_lsp.language.editors import EDITORS
from fgd_lsp.model.settings import Settings
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose
from fgd_lsp.rules.findings import ERROR
from fgd_lsp.syntax.decoding import decode
from tests.formatting.helpers import read_by_srctools, token_texts
from tests.support import CORPUS, corpus_fgds, needs_shared, run_cli

pytestmark = needs_shared
WHOLE = ("goldsrc/", "jack/", "quake/", "source/", "source2/", "srctools/")
SAMPLE = (
    *("goldsrc/spirit", "jack/quake3", "quake/copper", "quake/quake/", "source/sdk-2004/[bc]"),
    *("source2/valve-games/[lvp]", "srctools/srctools-fixtures", "srctools/hammeraddons/snippets"),
)


@pytest.mark.parametrize("glob", WHOLE if os.environ.get("WHOLE_CORPUS") else SAMPLE)
def test_formatting_real_files(glob, tmp_path, capsys):
    files = (path.relative_to(CORPUS / "fgd") for path in corpus_fgds(database=True))
    names = [name for name in files if fnmatch(name.as_posix(), f"{glob}*")]
    assert names
    old, new = tmp_path / "old", tmp_path / "new"
    for folder, name in product((old, new), names):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(CORPUS / "fgd" / name, folder / name)

    assert run_cli(capsys, "format", new).status == 0
    assert run_cli(capsys, "format", "--check", new).status == 0
    for name in names:
        check_same_text(old / name, new / name)
    assert classes_in(capsys, new, names) == classes_in(capsys, old, names)
    for before, after in zip(errors_in(old, names), errors_in(new, names), strict=True):
        assert after <= before


def check_same_text(old, new):
    (before, old_encoding), (after, new_encoding) = (decode(x.read_bytes()) for x in (old, new))
    assert new_encoding == old_encoding, new
    assert token_texts(after) == token_texts(before), new
    if (read := read_by_srctools(before)) is not None:
        assert read_by_srctools(after) == read, new


def classes_in(capsys, folder, names):
    # Each file of HammerAddons would load the whole database; srctools has compared those.
    dumps = (
        run_cli(capsys, "dump", folder / name).json["classes"]
        for name in names
        if "hammeraddons" not in name.parts
    )
    return [[{**found, "path": "", "line": 0} for found in classes] for classes in dumps]


def errors_in(folder, names):
    """For each editor and file, the codes of the errors."""
    workspace = Workspace(isolated=True)
    for editor in EDITORS:
        workspace.configure(Settings(editors=(editor,)))
        for name in names:
            file = workspace.file(disk.absolute(str(folder / name)))
            found = diagnose(workspace, file)
            yield {(editor, name, x.code) for x in found if x.severity == ERROR}

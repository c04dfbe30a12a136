"""Real maps against copies of their FGDs that have lost an included file or a much-used base."""

import re
from collections import Counter

import pytest

from fgd_lsp.files import disk
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose
from tests.support import CORPUS, needs_shared, read_table

pytestmark = needs_shared

MAPS = [row for row in read_table(CORPUS / "MANIFEST.tsv") if row["role"] == "map"]
FGDS = sorted({row["fgd"] for row in MAPS if row["fgd"].endswith(".fgd")})
BASES_REMOVED = 5


def findings(workspace, fgd):
    """By place, since a message counts its repeats and a damaged FGD may leave fewer."""
    found = Counter()
    for path in (disk.absolute(str(CORPUS / row["path"])) for row in MAPS if row["fgd"] == fgd):
        for each in diagnose(workspace, workspace.file(path)):
            if each.severity in ("error", "warning") or each.code == "map-undeclared-key":
                found[
                    path,
                    each.code,
                    each.severity,
                    re.sub(r" \(\d+ times.*|line \d+", "", each.message),
                ] += 1
    return found


def damages(scope):
    """Each as a file and what it then holds."""
    for file in scope.files:
        for link in (x for x in scope.load.links if x.file is file and x.target):
            yield file, file.text.replace(link.node.path.text, "gone.fgd")
    bases = sorted(scope.children, key=lambda base: -len(scope.children[base]))
    for base in bases[:BASES_REMOVED]:
        start, end = base.place.span
        yield base.file, f"{base.file.text[:start]}Gone{base.file.text[end:]}"


@pytest.mark.parametrize("fgd", FGDS)
def test_no_map_gains_a_warning_or_an_unknown_key(fgd):
    root = disk.absolute(str(CORPUS / fgd))
    workspace = Workspace(isolated=True, map_fgds=(root,))
    before = findings(workspace, fgd)
    for file, damaged in list(damages(workspace.scope_of(workspace.file(root)))):
        whole = file.text
        workspace.open(file.path, damaged)
        gained = findings(workspace, fgd) - before
        assert [x for x in gained if x[1] != "map-unloadable-fgd" or x[2] == "error"] == []
        workspace.open(file.path, whole)

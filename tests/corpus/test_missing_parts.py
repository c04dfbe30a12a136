"""Copies of the corpus that lack a file or a base: one cause must give one message."""

import shutil
from collections import Counter

import pytest

from fgd_lsp.files import disk
from fgd_lsp.model.settings import Settings
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose
from fgd_lsp.rules.findings import HINT, OFF
from fgd_lsp.rules.registry import all_rules
from fgd_lsp.syntax.nodes import ClassDeclaration, Include
from tests.corpus.verdicts import show
from tests.support import CORPUS, corpus_fgds, needs_shared

pytestmark = [needs_shared, pytest.mark.usefixtures("no_collector")]
MUCH_USED = 10
NO_HINTS = Settings(rules=tuple((x.name, OFF) for x in all_rules().values() if x.severity == HINT))
FOLDERS = sorted({x.parent for x in corpus_fgds("root") if "fixtures" not in str(x)})


class Copy:
    def __init__(self, folder, destination):
        shutil.copytree(folder, destination, copy_function=shutil.copyfile)
        destination.chmod(0o755)
        self.workspace = Workspace((disk.absolute(str(destination)),), overrides=NO_HINTS)
        paths = sorted(destination.glob("*.fgd"))
        self.files = [self.workspace.file(disk.absolute(str(path))) for path in paths]

    def findings(self, files):
        return Counter(
            (file.name, x.span, x.severity, x.code)
            for file in files
            for x in diagnose(self.workspace, file)
            if x.severity in ("error", "warning")
        )

    def others_than(self, removed):
        """Less the files that borrow from it with no `@include`: they cannot know what is gone."""
        return [x for x in self.files if x is not removed and not self._borrows(x, removed)]

    def _borrows(self, file, lender):
        scope = self.workspace.scope_of(file)
        own = scope.plan._replace(roots=scope.plan.roots[scope.plan.neighbours :], neighbours=0)
        return lender in scope.versions and lender not in self.workspace.scope_for(own).versions

    def nodes(self, kind):
        return [(f, x) for f in self.files for x in f.document.declarations if isinstance(x, kind)]


def name_of(folder):
    return folder.relative_to(CORPUS / "fgd").as_posix()


def included_in(folder):
    return [x for x in folder.glob("*.fgd") if b"@include" in x.read_bytes()]


@pytest.mark.parametrize("folder", list(filter(included_in, FOLDERS)), ids=name_of)
def test_a_missing_file_gives_one_error_for_each_include(tmp_path, capsys, folder):
    copy = Copy(folder, tmp_path / "game")
    before = copy.findings(copy.files)
    tried = 0
    for removed in copy.files:
        includes = [
            (file.name, node.locate(node.path.span), "error", "missing-include")
            for file, node in copy.nodes(Include)
            if node.path.text.lower() == removed.name.lower() and file is not removed
        ]
        if includes:
            path, rest = tmp_path / "game" / removed.name, copy.others_than(removed)
            path.rename(tmp_path / "removed")
            copy.workspace.changed_on_disk(removed.path)
            gained = copy.findings(rest) - before
            assert gained == Counter(includes), removed.name
            (tmp_path / "removed").rename(path)
            copy.workspace.changed_on_disk(removed.path)
            tried += 1
    show(capsys, f"{name_of(folder)}: {tried} files removed")


@pytest.mark.parametrize("folder", FOLDERS, ids=name_of)
def test_a_missing_base_gives_at_most_one_error_for_each_use(tmp_path, capsys, folder):
    copy = Copy(folder, tmp_path / "game")
    before = copy.findings(copy.files)
    uses = Counter(base.text for _, node in copy.nodes(ClassDeclaration) for base in node.bases)
    names = [name for name, count in uses.most_common() if count >= MUCH_USED]
    errors = 0
    for name in names:
        classes = copy.nodes(ClassDeclaration)
        texts = {file: file.text for file, node in classes if node.name == name}
        for number, (file, node) in enumerate(x for x in classes if x[1].name == name):
            # A blank of the same size keeps all else in its place, so only the heirs are relinked.
            start, end = node.locate(node.span)
            blank = f"@BaseClass=Z{number}[]".ljust(end - start)
            copy.workspace.set_text(file, file.text[:start] + blank + file.text[end:])
        gained = copy.findings(copy.files) - before
        assert {key[2:] for key in gained} <= {("error", "unknown-base")}, name
        assert gained.total() <= sum(n for x, n in uses.items() if x.lower() == name.lower()), name
        errors += gained.total()
        for file, text in texts.items():
            copy.workspace.set_text(file, text)
    assert errors or not names
    show(capsys, f"{name_of(folder)}: {len(names)} bases removed")

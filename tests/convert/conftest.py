import textwrap
from typing import NamedTuple

import pytest

from fgd_lsp.convert.losses import tally
from tests.convert.proof import Trial, dump
from tests.support import load, write_fixture


class Converted(NamedTuple):
    text: str  # Without its first line.
    reported: list[str]

    @property
    def words(self):
        return " ".join(self.text.split())

    def is_like(self, expected):
        assert self.text.expandtabs(4) == textwrap.dedent(expected).lstrip("\n")
        return True


@pytest.fixture
def converted(tmp_path):
    """Converts a fixture's last file, and proves the result before the test looks at it."""

    def run(fixture, source_editor, editor, diff_sees_all=True):
        path, _ = write_fixture(tmp_path, fixture)
        workspace, file = load(path, source_editor, isolated=False)
        scope = workspace.scope_of(file)
        trial = Trial(workspace, path, editor, tmp_path / editor)
        own = [symbol for symbol in scope.classes if not scope.is_neighbour(symbol.file)]
        assert trial.errors() == []
        assert trial.unreported(dump(scope, own)) == []
        changes = trial.changes(scope, own)
        assert trial.unreported_by_diff(changes) == []
        assert not diff_sees_all or trial.unseen_by_diff(changes, own) == []
        assert trial.is_stable()
        assert editor != "srctools" or trial.srctools_error() is None
        return Converted(trial.text.partition("\n")[2], tally(trial.result.losses))

    return run

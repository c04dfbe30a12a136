import json

import pytest

from tests.support import run_cli, write_fixture


@pytest.fixture
def diff(tmp_path, capsys, monkeypatch):
    """Runs `diff` on two texts. `others` is a fixture of further files, such as maps."""
    monkeypatch.chdir(tmp_path)

    def run(old, new, *arguments, others=None):
        write_fixture(tmp_path / "old", old)
        write_fixture(tmp_path / "new", new)
        if others:
            write_fixture(tmp_path, others)
        return run_cli(capsys, "diff", "old/main.fgd", "new/main.fgd", *arguments)

    return run


@pytest.fixture
def changes(diff):
    """Each change as `impact change class member`."""

    def run(old, new, *arguments):
        outcome = diff(old, new, "--format", "json", *arguments)
        rows = json.loads(outcome.out)
        assert outcome.status == any(row["impact"] == "breaking" for row in rows)
        fields = "impact", "change", "class", "member"
        return [" ".join(row[field] for field in fields if row[field]) for row in rows]

    return run

import io
import sys

import pytest

from tests.support import run_cli, write_fixture


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Writes a fixture, unless it is None, into the current folder, and runs a command."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("FORCE_COLOR", raising=False)

    def run(fixture, *arguments):
        if fixture is not None:
            write_fixture(tmp_path, fixture)
        return run_cli(capsys, *arguments)

    return run


@pytest.fixture
def pipe(capsysbinary, tmp_path, monkeypatch):
    """Runs a command on standard input. Its output stays bytes."""
    monkeypatch.chdir(tmp_path)

    def pipe(data, *arguments):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        return run_cli(capsysbinary, *arguments)

    return pipe

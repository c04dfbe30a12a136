import pytest

from tests.installs.machines import Computer
from tests.support import run_cli


@pytest.fixture
def computer(tmp_path, monkeypatch):
    built = Computer(tmp_path)
    for name, value in built.environment.items():
        monkeypatch.setenv(name, value)
    return built


@pytest.fixture
def check(capsys):
    """The errors and warnings of `fgd-lsp check`."""

    def run(*arguments):
        found = run_cli(capsys, "check", *arguments, "--format", "json").json
        return [x for x in found if x["severity"] in ("error", "warning")]

    return run


@pytest.fixture
def info(capsys):
    """The values of each section of `fgd-lsp info`."""

    def run(*arguments):
        found = run_cli(capsys, "info", *arguments, "--format", "json").json
        notes = "\n".join(found.pop("notes"))
        del found["path"]
        return {key: [x["value"] for x in found[key]] for key in found} | {"notes": notes}

    return run

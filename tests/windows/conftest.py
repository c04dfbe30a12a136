"""Tests of what only Windows does. `scripts/dev.py windows` runs them under Wine."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

collect_ignore_glob = [] if os.name == "nt" else ["*"]


@pytest.fixture
def under_wine():
    if not os.environ.get("FGD_LSP_UNDER_WINE"):
        pytest.skip("it needs the drives and the registry of `scripts/dev.py windows`")


def _scratch_in(root):
    folder = Path(tempfile.mkdtemp(dir=root))
    yield folder
    shutil.rmtree(folder)


@pytest.fixture
def second_drive(under_wine):
    yield from _scratch_in("D:\\")


@pytest.fixture
def share(under_wine):
    yield from _scratch_in("\\\\studio\\share\\")


@pytest.fixture
def program():
    """The launcher that pip has installed."""
    return str(Path(sys.executable).with_name("fgd-lsp.exe"))


@pytest.fixture
def launch(program, tmp_path):
    """Runs the program over real pipes, which carry bytes."""

    def launch(*arguments, data=b"", **environment):
        command = [program, *map(str, arguments)]
        return subprocess.run(
            command,
            input=data,
            capture_output=True,
            cwd=tmp_path,
            env=os.environ | environment,
            timeout=120,
        )

    return launch

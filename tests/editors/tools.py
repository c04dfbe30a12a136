"""Finds and runs the programs that scripts/install_editors.py installs."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
EDITORS = ROOT / "editors"
EXTENSION = EDITORS / "vscode"
TOOLS = ROOT / ".tools"

# The tests' own Python comes first, so that `fgd-lsp` is the one under test.
SEARCH_PATH = os.pathsep.join(
    [str(Path(sys.executable).parent), str(TOOLS / "bin"), os.environ.get("PATH", "")]
)


def program(name):
    found = shutil.which(name, path=SEARCH_PATH)
    return found or pytest.fail(f"{name} is missing: run scripts/install_editors.py", pytrace=False)


def installed(path):
    if not path.exists():
        pytest.fail(f"{path} is missing: run scripts/install_editors.py", pytrace=False)
    return path


def run(name, *arguments, cwd, **environment):
    """Return what the program prints, or fail the test with that."""
    result = subprocess.run(
        [program(name), *arguments],
        cwd=cwd,
        env={**os.environ, "PATH": SEARCH_PATH, **{k: str(v) for k, v in environment.items()}},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        timeout=900,
    )
    if result.returncode != 0:
        pytest.fail(f"{name} exited with {result.returncode}:\n{result.stdout}", pytrace=False)
    return result.stdout

"""These tests install the project as its users do, so they need git and a package index."""

import os
import shutil
import subprocess

import pytest

from tests.editors.tools import ROOT, SEARCH_PATH, program, run


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """A stand-in for the published repository: the tracked files as they are now, tagged `v0`."""
    folder = tmp_path_factory.mktemp("published")
    for name in filter(None, run("git", "ls-files", "-z", cwd=ROOT).split("\0")):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    author = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    for command in "init", "add --all", "commit --no-gpg-sign -m test", "tag --no-sign v0":
        run("git", *author, *command.split(), cwd=folder)
    return folder


@pytest.fixture
def mod(tmp_path):
    """A user's repository, whose `mistakes.fgd` has errors."""
    folder = shutil.copytree(ROOT / "examples", tmp_path / "my mod")
    run("git", "init", cwd=folder)
    return folder


@pytest.fixture
def attempt():
    """Runs a program that may fail, where it cannot import the checkout."""

    def attempt(name, *arguments, cwd, **environment):
        environment = {**os.environ, "PATH": SEARCH_PATH, "PYTHONPATH": "", **environment}
        return subprocess.run(
            [program(str(name)), *arguments],
            cwd=cwd,
            env={key: str(value) for key, value in environment.items()},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=900,
        )

    return attempt

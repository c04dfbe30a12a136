import fcntl
import json
import os
import shutil
import sys
import zipfile

import pytest

from tests.editors.tools import EXTENSION, HERE, installed, run


@pytest.fixture
def workspace(tmp_path):
    """A small mod, in a folder whose name needs escaping in a URI."""
    folder = shutil.copytree(HERE / "workspace", tmp_path / "my mod é")
    run("git", "init", "--quiet", cwd=folder)
    return folder


@pytest.fixture(scope="session")
def vsix(tmp_path_factory):
    """The packaged extension, built once even when several workers ask for it."""
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    package = shared / "extension.vsix"
    with (installed(EXTENSION / "node_modules") / ".build-lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not package.exists():
            run("npm", "run", "package", cwd=EXTENSION, PYTHON=sys.executable)
            version = json.loads((EXTENSION / "package.json").read_bytes())["version"]
            shutil.copy(EXTENSION / f"fgd-lsp-{version}.vsix", package)
    return package


@pytest.fixture(scope="session")
def packaged(vsix, tmp_path_factory):
    """The folder that installing the extension creates."""
    folder = tmp_path_factory.mktemp("packaged")
    with zipfile.ZipFile(vsix) as archive:
        archive.extractall(folder)
    return folder / "extension"

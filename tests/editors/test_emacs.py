import shutil

import pytest

from tests.editors.tools import EDITORS, HERE, run

MODE = EDITORS / "emacs" / "fgd-mode.el"


def emacs(workspace, *arguments):
    home = workspace.parent
    return run("emacs", "--batch", *arguments, cwd=workspace, HOME=home, LC_ALL="C.UTF-8")


def test_the_mode_byte_compiles_without_warnings(workspace):
    source = shutil.copy(MODE, workspace)
    strict = "(setq byte-compile-error-on-warn t)"
    output = emacs(workspace, "--eval", strict, "--funcall", "batch-byte-compile", source)
    assert "Warning" not in output
    assert (workspace / "fgd-mode.elc").exists()


@pytest.mark.parametrize("scenario", ["modes", "colours", "indentation", "eglot", "lsp-mode"])
def test_installed_package(workspace, scenario):
    install = f'(progn (package-initialize) (package-install-file "{MODE}"))'
    emacs(workspace, "--eval", install)
    test = f"(ert-run-tests-batch-and-exit 'fgd-test-{scenario})"
    output = emacs(workspace, "--load", HERE / "emacs.el", "--eval", test)
    assert "Ran 1 tests, 1 results as expected" in output

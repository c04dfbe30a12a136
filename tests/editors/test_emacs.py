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


def passes(workspace, scenario):
    """Install the mode as a package, then run one test of emacs.el in a new Emacs."""
    install = f'(progn (package-initialize) (package-install-file "{MODE}"))'
    emacs(workspace, "--eval", install)
    test = f"(ert-run-tests-batch-and-exit 'fgd-test-{scenario})"
    output = emacs(workspace, "--load", HERE / "emacs.el", "--eval", test)
    return "Ran 1 tests, 1 results as expected" in output


@pytest.mark.parametrize("scenario", ["modes", "colours", "indentation"])
def test_without_a_server(workspace, scenario):
    assert passes(workspace, scenario)


def test_eglot(workspace):
    # Eglot 1.9 does not decode UTF-8 in URIs.
    assert passes(workspace.rename(workspace.with_name("my mod")), "eglot")


def test_lsp_mode(workspace):
    # lsp-mode 8.0.0 counts an emoji as one UTF-16 unit, so its own edits land in the wrong place.
    for file in workspace.glob("*.fgd"):
        file.write_bytes(file.read_bytes().replace("💡".encode(), "☼".encode()))
    assert passes(workspace, "lsp-mode")

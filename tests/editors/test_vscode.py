"""Runs the extension's own tests, which are written for Node's test runner."""

import re
import sys

import pytest

from tests.editors.tools import EXTENSION, HERE, ROOT, TOOLS, installed, program, run


def node_test(file, **environment):
    installed(EXTENSION / "node_modules")
    output = run("node", "--test", "--test-reporter=tap", file, cwd=EXTENSION, **environment)
    assert re.search(r"^# pass [1-9]", output, re.M), output


def files(pattern):
    return [pytest.param(file, id=file.name) for file in sorted(EXTENSION.glob(pattern))]


@pytest.mark.parametrize("file", files("test/*.test.ts"))
def test_units(file):
    node_test(file)


def test_grammars_on_the_corpus():
    corpus = ROOT.parent / "shared" / "corpus"
    if not corpus.is_dir():
        pytest.skip("the corpus of real files is not beside this checkout")
    node_test("test/corpus.check.ts", CORPUS=corpus)


@pytest.mark.parametrize("file", files("test/e2e/*.e2e.ts"))
def test_in_code_server(file, vsix):
    node_test(
        file,
        VSIX=vsix,
        CODE_SERVER=installed(TOOLS / "code-server/node_modules/code-server/out/node/entry.js"),
        CHROMIUM=program("chromium"),
        PYTHON=sys.executable,
        WORKSPACE=HERE / "workspace",
    )

"""Servers are slow to launch, so tests share them. Each test has a workspace folder of its own."""

import pytest

from tests.server.editor import EMACS, ENCODINGS, NEOVIM, VS_CODE, Editor

_CLIENTS = {"utf-8": NEOVIM, "utf-16": VS_CODE, "utf-32": EMACS}


@pytest.fixture(scope="session")
def running_editors():
    running = {}
    yield running
    for editor in running.values():
        editor.stop()


@pytest.fixture
def connect(running_editors, tmp_path):
    """`connect(name, encoding)` gives an editor with one of pytest-lsp's recorded capabilities."""

    def connect(name=VS_CODE, encoding="utf-16"):
        if (name, encoding) not in running_editors:
            running_editors[name, encoding] = Editor(name, encoding)
        running_editors[name, encoding].enter(tmp_path)
        return running_editors[name, encoding]

    return connect


@pytest.fixture
def editor(connect):
    """VS Code, which counts columns in UTF-16."""
    return connect()


@pytest.fixture(params=ENCODINGS)
def any_editor(request, connect):
    """Runs a test as Neovim in UTF-8, as VS Code in UTF-16 and as Emacs in UTF-32."""
    return connect(_CLIENTS[request.param], request.param)

"""Drives a real server over stdio with pytest-lsp, as an editor would. Tests need no `await`.

def test_hover(editor):
    document = editor.open("@BaseClass = A []\\n@PointClass base($0A) = b []")
    assert "A" in document.ask(types.TEXT_DOCUMENT_HOVER).contents.value
"""

import asyncio
import re
import sys
import time
from pathlib import Path

from lsprotocol import types
from pygls.uris import from_fs_path, to_fs_path
from pytest_lsp import client_capabilities, make_test_lsp_client

from fgd_lsp.syntax.decoding import decode
from tests.support import write_fixture

SERVER_COMMAND = (sys.executable, "-m", "fgd_lsp", "--stdio")
ENCODINGS = ("utf-8", "utf-16", "utf-32")
VS_CODE, NEOVIM, EMACS = "visual-studio-code", "neovim", "emacs"
PATIENCE_SECONDS = 60
_LANGUAGES = {".vmf": "vmf", ".map": "quake-map", ".toml": "toml"}
_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Editor:
    """One server process. `client` is pytest-lsp's, with what the server has sent so far."""

    def __init__(self, name=VS_CODE, encoding="utf-16", options=None):
        self.encoding = encoding
        self.folder = None
        self.documents = {}
        self.published = []
        self.registrations = []
        self.loop = asyncio.new_event_loop()
        self.client = make_test_lsp_client()
        features = self.client.protocol.fm.features
        features[types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS] = self.published.append
        features[types.CLIENT_REGISTER_CAPABILITY] = lambda x: self.registrations.extend(
            x.registrations
        )
        for refresh in types.WORKSPACE_SEMANTIC_TOKENS_REFRESH, types.WORKSPACE_INLAY_HINT_REFRESH:
            features[refresh] = lambda _: None
        capabilities = client_capabilities(name) if isinstance(name, str) else name
        capabilities.general = types.GeneralClientCapabilities(position_encodings=[encoding])
        params = types.InitializeParams(capabilities, initialization_options=options)
        self.run(lambda: self.client.start_io(*SERVER_COMMAND, limit=1 << 26))
        self.capabilities = self.run(lambda: self.client.initialize_session(params)).capabilities

    def run(self, start):
        async def bounded():
            return await asyncio.wait_for(start(), PATIENCE_SECONDS)

        return self.loop.run_until_complete(bounded())

    def request(self, method, params):
        """`params` is an lsprotocol object. An error reply raises JsonRpcException."""
        return self.run(lambda: self.client.protocol.send_request_async(method, params))

    def notify(self, method, params):
        async def send():
            self.client.protocol.notify(method, params)

        self.run(send)

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (found := condition()):
            assert time.monotonic() < deadline, f"waited in vain; last: {self.published[-1:]}"
            self.run(lambda: asyncio.sleep(0.002))
        return found

    def enter(self, folder):
        """Closes all documents, forgets the settings, and makes this the only workspace folder."""
        for document in list(self.documents.values()):
            document.close()
        added, removed = (
            [types.WorkspaceFolder(uri_of(x), x.name)] if x else [] for x in (folder, self.folder)
        )
        event = types.WorkspaceFoldersChangeEvent(added, removed)
        self.notify(
            types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS,
            types.DidChangeWorkspaceFoldersParams(event),
        )
        self.folder = folder
        self.configure()
        self.client.messages.clear()

    def configure(self, **settings):
        self.client.set_configuration(settings, section="fgd")
        params = types.DidChangeConfigurationParams({"fgd": settings})
        self.notify(types.WORKSPACE_DID_CHANGE_CONFIGURATION, params)

    def open(self, fixture):
        """Writes a fixture (see tests/support.py), and opens its file with the cursor."""
        path, cursor = write_fixture(self.folder, fixture)
        return self.open_file(path, cursor)

    def open_file(self, path, cursor=None):
        uri = uri_of(self.folder / path)
        language = _LANGUAGES.get(Path(path).suffix, "fgd")
        return Document(self, uri, self.text_of(uri), language, cursor)

    def text_of(self, uri):
        if uri in self.documents:
            return self.documents[uri].text
        return decode(Path(to_fs_path(uri)).read_bytes())[0]

    def position(self, text, offset):
        lines = re.split(r"\r\n|\r|\n", text[:offset])
        codec, size = _UNITS[self.encoding]
        return types.Position(len(lines) - 1, len(lines[-1].encode(codec)) // size)

    def offset(self, text, position):
        """Fails on a position outside the text or inside a character."""
        parts = re.split(r"(\r\n|\r|\n)", text)
        codec, size = _UNITS[self.encoding]
        line = parts[2 * position.line].encode(codec)
        assert position.character * size <= len(line), f"{position} is past the end of its line"
        column = len(line[: position.character * size].decode(codec))
        return sum(map(len, parts[: 2 * position.line])) + column

    def text_at(self, uri, range_):
        text = self.text_of(uri)
        return text[self.offset(text, range_.start) : self.offset(text, range_.end)]

    def edited(self, uri, edits):
        """The text of a file after some TextEdits."""
        text = result = self.text_of(uri)
        spans = [(self.offset(text, x.range.start), self.offset(text, x.range.end)) for x in edits]
        limit = len(text)
        for (start, end), index in sorted(zip(spans, range(len(spans)), strict=True))[::-1]:
            assert start <= end <= limit, "edits overlap"
            result, limit = result[:start] + edits[index].new_text + result[end:], start
        return result

    def after(self, workspace_edit):
        """From each file's name to its text after a WorkspaceEdit."""
        changes = workspace_edit.changes or {
            change.text_document.uri: change.edits for change in workspace_edit.document_changes
        }
        return {
            Path(to_fs_path(uri) or uri).name: self.edited(uri, x) for uri, x in changes.items()
        }

    def stop(self):
        self.run(self.client.shutdown_session)
        self.run(self.client.stop)
        self.loop.close()


class Document:
    """An open buffer."""

    def __init__(self, editor, uri, text, language="fgd", cursor=None):
        self.editor, self.uri, self.text, self.cursor = editor, uri, text, cursor
        self.identifier = types.TextDocumentIdentifier(uri)
        self.version = 1
        editor.documents[uri] = self
        item = types.TextDocumentItem(uri, language, self.version, text)
        editor.notify(types.TEXT_DOCUMENT_DID_OPEN, types.DidOpenTextDocumentParams(item))

    @property
    def position(self):
        return self.editor.position(self.text, self.cursor)

    def range(self, start, end):
        return types.Range(*(self.editor.position(self.text, offset) for offset in (start, end)))

    def text_at(self, range_):
        return self.editor.text_at(self.uri, range_)

    def ask(self, method, **fields):
        """Sends a request about this document, at the cursor if the method takes a position."""
        known = types.METHOD_TO_TYPES.get(method)
        params_type = known[2] if known else types.TextDocumentPositionParams
        if hasattr(params_type, "position") and "position" not in fields:
            fields["position"] = self.position
        return self.editor.request(method, params_type(text_document=self.identifier, **fields))

    def replace(self, old, new):
        """Types `new` over the first `old`, and leaves the cursor after it."""
        start = self.text.index(old)
        change = types.TextDocumentContentChangePartial(self.range(start, start + len(old)), new)
        self.text, self.cursor = self.text.replace(old, new, 1), start + len(new)
        self.version += 1
        identifier = types.VersionedTextDocumentIdentifier(self.version, self.uri)
        params = types.DidChangeTextDocumentParams(identifier, [change])
        self.editor.notify(types.TEXT_DOCUMENT_DID_CHANGE, params)

    def diagnostics(self, until=lambda diagnostics: True):
        """The latest for this version of the text, once there are any that satisfy `until`."""

        def latest():
            sent = [x for x in self.editor.published if x.uri == self.uri][-1:]
            return [x for x in sent if x.version == self.version and until(x.diagnostics)]

        return list(self.editor.wait_until(latest)[0].diagnostics)

    def close(self):
        del self.editor.documents[self.uri]
        params = types.DidCloseTextDocumentParams(self.identifier)
        self.editor.notify(types.TEXT_DOCUMENT_DID_CLOSE, params)


def uri_of(path):
    return from_fs_path(str(path))


def has(*codes):
    """For `Document.diagnostics`: a test for exactly these codes."""
    return lambda diagnostics: sorted(x.code for x in diagnostics) == sorted(codes)

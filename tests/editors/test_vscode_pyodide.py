"""The packed server on the bundled Python, spoken to directly."""

import json
import subprocess
from contextlib import contextmanager

import pytest

from tests.editors.tools import EXTENSION, program
from tests.gamecode.games import GOLDSRC
from tests.support import write_fixture

MOD = '@include "base.fgd"\n@include "shared.fgd"\n@PointClass base(Stock, Shared) = lamp []\n'


class Session:
    def __init__(self, process):
        self.process = process

    def send(self, method, params=None, **fields):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **fields}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.process.stdin.flush()

    def receive(self, **wanted):
        while True:
            header = b"".join(iter(self._line, b"\r\n"))
            message = json.loads(self.process.stdout.read(int(header.split()[1])))
            if wanted.items() <= message.items():
                return message

    def _line(self):
        line = self.process.stdout.readline()
        assert line, "the server ended"
        return line

    def ask(self, method, params=None):
        self.send(method, params, id=method)
        return self.receive(id=method)["result"]

    def open(self, uri, text, language="fgd"):
        """Return the diagnostics."""
        document = {"uri": uri, "languageId": language, "version": 1, "text": text}
        self.send("textDocument/didOpen", {"textDocument": document})
        return self.diagnostics(uri)

    def diagnostics(self, uri):
        while True:
            published = self.receive(method="textDocument/publishDiagnostics")["params"]
            if published["uri"] == uri:
                return published["diagnostics"]


@contextmanager
def serving(*arguments, cwd, **initialize):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([program("node"), *arguments], cwd=cwd, **pipes) as process:
        try:
            session = Session(process)
            session.ask("initialize", {"capabilities": {}, **initialize})
            session.send("initialized", {})
            yield session
        finally:
            process.kill()


def test_includes_on_another_drive_and_on_a_share(packaged, tmp_path):
    # To Linux these are relative paths, so folders of such names stand in for Windows' own.
    files = {
        "c:/Mod é/mod.fgd": MOD,
        "d:/Game/bin/base.fgd": "@BaseClass = Stock []",
        "\\\\nas\\mods\\/shared.fgd": "@BaseClass = Shared []",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text(text)
    uri = "file:///c%3A/Mod%20%C3%A9/mod.fgd"
    with serving(
        EXTENSION / "test" / "windows-host.ts",
        packaged / "dist",
        cwd=tmp_path,
        rootUri="file:///c%3A/Mod%20%C3%A9",
        initializationOptions={"includePaths": ["d:\\Game\\bin", "\\\\nas\\mods"]},
    ) as session:
        found = session.open(uri, MOD + "@PointClass base(Missing) = other []")
        assert [item["code"] for item in found if item["severity"] == 1] == ["unknown-base"]

        def definition(character):
            at = {"textDocument": {"uri": uri}, "position": {"line": 2, "character": character}}
            return [place["uri"] for place in session.ask("textDocument/definition", at)]

        assert definition(18) == ["file:///d:/Game/bin/base.fgd"]
        assert definition(26) == ["file://nas/mods/shared.fgd"]


def test_a_code_page_that_was_not_loaded_before_the_snapshot(packaged, tmp_path):
    (tmp_path / "base.fgd").write_bytes('@BaseClass = Stock : "Фонарь" []'.encode("cp1251"))
    uri = (tmp_path / "mod.fgd").as_uri()
    launcher = packaged / "dist" / "run-on-pyodide.cjs"
    with serving(launcher, cwd=tmp_path, initializationOptions={"encoding": "cp1251"}) as session:
        session.open(uri, MOD)
        at = {"textDocument": {"uri": uri}, "position": {"line": 2, "character": 18}}
        assert "Фонарь" in session.ask("textDocument/hover", at)["contents"]["value"]


@pytest.mark.parametrize(
    "engine",
    [
        pytest.param(["--import", EXTENSION / "test" / "without-wasm-gc.mjs"], id="older"),
        pytest.param(["--experimental-wasm-jspi"], id="newer"),
    ],
)
def test_the_snapshot_runs_on_another_engine_than_made_it(packaged, tmp_path, engine):
    with serving(*engine, packaged / "dist" / "run-on-pyodide.cjs", cwd=tmp_path) as session:
        found = session.open((tmp_path / "mod.fgd").as_uri(), "@PointClass base(Missing) = a []")
        assert "unknown-base" in [item["code"] for item in found]


def test_the_process_ends_with_the_session(packaged, tmp_path):
    launcher = packaged / "dist" / "run-on-pyodide.cjs"
    with serving(launcher, cwd=tmp_path) as session:
        session.ask("shutdown")
        session.send("exit")
        assert session.process.wait(60) == 0
    with serving(launcher, cwd=tmp_path) as session:
        session.process.stdin.close()
        assert session.process.wait(60) == 1


@pytest.mark.parametrize(
    ("name", "language", "text"),
    [
        ("a.map", "quake-map", '{\n"classname" "worldspawn"\n}\n{\nENTITY\n}\n'),
        ("a.vmf", "vmf", 'world\n{\n"classname" "worldspawn"\n}\nentity\n{\nENTITY\n}\n'),
    ],
    ids=["map", "vmf"],
)
def test_a_map_is_checked_against_its_fgd(packaged, tmp_path, name, language, text):
    (tmp_path / "mod.fgd").write_text(
        "@SolidClass = worldspawn []\n@PointClass = lamp [ fuel(integer) ]"
    )
    text = text.replace("ENTITY", '"classname" "lamp"\n"origin" "0 0 0"\n"fuel" "lots"')
    launcher = packaged / "dist" / "run-on-pyodide.cjs"
    with serving(launcher, cwd=tmp_path, rootUri=tmp_path.as_uri()) as session:
        found = session.open((tmp_path / name).as_uri(), text, language)
        assert [item["code"] for item in found] == ["map-invalid-value"]


def test_a_large_map_is_opened_and_edited(packaged, tmp_path):
    uri, lines = (tmp_path / "level.map").as_uri(), 30_000
    text = '{\n"classname" "worldspawn"\n' + "// é😀 padding\n" * lines + '"fuel"\n}\n'
    end = {"line": lines + 2, "character": len('"fuel"')}
    change = {"range": {"start": end, "end": end}, "text": ' "1"'}
    with serving(packaged / "dist" / "run-on-pyodide.cjs", cwd=tmp_path) as session:
        assert "map-syntax-error" in str(session.open(uri, text, "quake-map"))
        params = {"textDocument": {"uri": uri, "version": 2}, "contentChanges": [change]}
        session.send("textDocument/didChange", params)
        assert [item for item in session.diagnostics(uri) if item["severity"] == 1] == []


def test_the_games_code_is_read_and_leads_to_its_line(packaged, tmp_path):
    fgd = "@PointClass = env_lamp [ delay(string) m_iGolw(integer) ]"
    path, _ = write_fixture(tmp_path, f"{GOLDSRC}//- mod.fgd\n{fgd}")
    launcher, uri = packaged / "dist" / "run-on-pyodide.cjs", path.as_uri()
    with serving(launcher, cwd=tmp_path, rootUri=tmp_path.as_uri()) as session:
        assert session.open(uri, fgd) == []
        assert [item["code"] for item in session.diagnostics(uri)] == ["key-not-in-code"]
        at = {"textDocument": {"uri": uri}, "position": {"line": 0, "character": 15}}
        [place] = session.ask("textDocument/implementation", at)
        assert place["uri"] == (tmp_path / "dlls" / "lamp.cpp").as_uri()
        assert place["range"]["start"] == {"line": 4, "character": 22}

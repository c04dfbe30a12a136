"""Installs the wheel, and the committed checkout by its git URL, and uses each as a user would."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import venv
from pathlib import Path
from typing import IO, Any

ROOT = Path(__file__).resolve().parent.parent
_HANG_SECONDS = 120


def try_install(requirement: str, folder: Path) -> None:
    venv.create(folder / "venv", with_pip=True)
    programs = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
    pip = [programs / "python", "-m", "pip", "--disable-pip-version-check"]
    subprocess.run([*pip, "install", "-q", requirement], cwd=folder, check=True)
    game = shutil.copytree(ROOT / "examples", folder / "game")
    check = [programs / "fgd-lsp", "check", "--format=json", "."]
    run = subprocess.run(check, cwd=game, capture_output=True, text=True)
    codes = {row["code"] for row in json.loads(run.stdout)}
    assert run.returncode == 1 and {"syntax-error", "unknown-base"} <= codes, run
    docs = [programs / "fgd-lsp", "docs", "lighthouse.fgd", "--output", folder / "site"]
    subprocess.run(docs, cwd=game, check=True, capture_output=True)
    assert _published_codes(programs / "fgd-lsp", game / "mistakes.fgd") == codes
    print(f"{requirement}: check, docs and the server work")


def _published_codes(program: Path, path: Path) -> set[str]:
    pipe = subprocess.PIPE
    with subprocess.Popen([program], cwd=path.parent, stdin=pipe, stdout=pipe) as server:
        assert server.stdin and server.stdout
        watchdog = threading.Timer(_HANG_SECONDS, server.kill)
        watchdog.daemon = True
        watchdog.start()
        _send(server.stdin, "initialize", {"capabilities": {}, "processId": None}, id=1)
        _receive(server.stdout, "id", 1)
        _send(server.stdin, "initialized", {})
        text = path.read_text(encoding="utf-8")
        document = {"uri": path.as_uri(), "languageId": "fgd", "version": 1, "text": text}
        _send(server.stdin, "textDocument/didOpen", {"textDocument": document})
        published = _receive(server.stdout, "method", "textDocument/publishDiagnostics")
        _send(server.stdin, "shutdown", None, id=2)
        _receive(server.stdout, "id", 2)
        _send(server.stdin, "exit", None)
        assert server.wait() == 0
    return {diagnostic["code"] for diagnostic in published["params"]["diagnostics"]}


def _send(stream: IO[bytes], method: str, params: object, **fields: int) -> None:
    body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **fields}).encode()
    stream.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    stream.flush()


def _receive(stream: IO[bytes], field: str, value: object) -> Any:
    """Skips the messages before the one that has this value."""
    while True:
        headers = {}
        while line := stream.readline().strip():
            name, _, content = line.partition(b":")
            headers[name] = content
        message = json.loads(stream.read(int(headers[b"Content-Length"])))
        if message.get(field) == value:
            return message


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        build = [sys.executable, "-m", "build", "--outdir", folder, ROOT]
        subprocess.run(build, check=True, stdout=subprocess.DEVNULL)
        (wheel,) = folder.glob("*.whl")
        try_install(str(wheel), folder / "wheel")
        try_install(f"git+{ROOT.as_uri()}", folder / "git")


if __name__ == "__main__":
    main()

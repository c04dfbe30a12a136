"""Pipes and consoles."""

import json
import subprocess
import sys

import pytest

from tests.support import write_fixture

CRATE = "\u042f\u0449\u0438\u043a"  # No Western code page has these.
BROKEN = f"@PointClass base({CRATE}) = a []\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1251", "utf-16"])
@pytest.mark.parametrize("command", ["format -", "check - --fix --ignore=file-encoding"])
def test_bytes_pass_through_unchanged(launch, command, encoding, line_end):
    # Text mode would take the control character for the end of the input.
    data = f"// \x1a {CRATE}\n@PointClass = a []\n".replace("\n", line_end).encode(encoding)
    assert launch(*command.split(), data=data).stdout == data


@pytest.mark.parametrize("code_page", ["", "cp437", "cp1251", "cp932"])
def test_text_report_survives_any_code_page(launch, tmp_path, code_page):
    write_fixture(tmp_path, f"//- \u00e9 {CRATE}.fgd\n{BROKEN}")
    done = launch("check", PYTHONIOENCODING=code_page)
    assert (done.returncode, done.stderr) == (1, b"")
    assert CRATE.encode(code_page or "mbcs", "backslashreplace") in done.stdout
    assert b"\x1b" not in done.stdout
    assert b"\r\r" not in done.stdout


def test_reports_for_programs_do_not_depend_on_the_code_page(launch, tmp_path):
    write_fixture(tmp_path, f"//- {CRATE}.fgd\n{BROKEN}@PointClass = b{CRATE} []\n//- new.fgd\n")
    name = f"{CRATE}.fgd"
    assert json.loads(launch("check", name, "--format=json").stdout)[0]["path"] == name
    assert f"file={name}," in launch("check", name, "--format=github").stdout.decode()
    assert CRATE in launch("diff", name, "new.fgd", "--format=markdown").stdout.decode()


def test_reader_that_leaves_early_causes_no_message(program, tmp_path):
    path, _ = write_fixture(tmp_path, "".join(f"@PointClass = c{n} []\n" for n in range(3000)))
    pipe = subprocess.PIPE
    with subprocess.Popen([program, "dump", path], stdin=pipe, stdout=pipe, stderr=pipe) as dump:
        dump.stdout.read(1)
        dump.stdout.close()
        assert (dump.stderr.read(), dump.wait()) == (b"", 2)


_IN_A_CONSOLE = """
import ctypes, json, pathlib
from fgd_lsp.cli.main import main
from fgd_lsp.cli.terminal import wants_color
kernel = ctypes.windll.kernel32
kernel.SetConsoleOutputCP(437)
console, mode, count = kernel.GetStdHandle(-11), ctypes.c_ulong(), ctypes.c_ulong()
kernel.SetConsoleMode(console, 3)  # As cmd.exe leaves it for the programs that it starts.
main(["check"])
screen = ctypes.create_unicode_buffer(2000)
kernel.ReadConsoleOutputCharacterW(console, screen, 1999, 0, ctypes.byref(count))
kernel.GetConsoleMode(console, ctypes.byref(mode))
pathlib.Path("seen.json").write_text(json.dumps([screen.value, mode.value, wants_color()]))
"""


def test_console_shows_all_letters_and_is_told_to_expect_colours(tmp_path, monkeypatch):
    for name in "NO_COLOR", "FORCE_COLOR", "TERM":
        monkeypatch.delenv(name, raising=False)
    write_fixture(tmp_path, BROKEN)
    subprocess.run(
        [sys.executable, "-c", _IN_A_CONSOLE],
        cwd=tmp_path,
        creationflags=subprocess.CREATE_NO_WINDOW,  # A console of its own, which is not shown.
        timeout=120,
        check=True,
    )
    screen, mode, has_colours = json.loads((tmp_path / "seen.json").read_bytes())
    assert CRATE in screen
    assert (has_colours, mode & 4) == (True, 4)

"""Names, drives and locks."""

import _winapi
import contextlib
import ctypes
import os
import subprocess
import threading
from pathlib import Path

import pytest

from fgd_lsp.files import disk
from tests.support import run_cli, write_fixture

BROKEN = "@PointClass base(Gone) = a []\n"
UNTIDY, TIDY = b"@PointClass  =  a []\r\n", b"@PointClass = a []\r\n"
FILE_SHARE_READ = 1


@pytest.fixture(autouse=True)
def _in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def found(capsys, *arguments):
    rows = run_cli(capsys, "check", *arguments, "--format=json").json
    return [(row["path"], row["code"]) for row in rows]


def test_wildcards_that_cmd_passes_on(program, tmp_path):
    level = '{\n"classname" "worldspawn"\n}\n{\n"classname" "lamp"\n}\n'
    write_fixture(tmp_path, f"//- A [1].FGD\n@SolidClass = worldspawn []\n//- maps/e1.map\n{level}")
    line = f'"{program}" check *.fgd maps\\e?.map --fgd *.fgd'
    done = subprocess.run(line, shell=True, input=b"", capture_output=True, timeout=120)
    assert b"map-unknown-class" in done.stdout
    assert b"in 2 files" in done.stdout


def test_one_file_under_many_spellings_is_checked_once(capsys, tmp_path):
    path, _ = write_fixture(tmp_path, f"//- My Mod \u00e9/main.fgd\n{BROKEN}")
    spellings = [str(path).upper(), str(path).lower(), path.as_posix(), f"\\\\?\\{path}"]
    spellings += [".\\My Mod \u00e9\\..\\MY MOD \u00c9", '.\\My Mod \u00e9"']
    assert found(capsys, path, *spellings) == [("My Mod \u00e9/main.fgd", "unknown-base")]


def test_short_name_of_a_folder_leads_to_its_includes(capsys, tmp_path):
    write_fixture(tmp_path, "//- Program Files/base.fgd\n@BaseClass = Gone []")
    short = ctypes.create_unicode_buffer(1000)
    ctypes.windll.kernel32.GetShortPathNameW(str(tmp_path / "Program Files"), short, len(short))
    folder = Path(short.value).as_posix()
    write_fixture(
        tmp_path, f'@include "base.fgd"\n{BROKEN}//- fgd-lsp.toml\ninclude-paths = ["{folder}"]'
    )
    assert found(capsys, "main.fgd") == []
    write_fixture(
        tmp_path, f'//- fgd-lsp.toml\n[[games]]\nfgds = ["{folder}/base.fgd", "main.fgd"]'
    )
    assert "unknown-base" not in dict(map(reversed, found(capsys, "main.fgd")))


@pytest.mark.parametrize("place", ["second_drive", "share"])
def test_include_elsewhere(capsys, tmp_path, request, place):
    game = request.getfixturevalue(place)
    base, _ = write_fixture(game, f"//- base.fgd\n@BaseClass = Named []\n{BROKEN}")
    mod = '@include "BASE.fgd"\n@PointClass base(Named) = b []\n'
    write_fixture(tmp_path, f"{mod}//- fgd-lsp.toml\ninclude-paths = ['{game}']")
    ((path, code),) = found(capsys, "main.fgd")
    assert (Path(path), code) == (base, "unknown-base")
    (log,) = run_cli(capsys, "check", "--format=sarif").json["runs"]
    uri = log["results"][0]["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
    assert uri.lower() == base.as_uri().lower()
    assert run_cli(capsys, "check", "--write-baseline=known.json").status == 0
    assert found(capsys, "--baseline=known.json") == []
    base.write_bytes(UNTIDY)
    assert (run_cli(capsys, "format", game).status, base.read_bytes()) == (0, TIDY)


@contextlib.contextmanager
def held_open(path, sharing):
    handle = _winapi.CreateFile(
        str(path), _winapi.GENERIC_READ, sharing, 0, _winapi.OPEN_EXISTING, 0, 0
    )
    try:
        yield
    finally:
        _winapi.CloseHandle(handle)


@pytest.mark.parametrize("sharing", [FILE_SHARE_READ, 0])
@pytest.mark.parametrize("command", ["format", "check --fix"])
def test_file_that_a_level_editor_holds_is_left_whole(capsys, tmp_path, command, sharing):
    data = UNTIDY + b'@PointClass = b [ c(string) "C" ]'
    (path := tmp_path / "a.fgd").write_bytes(data)
    with held_open(path, sharing):
        status, _, err = run_cli(capsys, *command.split(), "a.fgd")
    assert (status, "a.fgd: another program has it open" in err) == (2, True)
    assert [(x, x.read_bytes()) for x in tmp_path.iterdir()] == [(path, data)]


def test_file_that_is_held_for_a_moment_is_written(tmp_path):
    (path := tmp_path / "a.fgd").write_bytes(UNTIDY)
    threading.Timer(0.03, path.open("rb").close).start()
    disk.write_atomically(disk.absolute(str(path)), TIDY)
    assert path.read_bytes() == TIDY


def test_read_only_file_is_left_whole(capsys, tmp_path):
    (path := tmp_path / "a.fgd").write_bytes(UNTIDY)
    path.chmod(0o444)
    status, _, err = run_cli(capsys, "format")
    assert (status, "a.fgd: it is read-only" in err) == (2, True)
    assert [(x, x.read_bytes()) for x in tmp_path.iterdir()] == [(path, UNTIDY)]


def test_paths_over_260_characters(capsys, tmp_path):
    relative = Path(*["a long name " * 4 + "x"] * 6)
    deep = Path(f"\\\\?\\{tmp_path}") / relative
    write_fixture(deep, f'@include "base.fgd"\n{BROKEN}//- base.fgd\n@BaseClass  = Gone []\n')
    assert run_cli(capsys, "check").out.endswith("Found no problems in 2 files.\n")
    assert run_cli(capsys, "format").out.endswith("1 file formatted, 1 unchanged\n")
    assert run_cli(capsys, "docs", relative / "main.fgd", "--output", relative / "site").status == 0
    assert (deep / "site" / "index.html").is_file()


def test_classes_named_like_devices_get_pages(capsys, tmp_path):
    names = ["con", "AUX", "nul", "prn", "com1", "lpt9", "con.x", "Lamp", "lamp"]
    write_fixture(tmp_path, "".join(f'@PointClass = {x} : "This is {x}!" []\n' for x in names))
    assert run_cli(capsys, "docs", "main.fgd", "--output=site", "--editor=trenchbroom").status == 0
    pages = [x.read_text("utf-8") for x in (tmp_path / "site" / "classes").iterdir()]
    assert [sum(f"This is {x}!" in page for page in pages) for x in names] == [1] * len(names)


def test_junction_does_not_lead_a_search_in_circles(capsys, tmp_path):
    write_fixture(tmp_path, BROKEN)
    with contextlib.suppress(OSError):
        _winapi.CreateJunction(str(tmp_path), str(tmp_path / "loop"))
    if not os.path.exists(tmp_path / "loop" / "main.fgd"):
        pytest.skip("this system makes no junctions")
    assert found(capsys) == [("main.fgd", "unknown-base")]

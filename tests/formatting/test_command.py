import codecs
import errno
import os
import subprocess
import sys

import pytest
from hypothesis import given

from fgd_lsp.cli.unified_diff import unified_hunks
from fgd_lsp.files.source import SourceFile
from tests.formatting.helpers import edits_for, formatted
from tests.formatting.texts import spaced_texts
from tests.support import make_link, run_cli

UNTIDY = '\n@BaseClass=A:"é"[k(string)]'
TIDY = '@BaseClass = A : "é"\n[\n\tk(string)\n]\n'


@pytest.fixture
def untidy(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = tmp_path / "My Mod é.FGD"
    path.write_bytes(UNTIDY.encode())
    return path


def test_a_folder_is_formatted_in_place_less_what_is_excluded(untidy, tmp_path, capsys):
    others = [tmp_path / "vendor.fgd", tmp_path / "level.map"]
    for path in others:
        path.write_bytes(UNTIDY.encode())
    (tmp_path / "fgd-lsp.toml").write_text('exclude = ["vendor.fgd"]')
    outcome = run_cli(capsys, "format", ".")
    assert outcome == (0, "Formatted My Mod é.FGD\n1 file formatted, 0 unchanged\n", "")
    assert untidy.read_bytes() == TIDY.encode()
    assert [path.read_bytes() for path in others] == [UNTIDY.encode()] * 2


@pytest.mark.parametrize("flag", ["--check", "--diff"])
def test_a_trial_writes_nothing_and_exits_with_1_if_a_file_would_change(flag, untidy, capsys):
    outcome = run_cli(capsys, "format", flag, untidy)
    assert (outcome.status, untidy.read_bytes()) == (1, UNTIDY.encode())
    assert untidy.name in outcome.out
    untidy.write_bytes(TIDY.encode())
    assert run_cli(capsys, "format", flag, untidy).status == 0


def test_a_tidy_file_is_not_written(untidy, capsys):
    untidy.write_bytes(TIDY.encode())
    before = untidy.stat()
    assert run_cli(capsys, "format", untidy).out == "0 files formatted, 1 unchanged\n"
    assert (untidy.stat().st_ino, untidy.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


@pytest.mark.parametrize(
    ("mark", "codec", "letters"),
    [
        (codecs.BOM_UTF8, "utf-8", "é💡"),
        (codecs.BOM_UTF16_LE, "utf-16-le", "é💡"),
        (codecs.BOM_UTF16_BE, "utf-16-be", "é💡"),
        (b"", "utf-16-le", "é"),
        (b"", "cp1252", "é…"),
        (b"", "cp1251", "Ђѓќђ лампа"),
        (b"", "shift_jis", "照明"),
    ],
)
def test_every_byte_of_the_encoding_survives(mark, codec, letters, untidy, capsys):
    def saved(text):
        return mark + text.replace("é", letters).replace("\n", "\r\n").encode(codec)

    untidy.write_bytes(saved(UNTIDY))
    assert run_cli(capsys, "format", untidy).status == 0
    assert untidy.read_bytes() == saved(TIDY)


def test_bytes_that_cannot_be_written_back_stop_the_write(untidy, capsys):
    before = UNTIDY.replace("é", "\ud800").encode("utf-16", "surrogatepass")
    untidy.write_bytes(before)
    outcome = run_cli(capsys, "format", untidy)
    assert (outcome.status, untidy.read_bytes()) == (2, before)
    assert "cannot be written back" in outcome.err


def test_permissions_and_links_are_kept(untidy, tmp_path, capsys):
    untidy.chmod(0o640)
    mode = untidy.stat().st_mode
    link = tmp_path / "link.fgd"
    make_link(link, untidy)
    assert run_cli(capsys, "format", link, untidy).status == 0
    assert link.is_symlink()
    assert (untidy.read_bytes(), untidy.stat().st_mode) == (TIDY.encode(), mode)


def test_a_full_disk_leaves_the_old_file_whole(untidy, tmp_path, capsys, monkeypatch):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    outcome = run_cli(capsys, "format", untidy)
    assert outcome.status == 2
    assert outcome.err == "fgd-lsp: error: cannot write My Mod é.FGD: No space left on device\n"
    assert (untidy.read_bytes(), list(tmp_path.iterdir())) == (UNTIDY.encode(), [untidy])


def test_one_file_that_fails_does_not_stop_the_others(untidy, tmp_path, capsys):
    locked = tmp_path / "A.fgd"
    locked.write_bytes(UNTIDY.encode())
    locked.chmod(0o444)
    make_link(tmp_path / "B.fgd", "nowhere")
    with pytest.raises(FileNotFoundError) as missing:
        (tmp_path / "B.fgd").stat()
    (tmp_path / "level.vmf").write_text("world {}")
    outcome = run_cli(capsys, "format", "level.vmf", ".")
    assert outcome.status == 2
    assert outcome.err.splitlines() == [
        "fgd-lsp: error: level.vmf is not an FGD",
        "fgd-lsp: error: cannot write A.fgd: it is read-only",
        f"fgd-lsp: error: cannot read B.fgd: {missing.value.strerror}",
    ]
    assert (locked.read_bytes(), untidy.read_bytes()) == (UNTIDY.encode(), TIDY.encode())


def test_a_broken_configuration_stops_everything(untidy, tmp_path, capsys):
    (tmp_path / "fgd-lsp.toml").write_text('exclde = ["*.fgd"]')
    outcome = run_cli(capsys, "format", ".")
    assert (outcome.status, untidy.read_bytes()) == (2, UNTIDY.encode())
    assert "fgd-lsp.toml:1:" in outcome.err


def test_a_skipped_declaration_is_pointed_out(untidy, capsys):
    untidy.write_text('@BaseClass = A []\n@BaseClass = B [ k(string)  "K" ]\n')
    outcome = run_cli(capsys, "format", untidy)
    assert outcome.status == 0
    assert "FGD:2: skipped 1 declaration with a syntax error" in outcome.err


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "cp1252"])
@pytest.mark.parametrize(
    "text", [UNTIDY, f"\n\n{TIDY}", (TIDY * 3 + UNTIDY + "\n\n\n").replace("\n", "\r\n") * 2]
)
def test_git_applies_the_diff(text, codec, untidy):
    untidy.write_bytes(text.encode(codec))
    command = sys.executable, "-m", "fgd_lsp", "format", "--diff", untidy.name
    patch = subprocess.run(command, capture_output=True).stdout
    subprocess.run(["git", "-c", "core.autocrlf=false", "apply", "-p0"], input=patch, check=True)
    assert untidy.read_bytes() == formatted(text).encode(codec)


@given(spaced_texts())
def test_a_diff_leads_to_the_formatted_text(text):
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    file = SourceFile("/main.fgd")
    file.set_text(text)
    old, new, position = text.splitlines(keepends=True), [], 0
    patch = "".join(unified_hunks(file, edits_for(text)))
    for line in patch.replace("\n\\ No newline at end of file\n", "\f").splitlines(keepends=True):
        sign, rest = line[0], line[1:].rstrip("\f")
        if sign == "@":
            start = int(line[4:].partition(",")[0]) - 1
            new, position = new + old[position:start], start
        if sign in " -":
            assert old[position] == rest
            position += 1
        if sign in " +":
            new.append(rest)
    assert "".join(new + old[position:]) == formatted(text)


def test_a_diff_for_a_terminal_holds_no_escape_from_the_file(untidy, capsys, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.delenv("NO_COLOR", raising=False)
    untidy.write_text('@BaseClass=A:"\x1b[2J"[]\n')
    assert '\x1b[32m+@BaseClass = A : "\ufffd[2J" []\x1b[0m' in (
        run_cli(capsys, "format", "--diff", untidy).out.splitlines()
    )

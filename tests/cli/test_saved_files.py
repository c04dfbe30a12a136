"""Files as people save them give the same classes, and lose nothing when they are rewritten."""

import errno
import os

import pytest

from tests.support import make_link, run_cli

CLEAN = (
    '// Caf\u00e9\n@PointClass = crate : "Gro\u00df\u2026"\n[\n\tload(integer) : "Load" : 5\n]\n'
)
FIXABLE = CLEAN.replace(" : 5", ' : "5"')
FORMS = {
    "utf-8-sig": (CLEAN.encode("utf-8-sig"), "file-encoding"),
    "utf-16": (CLEAN.encode("utf-16"), "file-encoding"),
    "utf-16-be": (f"\ufeff{CLEAN}".encode("utf-16-be"), "file-encoding"),
    "utf-16 with no mark": (CLEAN.encode("utf-16-le"), "file-encoding"),
    "cp1252": (CLEAN.encode("cp1252"), None),
    "crlf": (CLEAN.replace("\n", "\r\n").encode(), None),
    "cr": (CLEAN.replace("\n", "\r").encode(), "file-encoding"),
    "mixed": (CLEAN.replace("\n", "\r\n", 2).encode(), None),
    "no final newline": (CLEAN.rstrip().encode(), None),
    "dos end mark": (f"{CLEAN}\x1a".encode(), "stray-character"),
    "no-break space": (CLEAN.replace(" = ", "\xa0=\xa0").encode(), "stray-character"),
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "My Mod \u00e9.FGD"


@pytest.mark.parametrize("form", FORMS)
def test_form_gives_the_same_classes(capsys, path, form):
    path.write_bytes(CLEAN.encode())
    expected = run_cli(capsys, "dump", path).json
    data, code = FORMS[form]
    path.write_bytes(data)
    assert run_cli(capsys, "dump", path).json == expected
    found = run_cli(capsys, "check", path.parent, "--editor=hammer", "--format=json").json
    assert {x["code"] for x in found} == ({code} if code else set())


@pytest.mark.parametrize("form", ["utf-8-sig", "utf-16", "dos end mark", "no-break space"])
def test_fix_gives_a_form_that_editors_read(capsys, path, form):
    path.write_bytes(FORMS[form][0])
    assert run_cli(capsys, "check", path, "--fix", "--editor=hammer").status == 0
    assert path.read_bytes() == CLEAN.encode()


@pytest.mark.parametrize("configuration", ["", 'encoding = "cp1251"'])
def test_fix_keeps_every_byte_of_a_code_page(capsys, path, configuration):
    (path.parent / "fgd-lsp.toml").write_text(configuration)
    comment = b"// " + bytes(range(0x80, 0x100)) + b"\r\n"
    path.write_bytes(comment + FIXABLE.replace("\n", "\r\n").encode("cp1252"))
    for _ in range(2):
        assert run_cli(capsys, "check", path, "--fix", "--editor=hammer").status == 0
        assert path.read_bytes() == comment + CLEAN.replace("\n", "\r\n").encode("cp1252")


def test_configured_code_page_is_read(capsys, path):
    word = "\u042f\u0449\u0438\u043a"
    (path.parent / "fgd-lsp.toml").write_text('encoding = "cp1251"')
    path.write_bytes(f'@PointClass = crate : "{word}" []'.encode("cp1251"))
    assert run_cli(capsys, "dump", path).json["classes"][0]["description"] == word


def test_fix_keeps_links_and_permissions(capsys, path):
    path.write_bytes(FIXABLE.encode())
    path.chmod(0o640)
    mode = path.stat().st_mode
    link = path.parent / "link.fgd"
    make_link(link, path)
    run_cli(capsys, "check", link, "--fix", "--editor=hammer")
    assert link.is_symlink()
    assert (path.read_bytes(), path.stat().st_mode) == (CLEAN.encode(), mode)


def test_full_disk_leaves_the_file_whole(capsys, path, monkeypatch):
    def fail(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    path.write_bytes(FIXABLE.encode())
    monkeypatch.setattr(os, "fsync", fail)
    outcome = run_cli(capsys, "check", path, "--fix", "--editor=hammer")
    assert (outcome.status, "No space left" in outcome.err) == (2, True)
    assert [(x, x.read_bytes()) for x in path.parent.iterdir()] == [(path, FIXABLE.encode())]


def test_file_that_cannot_be_decoded_whole_is_not_rewritten(capsys, path):
    data = FIXABLE.encode("utf-16") + b"\x00"
    path.write_bytes(data)
    assert run_cli(capsys, "check", path, "--fix").status == 2
    assert path.read_bytes() == data

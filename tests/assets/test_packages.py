import random
import struct
import zipfile

import pytest
from srctools.vpk import VPK

from fgd_lsp.files import disk
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.installs.packages import read_package
from tests.assets.packing import write_package, write_pak, write_vpk

NAMES = ["models/props/crate.mdl", "models/props/crate.dx90.vtx", "sound/a b.wav", "top.txt", "a/b"]
FILES = ["pak01_dir.vpk", "single.vpk", "pak0.pak", "pak0.pk3"]


def read(path):
    return run_to_end(read_package(disk.absolute(str(path))))


def listed(path):
    package = read(path)
    assert package.problem is None
    return {
        folder + name
        for folder, entries in package.folders.items()
        for name in entries
        if not name.endswith("/")
    }


@pytest.mark.parametrize("name", FILES)
def test_every_name_is_listed(tmp_path, name):
    assert listed(write_package(tmp_path / name, NAMES)) == set(NAMES)


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("size", [0, 10, 5000])
def test_a_vpk_is_read_as_srctools_reads_it(tmp_path, version, size):
    path = tmp_path / "pak01_dir.vpk"
    write_vpk(path, NAMES, b"\0\xff" * size)
    if version == 2:
        data = path.read_bytes()
        path.write_bytes(data[:4] + struct.pack("<I", 2) + data[8:12] + bytes(16) + data[12:])
    assert listed(path) == set(VPK(str(path)).filenames())


@pytest.mark.parametrize("count", [1, 8, 9, 72])
@pytest.mark.parametrize("daikatana", [False, True])
def test_the_two_kinds_of_pak_are_told_apart(tmp_path, count, daikatana):
    names = {f"models/{number}.mdl" for number in range(count)}
    write_pak(tmp_path / "a.pak", names, daikatana)
    assert listed(tmp_path / "a.pak") == names


def test_a_zip_may_have_a_comment_folders_backslashes_and_large_sizes(tmp_path, monkeypatch):
    monkeypatch.setattr(zipfile, "ZIP_FILECOUNT_LIMIT", 1)
    with zipfile.ZipFile(tmp_path / "a.pak", "w") as package:
        package.comment = b"Made by hand"
        package.mkdir("Models")
        package.writestr("Models\\Rat.md3", "data")
    assert b"PK\6\6" in (tmp_path / "a.pak").read_bytes()
    folders = read(tmp_path / "a.pak").folders
    assert folders == {"": {"models/": "Models/"}, "models/": {"rat.md3": "Rat.md3"}}


@pytest.mark.parametrize("name", FILES)
def test_a_package_that_is_cut_anywhere_says_so(tmp_path, name):
    path = write_package(tmp_path / name, NAMES[:2])
    data = path.read_bytes()
    for end in range(len(data)):
        path.write_bytes(data[:end])
        assert "cut short" in read(path).problem


@pytest.mark.parametrize(
    ("data", "problem"),
    [
        (struct.pack("<III", 0x55AA1234, 1, 0xFFFFFFFF), "claims to be larger"),
        (struct.pack("<III", 0x55AA1234, 196610, 0), "unknown version"),
        (struct.pack("<III", 0x55AA1234, 1, 5) + b"mdl\0a", "damaged"),
        (struct.pack("<4sII", b"PACK", 12, 0xFFFFFFC0), "claims to be larger"),
        (struct.pack("<4sII56sII", b"PACK", 12, 64, b"a", 0, 1 << 31), "claims to be larger"),
        (struct.pack("<4s8xI6x", b"PK\5\6", 1 << 31), "claims to be larger"),
        (b"version https://git-lfs.github.com/spec/v1\n", "no VPK, PAK or ZIP"),
    ],
)
def test_absurd_contents_get_one_reason(tmp_path, data, problem):
    (tmp_path / "a.pak").write_bytes(data)
    assert problem in read(tmp_path / "a.pak").problem


def test_a_directory_past_the_limit_is_not_read(tmp_path):
    with open(tmp_path / "a.pak", "wb") as file:
        file.write(struct.pack("<4sII", b"PACK", 12, 1 << 27))
        file.truncate(1 << 28)
    assert "limit of 64 MB" in read(tmp_path / "a.pak").problem


@pytest.mark.parametrize("name", FILES)
def test_random_damage_gives_a_listing_or_a_reason(tmp_path, name):
    path = write_package(tmp_path / name, NAMES)
    data, chance, problems = path.read_bytes(), random.Random(1), set()
    for _ in range(200):
        damaged = bytearray(data)
        for _ in range(3):
            damaged[chance.randrange(len(data))] = chance.choice(b"\0\xff/.a")
        path.write_bytes(damaged)
        problems.add(read(path).problem)
    assert None in problems
    assert len(problems) > 1

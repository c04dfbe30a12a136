"""Writes small packages. A VPK is written by srctools, and a PK3 by the standard library."""

import struct
import zipfile

from srctools.vpk import VPK


def write_package(path, names):
    path.parent.mkdir(parents=True, exist_ok=True)
    {".vpk": write_vpk, ".pak": write_pak, ".pk3": write_pk3}[path.suffix](path, names)
    return path


def write_vpk(path, names, data=b"data"):
    with VPK(str(path), mode="w") as package:
        for name in names:
            package.add_file(name, data)


def write_pak(path, names, daikatana=False):
    packing = struct.pack("<II", 4, 1) * daikatana
    size = 4000 if daikatana else 4
    table = b"".join(struct.pack("<56sII", x.encode(), 12, size) + packing for x in names)
    path.write_bytes(struct.pack("<4sII", b"PACK", 16, len(table)) + b"data" + table)


def write_pk3(path, names):
    with zipfile.ZipFile(path, "w") as package:
        for name in names:
            package.writestr(name, "data")

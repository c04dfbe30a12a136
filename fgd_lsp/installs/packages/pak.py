"""The packages of Quake, Quake 2, Half-Life and Daikatana: a table of names and places."""

from struct import Struct

from fgd_lsp.installs.packages.archive import GARBLED, Archive, DamageError, Entries, split_path

MAGIC = b"PACK"
_HEADER = Struct("<4xII")
_ENTRY = Struct("<56sII")
# Daikatana uses the same mark, and adds the packed size and whether the file is packed.
_DAIKATANA_ENTRY = Struct("<56sIIII")


def entries(archive: Archive) -> Entries:
    table = archive.read(*archive.unpack(_HEADER, 0))
    layout = _DAIKATANA_ENTRY if _is_daikatana(table) else _ENTRY
    if len(table) % layout.size:
        raise DamageError(GARBLED)
    for path, offset, size, *packing in layout.iter_unpack(table):
        archive.require(offset + (packing[0] if packing and packing[1] else size))
        yield split_path(path.partition(b"\0")[0])


def _is_daikatana(table: bytes) -> bool:
    """In the usual layout, the second name starts where this one has a 0 or a 1."""
    if len(table) % _DAIKATANA_ENTRY.size:
        return False
    rows = _DAIKATANA_ENTRY.iter_unpack(table)
    return all(path[0] >= ord(" ") and is_packed <= 1 for path, *_, is_packed in rows)

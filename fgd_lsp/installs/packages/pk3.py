"""ZIP files. `zipfile` would list one in a single step, which the server could not interrupt."""

from struct import Struct

from fgd_lsp.installs.packages.archive import (
    CUT_SHORT,
    GARBLED,
    Archive,
    DamageError,
    Entries,
    split_path,
)

_END = Struct("<12xI6x")  # The size of the directory, which lies just before this record.
_END_64 = Struct("<40xQ8x4s16x")  # Stands before it in a large file, with the mark of its locator.
_ENTRY = Struct("<4s16xI4xHHH8xI")  # Mark, packed size, the sizes of three texts, and offset.
_LONGEST_COMMENT = 0xFFFF
_SEE_ZIP64 = 0xFFFFFFFF


def entries(archive: Archive) -> Entries:
    table, position = _directory(archive), 0
    while position < len(table):
        if position + _ENTRY.size > len(table) or not table.startswith(b"PK\1\2", position):
            raise DamageError(GARBLED)
        _, size, name_size, extra_size, comment_size, offset = _ENTRY.unpack_from(table, position)
        if _SEE_ZIP64 not in (size, offset):
            archive.require(offset + size)
        position += _ENTRY.size
        folder, name = split_path(table[position : position + name_size])
        position += name_size + extra_size + comment_size
        if name:
            yield folder, name


def _directory(archive: Archive) -> bytes:
    start = max(archive.size - _END.size - _LONGEST_COMMENT, 0)
    found = archive.read(start, archive.size - start).rfind(b"PK\5\6")
    if found < 0:
        is_zip = archive.start.startswith(b"PK") or archive.size < _END.size
        raise DamageError(CUT_SHORT if is_zip else "it is no VPK, PAK or ZIP file")
    end = start + found
    (size,) = archive.unpack(_END, end)
    if end >= _END_64.size:
        large_size, mark = archive.unpack(_END_64, end - _END_64.size)
        if mark == b"PK\6\7":
            end, size = end - _END_64.size, large_size
    return archive.read(end - size, size)

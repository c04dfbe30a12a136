"""Valve's packages, versions 1 and 2. The directory is a tree of suffixes, folders and stems."""

from struct import Struct, error

from fgd_lsp.installs.packages.archive import GARBLED, Archive, DamageError, Entries

MAGIC = b"\x34\x12\xaa\x55"
_HEADER = Struct("<4xII")  # The version, and the size of the tree.
_SECTIONS = Struct("<4I")  # In version 2, the sizes of what follows the tree.
_ENTRY = Struct("<4xHHIIH")  # Bytes held in the tree, archive, offset, size, and an end mark.
_THIS_ARCHIVE, _END_MARK = 0x7FFF, 0xFFFF
_NOTHING = " "  # Stands for the top folder, and for no suffix.


def entries(archive: Archive) -> Entries:
    version, size = archive.unpack(_HEADER, 0)
    if version not in (1, 2):
        raise DamageError(f"it is a VPK of the unknown version {version}")
    start = _HEADER.size + (_SECTIONS.size if version == 2 else 0)
    tree = archive.read(start, size)
    if version == 2:
        archive.require(start + size + sum(archive.unpack(_SECTIONS, _HEADER.size)))
    position = 0

    def word() -> str:
        nonlocal position
        begin, position = position, tree.index(0, position) + 1
        return tree[begin : position - 1].decode(errors="replace")

    try:
        while position < size and (suffix := word()):
            ending = "" if suffix == _NOTHING else f".{suffix}"
            while folder := word():
                folder = "" if folder == _NOTHING else folder.replace("\\", "/")
                while stem := word():
                    held, part, offset, length, mark = _ENTRY.unpack_from(tree, position)
                    position += _ENTRY.size + held
                    if mark != _END_MARK:
                        raise DamageError(GARBLED)
                    if part == _THIS_ARCHIVE and length:
                        archive.require(start + size + offset + length)
                    yield folder, ending if stem == _NOTHING else stem + ending
    except (ValueError, error) as cause:
        raise DamageError(GARBLED) from cause

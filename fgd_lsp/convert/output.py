"""A result on the disk."""

from fgd_lsp.files import disk, paths
from fgd_lsp.files.limits import MAX_MAP_BYTES


def is_current(path: str, data: bytes) -> bool:
    try:
        stored = disk.read_bytes(path, MAX_MAP_BYTES)
    except OSError:
        return False
    # Git on Windows may have changed the line ends, which is no edit.
    return stored.replace(b"\r\n", b"\n") == data.replace(b"\r\n", b"\n")


def write(path: str, data: bytes) -> None:
    """Raises OSError. A file that is current keeps its date, so that no build or editor reloads."""
    if not is_current(path, data):
        disk.make_folder(paths.parent(path))
        disk.write_atomically(path, data)

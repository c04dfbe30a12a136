"""Writes generated files into a folder that may also hold the user's own.

Each file begins with a checksum of its name and text. So it says itself whether it is still
exactly what we wrote, and no list of files can fall out of step when a run is cut short.
"""

import hashlib

from fgd_lsp.files import disk, paths

_COMMENTS = {".html": "<!-- {} -->", ".css": "/* {} */", ".js": "// {}"}
_MAX_BYTES = 256 << 20


class OutputFolder:
    """Names are relative to the folder. Methods that write raise OSError."""

    def __init__(self, path: str) -> None:
        self.path = path

    def foreign(self, names: list[str]) -> list[str]:
        """Those of the names that are taken by something that we may not replace."""
        listed = {name for folder in set(map(paths.parent, names)) for name in self._list(folder)}
        # Only the listing shows a link that leads nowhere. Writing would follow it.
        taken = (name for name in names if name in listed or disk.stamp(self._full(name)))
        return [name for name in taken if not self._is_ours(name)]

    def write(self, name: str, text: str) -> None:
        data = _signed(name, text.encode())
        if self._read(name) != data:
            disk.make_folder(paths.parent(self._full(name)))
            disk.write_atomically(self._full(name), data, is_precious=False)

    def remove_stale(self, folder: str, current: list[str]) -> None:
        """Removes what an earlier run wrote into a subfolder and this one did not."""
        home = disk.identity(self._full(folder))
        for name in sorted(set(self._list(folder)) - set(current)):
            is_link = not paths.is_inside(disk.identity(self._full(name)), home)
            if not is_link and self._is_ours(name):
                disk.remove_file(self._full(name))

    def _is_ours(self, name: str) -> bool:
        data = self._read(name) if paths.suffix_of(name) in _COMMENTS else b""
        return bool(data) and data == _signed(name, data.partition(b"\n")[2])

    def _read(self, name: str) -> bytes:
        try:
            # Git on Windows may have changed the line ends, which is no edit.
            return disk.read_bytes(self._full(name), _MAX_BYTES).replace(b"\r\n", b"\n")
        except OSError:
            return b""

    def _list(self, folder: str) -> list[str]:
        names = disk.list_folder(self._full(folder)).files
        return [paths.child(folder, name) for name in names] if folder else names

    def _full(self, name: str) -> str:
        return paths.child(self.path, name)


def _signed(name: str, body: bytes) -> bytes:
    checksum = hashlib.sha256(name.encode(errors="replace") + b"\n" + body).hexdigest()[:16]
    # A change of these words would make every published reference look like the user's own.
    line = _COMMENTS[paths.suffix_of(name)].format(f"Written by fgd-lsp docs, checksum {checksum}")
    return line.encode() + b"\n" + body

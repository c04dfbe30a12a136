"""The only module that touches the user's files. Paths are those of `paths`."""

import errno
import os
import stat
from collections.abc import Callable
from contextlib import nullcontext
from typing import BinaryIO, NamedTuple

from fgd_lsp.files import paths, windows

_RUNS_ON_WINDOWS = os.name == "nt"  # Under Pyodide it does not, although the host may be Windows.


class Stamp(NamedTuple):
    """Changes when a file or folder does."""

    modified: int
    size: int
    is_folder: bool


class Listing(NamedTuple):
    files: list[str]
    folders: list[str]
    linked_folders: list[str]  # Kept apart because following them can lead in circles.


class _Host:
    is_windows = _RUNS_ON_WINDOWS
    translate: Callable[[str], str] | None = None


def use_mounts(translate: Callable[[str], str], windows: bool) -> None:
    """For Pyodide, where `translate` says under which path a host file is mounted."""
    _Host.translate = staticmethod(translate)
    _Host.is_windows = windows


def is_windows() -> bool:
    return _Host.is_windows


def key_of(path: str) -> str:
    """The same for all spellings of a path."""
    return path.lower() if _Host.is_windows else path


def absolute(native_path: str) -> str:
    """A path from the command line."""
    if not _RUNS_ON_WINDOWS:
        return paths.normalize("/" + os.path.abspath(native_path).lstrip("/"))
    # PowerShell completes a folder as '.\My Mod\', which arrives with a quote for the last slash.
    path = os.path.abspath(native_path.removesuffix('"'))
    return paths.normalize(windows.plain(path).replace("\\", "/"))


def _local(path: str) -> str:
    if not paths.root_of(path) or "\0" in path:
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT))
    if _Host.translate:
        return _Host.translate(path)
    return windows.extended(path) if _RUNS_ON_WINDOWS else path


def _open(path: str) -> BinaryIO:
    with windows.explained() if _RUNS_ON_WINDOWS else nullcontext():
        return open(_local(path), "rb")


def stamp(path: str) -> Stamp | None:
    try:
        status = os.stat(_local(path))
    except (OSError, ValueError):
        return None
    return Stamp(status.st_mtime_ns, status.st_size, stat.S_ISDIR(status.st_mode))


def exists(path: str) -> bool:
    """Much faster than `stamp` where the answer is no."""
    try:
        return os.access(_local(path), os.F_OK)
    except (OSError, ValueError):
        return False


def identity(path: str) -> str:
    """The same for all links to a file."""
    try:
        real = os.path.realpath(_local(path))
    except (OSError, ValueError):
        return key_of(path)
    return key_of(absolute(real) if _RUNS_ON_WINDOWS else real)


def read_bytes(path: str, limit: int) -> bytes:
    """Raises OSError, whose `strerror` says why in words for the user."""
    if _size_of_regular_file(path) > limit:
        raise OSError(errno.EFBIG, f"it is larger than the limit of {limit >> 20} MB")
    with _open(path) as file:
        return file.read()


def read_start(path: str, count: int) -> bytes:
    """The first bytes, or none if the file cannot be read."""
    try:
        return read_range(path, 0, count)
    except OSError:
        return b""


def read_range(path: str, offset: int, count: int) -> bytes:
    """Fewer bytes if the file ends before. Raises OSError as `read_bytes` does."""
    count = max(min(count, _size_of_regular_file(path) - offset), 0)
    with _open(path) as file:
        file.seek(offset)
        return file.read(count)


def _size_of_regular_file(path: str) -> int:
    status = os.stat(_local(path))
    # Opening a pipe would wait for ever, and a device may never end.
    if not stat.S_ISREG(status.st_mode):
        what = "a folder" if stat.S_ISDIR(status.st_mode) else "a device or a pipe"
        raise OSError(errno.EINVAL, f"it is {what}, not a file")
    return status.st_size


def list_folder(path: str) -> Listing:
    """Sorted names. A folder that cannot be read is empty."""
    listing = Listing([], [], [])
    try:
        with os.scandir(_local(path)) as entries:
            for entry in entries:
                _kind_of(entry, listing).append(entry.name)
    except (OSError, ValueError):
        pass
    for names in listing:
        names.sort()
    return listing


def can_list(path: str) -> bool:
    try:
        os.scandir(_local(path)).close()
    except (OSError, ValueError):
        return False
    return True


def _kind_of(entry: os.DirEntry[str], listing: Listing) -> list[str]:
    try:
        if not entry.is_dir():
            return listing.files
        is_link = entry.is_symlink() or (_RUNS_ON_WINDOWS and windows.is_junction(entry))
        return listing.linked_folders if is_link else listing.folders
    except OSError:
        return listing.files


def make_folder(path: str) -> None:
    os.makedirs(_local(path), exist_ok=True)


def remove_file(path: str) -> None:
    os.remove(_local(path))


def write_atomically(path: str, data: bytes, is_precious: bool = True) -> None:
    """Leaves the old file whole unless the new one is. Keeps links, permissions and the owner.

    Only a precious file is also safe from a power cut: waiting for the disk is slow.
    """
    target = _local(path)
    if os.path.islink(target):
        target = os.path.realpath(target)
    old = os.stat(target) if os.path.exists(target) else None
    if old and not old.st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH):
        raise PermissionError(errno.EACCES, "it is read-only")
    temporary = os.path.join(os.path.dirname(target), f".fgd-lsp-{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            if old:
                _copy_access(old, temporary)
            file.write(data)
            file.flush()
            if is_precious:
                os.fsync(file.fileno())
        (windows.replace if _RUNS_ON_WINDOWS else os.replace)(temporary, target)
    finally:
        if os.path.exists(temporary):
            os.remove(temporary)


def _copy_access(old: os.stat_result, path: str) -> None:
    if hasattr(os, "chown") and os.geteuid() == 0:
        os.chown(path, old.st_uid, old.st_gid)
    os.chmod(path, stat.S_IMODE(old.st_mode))

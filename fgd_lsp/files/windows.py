"""What `disk` must do differently when Python itself runs on Windows."""

import contextlib
import errno
import os
import time
from collections.abc import Iterator

# Windows refuses paths from 248 characters for folders and 260 for files, unless they start with
# the prefix. This leaves room for the name of a temporary file.
_LONGEST_PLAIN = 220
_PREFIX, _SHARE_PREFIX = "\\\\?\\", "\\\\?\\UNC\\"
_JUNCTION = 0xA0000003
_PAUSES_SECONDS = (0.05, 0.1, 0.2)


def extended(path: str) -> str:
    """An absolute, normalized path in a form that works at any length."""
    if len(path) <= _LONGEST_PLAIN or path.startswith(_PREFIX):
        return path
    path = path.replace("/", "\\")
    return _SHARE_PREFIX + path[2:] if path.startswith("\\\\") else _PREFIX + path


def plain(path: str) -> str:
    if path.startswith(_SHARE_PREFIX):
        return "\\\\" + path.removeprefix(_SHARE_PREFIX)
    return path.removeprefix(_PREFIX)


def is_junction(entry: os.DirEntry[str]) -> bool:
    """The link to a folder that needs no administrator, and that Python counts as no link."""
    return getattr(entry.stat(follow_symlinks=False), "st_reparse_tag", 0) == _JUNCTION


@contextlib.contextmanager
def explained() -> Iterator[None]:
    """Windows says only that access is denied, also when a file is merely in use."""
    try:
        yield
    except PermissionError as error:
        reason = "another program has it open, or you lack permission; close it there and try again"
        raise PermissionError(errno.EACCES, reason) from error


def replace(source: str, target: str) -> None:
    """A virus scanner holds each new file for a moment."""
    for pause in _PAUSES_SECONDS:
        with contextlib.suppress(PermissionError):
            return os.replace(source, target)
        time.sleep(pause)
    with explained():
        return os.replace(source, target)

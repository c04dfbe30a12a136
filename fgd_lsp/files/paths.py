"""Paths as the host writes them, but always with forward slashes: `c:/Mod/a.fgd`, `/home/a.fgd`.

They are plain strings, handled alike on every system, because under Pyodide a POSIX Python serves
a Windows host.
"""

import posixpath
import re
from functools import cache

_ROOT = re.compile(r"[A-Za-z]:(?:/|\Z)|//[^/]+(?:/[^/]+)?/?|/")


def normalize(path: str) -> str:
    root = root_of(path)
    rest = posixpath.normpath("/" + path[len(root) :].lstrip("/"))[1:] if root else None
    if rest is None:
        return posixpath.normpath(path)
    root = root if root.endswith("/") else root + "/"
    return (root.lower() if root[1:2] == ":" else root) + rest


def root_of(path: str) -> str:
    """The drive, the network share or `/`. A relative path has none."""
    match = _ROOT.match(path)
    return match[0] if match else ""


def is_network(path: str) -> bool:
    return path.startswith("//")


def join(folder: str, written: str) -> str:
    """Follows a path as an author wrote it, with either kind of slash."""
    written = written.replace("\\", "/")
    return normalize(written if root_of(written) else f"{folder.rstrip('/')}/{written}")


def child(folder: str, name: str) -> str:
    return folder + name if folder.endswith("/") else f"{folder}/{name}"


def parent(path: str) -> str:
    """The parent of a root is that root."""
    folder = path.rpartition("/")[0]
    if folder.count("/") > 3:  # Longer than any root.
        return folder
    root = root_of(path)
    return folder if len(folder) >= len(root) else root


def ancestors(path: str) -> list[str]:
    """The folders around a path, from the nearest."""
    folders = []
    while (folder := parent(path)) and folder != path:
        folders.append(path := folder)
    return folders


def name_of(path: str) -> str:
    return path.rpartition("/")[2]


def suffix_of(path: str) -> str:
    """In lower case, with its dot."""
    return posixpath.splitext(path)[1].lower()


def is_inside(path: str, folder: str) -> bool:
    """Letter case is ignored on drives and shares."""
    if not folder.startswith("/") or is_network(folder):
        path, folder = path.lower(), folder.lower()
    return path == folder or path.startswith(child(folder, ""))


def relative(path: str, folder: str) -> str:
    """The way from a folder to a path, or the path itself if they share no root."""
    if root_of(path).lower() != root_of(folder).lower() or not root_of(path):
        return path
    steps = 0
    while not is_inside(path, folder):
        folder, steps = parent(folder), steps + 1
    return "../" * steps + path[len(child(folder, "")) :] or "."


def matches(path: str, glob: str) -> bool:
    """Whether an absolute glob names this path or a folder around it. `**` crosses folders."""
    return _compile_glob(glob).match(path) is not None


@cache
def _compile_glob(glob: str) -> re.Pattern[str]:
    wildcards = {"**/": "(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]"}
    parts = re.split(r"(\*\*/?|\*|\?)", re.sub(r"(?:\*\*+/)+", "**/", glob.rstrip("/")))
    source = "".join(wildcards.get(part) or re.escape(part) for part in parts)
    return re.compile(source + r"(?:/|\Z)", re.IGNORECASE)

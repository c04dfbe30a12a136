"""Between URIs and the paths of `files.paths`. Never compare URIs: compare their files."""

import re
from urllib.parse import quote, unquote

from fgd_lsp.files import disk, paths

_FILE_URI = re.compile(r"file:(?://([^/]*))?(.*)", re.IGNORECASE | re.DOTALL)
_DRIVE = re.compile(r"/?[A-Za-z]:(?:/|\Z)")


def path_of(uri: str) -> str:
    """A buffer that is no file, such as `untitled:Untitled-1`, has its URI for a path."""
    match = _FILE_URI.fullmatch(uri)
    if match is None:
        return uri
    host, path = (unquote(part or "", errors="surrogateescape") for part in match.groups())
    if disk.is_windows():
        host, path = host.replace("\\", "/"), path.replace("\\", "/")
        if _DRIVE.match(host):  # Two slashes where there should be three.
            host, path = "", host + path
        if _DRIVE.match(path) and host.lower() in ("", "localhost"):
            return paths.normalize(path.removeprefix("/"))
    if host.lower() not in ("", "localhost"):
        return paths.normalize(f"//{host}{path}")
    is_share = disk.is_windows() and path.startswith("//")
    return paths.normalize(("//" if is_share else "/") + path.lstrip("/"))


def uri_of(path: str) -> str:
    if not paths.root_of(path):
        return path
    if paths.is_network(path):
        return "file:" + _quoted(path)
    if path.startswith("/"):
        return "file://" + _quoted(path)
    return f"file:///{path[:2]}{_quoted(path[2:])}"


def _quoted(path: str) -> str:
    return quote(path, errors="surrogateescape")

"""Finds the file that an `@include` names, among some folders."""

from fgd_lsp.files import paths
from fgd_lsp.files.source import SourceFile
from fgd_lsp.files.store import FileStore
from fgd_lsp.model.includes import FOUND, MISSING, NETWORK, UNREADABLE


def find_include(
    files: FileStore, include_paths: tuple[str, ...], includer: SourceFile, written: str
) -> tuple[SourceFile | None, str]:
    own_folder = paths.parent(includer.path)
    trusted = [paths.root_of(own_folder), *include_paths]
    for folder in (own_folder, *include_paths):
        for spelling in spellings_of(written):
            path = paths.join(folder, spelling)
            # Merely looking at a share makes Windows send it the user's credentials.
            is_shared = paths.is_network(path)
            if is_shared and not any(paths.is_inside(path, x) for x in trusted if x[:2] == "//"):
                return None, NETWORK
            if file := files.find(path, folder):
                return file, UNREADABLE if file.read_error else FOUND
    return None, MISSING


def spellings_of(written: str) -> tuple[str, ...]:
    """srctools adds the extension. Other editors do not, which a rule reports."""
    if not written.strip():
        return ()
    return (written,) if written.lower().endswith(".fgd") else (written, written + ".fgd")

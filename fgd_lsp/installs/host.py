"""The usual places of this computer: its environment and its registry."""

import os
import sys
from collections.abc import Callable

from fgd_lsp.files import disk, paths

_PROGRAM_FOLDERS = ("ProgramFiles(x86)", "ProgramFiles")


def _read_own_registry(key: str, name: str) -> str | None:
    if sys.platform == "win32":
        import winreg

        hive, _, rest = key.partition("\\")
        try:
            with winreg.OpenKey(getattr(winreg, hive), rest) as opened:
                return str(winreg.QueryValueEx(opened, name)[0])
        except OSError:
            pass
    return None


class _Registry:
    read: Callable[[str, str], object] = staticmethod(_read_own_registry)


def use_registry(read: Callable[[str, str], object]) -> None:
    """For Pyodide, which has none. `read` takes a whole key and the name of a value in it."""
    _Registry.read = staticmethod(read)


def registry_folder(key: str, name: str) -> list[str]:
    value = _Registry.read(key, name) if disk.is_windows() else None
    return _folders([value], "") if isinstance(value, str) else []


def variable(name: str) -> str:
    # Windows ignores the case of these names, but a Python that only serves Windows does not.
    spellings = (key for key in os.environ if key.upper() == name.upper())
    return os.environ.get(next(spellings, name) if disk.is_windows() else name, "")


def below(name: str, *relative: str) -> list[str]:
    """Paths in the folder that an environment variable names, or none if it is not set."""
    return [path for each in relative for path in _folders([variable(name)], each)]


def below_home(*relative: str) -> list[str]:
    return below("USERPROFILE" if disk.is_windows() else "HOME", *relative)


def below_programs(relative: str) -> list[str]:
    return [path for name in _PROGRAM_FOLDERS for path in below(name, relative)]


def below_shared_data(relative: str) -> list[str]:
    """Where packages for Linux put what they bring."""
    listed = variable("XDG_DATA_DIRS") or "/usr/local/share:/usr/share"
    return [] if disk.is_windows() else _folders(listed.split(":"), relative)


def _folders(written: list[str], relative: str) -> list[str]:
    folders = (each.replace("\\", "/") for each in written)
    return [paths.join(folder, relative) for folder in folders if paths.root_of(folder)]

"""Where Steam and the level editors keep their settings. Quick to import and to ask."""

from fgd_lsp.files import disk, paths
from fgd_lsp.installs import host

ROOT_VARIABLE = "FGD_LSP_STEAM"
_USER_KEY = r"HKEY_CURRENT_USER\Software\Valve\Steam"
_MACHINE_KEYS = (
    r"HKEY_LOCAL_MACHINE\SOFTWARE\WOW6432Node\Valve\Steam",
    r"HKEY_LOCAL_MACHINE\SOFTWARE\Valve\Steam",
)
_FLATPAK = ".var/app/com.valvesoftware.Steam"
_IN_HOME = (
    ".local/share/Steam",
    ".steam/debian-installation",
    ".steam/steam",
    ".steam/root",
    f"{_FLATPAK}/.local/share/Steam",
    f"{_FLATPAK}/data/Steam",
    f"{_FLATPAK}/.steam/steam",
    "snap/steam/common/.local/share/Steam",
    "Library/Application Support/Steam",
)
_JACK_FOLDERS = ("J.A.C.K", "J.A.C.K.", "JACK", "Jackhammer")


def has_any_program() -> bool:
    return bool(steam_roots() or trenchbroom_folders() or jack_folders())


def steam_roots() -> list[str]:
    return list(filter(disk.exists, _possible_roots()))


def further_sourcemods() -> list[str]:
    is_named = host.variable(ROOT_VARIABLE)
    return [] if is_named else host.registry_folder(_USER_KEY, "SourceModInstallPath")


def trenchbroom_folders() -> list[str]:
    found = host.below("APPDATA", "TrenchBroom")
    found += host.below_home(".TrenchBroom", "Library/Application Support/TrenchBroom")
    return list(filter(disk.exists, found))


def jack_folders() -> list[str]:
    """Outside Steam. J.A.C.K. writes beside itself, or elsewhere if it may not write there."""
    folders = host.below_home("Documents/JACK")
    for name in _JACK_FOLDERS:
        redirected = (f"VirtualStore/Program Files{x}/{name}" for x in ("", " (x86)"))
        folders += host.below("LOCALAPPDATA", *redirected) + host.below_programs(name)
    return list(filter(disk.exists, folders))


def _possible_roots() -> list[str]:
    if named := host.variable(ROOT_VARIABLE).strip('"'):
        slashed = named.replace("\\", "/")
        return [paths.normalize(slashed) if paths.root_of(slashed) else disk.absolute(named)]
    if not disk.is_windows():
        return host.below("XDG_DATA_HOME", "Steam") + host.below_home(*_IN_HOME)
    found = host.registry_folder(_USER_KEY, "SteamPath")
    for key in _MACHINE_KEYS:
        found = list(filter(disk.exists, found)) or host.registry_folder(key, "InstallPath")
    return found + host.below_programs("Steam")

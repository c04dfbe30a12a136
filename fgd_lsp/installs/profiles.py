"""The game lists of Hammer, Hammer++ and J.A.C.K."""

from collections.abc import Callable, Iterator
from itertools import count, takewhile

from fgd_lsp.files import disk, paths
from fgd_lsp.installs import places
from fgd_lsp.installs.evidence import Evidence
from fgd_lsp.installs.setup import Profile
from fgd_lsp.installs.steam import Steam

_PLATFORM_FOLDERS = ("x64", "win64", "")
_JACK_FILE = "VDKGameCfg.ini"


def hammer_profiles(evidence: Evidence, steam: Steam, bin_folder: str) -> list[Profile]:
    """Those of Hammer++ come first: it starts from a copy of Hammer's, which then goes stale."""
    folders = list(filter(None, (evidence.find(bin_folder, x) for x in _PLATFORM_FOLDERS)))
    found: list[Profile] = []
    for name in "hammerplusplus/hammerplusplus_gameconfig.txt", "GameConfig.txt":
        for path in filter(None, (evidence.find(folder, name) for folder in folders)):
            editor = "hammer++" if "/" in name else _hammer_of(evidence, bin_folder)
            found += _read_hammer(evidence, steam, path, editor, bin_folder)
    return found


def _hammer_of(evidence: Evidence, bin_folder: str) -> str:
    """A game's Hammer reads that game's `base.fgd`, and only the later ones know `boolean`."""
    base = evidence.find(bin_folder, "base.fgd")
    is_later = base and b"(boolean)" in disk.read_start(base, 1 << 20).lower()
    return "hammer-csgo" if is_later else "hammer"


def _read_hammer(
    evidence: Evidence, steam: Steam, path: str, editor: str, bin_folder: str
) -> Iterator[Profile]:
    def locate(written: str) -> str:
        return steam.locate(written, path, bin_folder)

    # Hammer++ loads its own FGD whether or not it is listed.
    own = (
        evidence.find(paths.parent(path), "hammerplusplus_fgd.fgd") if editor == "hammer++" else ""
    )
    for title, game in evidence.keyvalues(path).block("games").blocks():
        hammer = game.block("hammer")
        fgds, lost = _game_data(evidence, path, hammer.text, locate)
        yield Profile(
            title,
            editor,
            (*fgds, own) if fgds and own and own not in fgds else fgds,
            path,
            program_folder=bin_folder,
            mod_folder=locate(game.text("gamedir")),
            map_folder=locate(hammer.text("mapdir")),
            lost=lost,
        )


def jack_profiles(evidence: Evidence, steam: Steam) -> list[Profile]:
    folders = [paths.child(library, "common/JACK") for library in steam.libraries]
    folders += places.jack_folders()
    found = {disk.key_of(x): evidence.find(x, _JACK_FILE) for x in folders if disk.exists(x)}
    return [each for path in found.values() if path for each in _read_jack(evidence, steam, path)]


def _read_jack(evidence: Evidence, steam: Steam, path: str) -> Iterator[Profile]:
    def locate(written: str) -> str:
        return steam.locate(written, path)

    for name, values in _ini_sections(evidence.text(path)).items():
        if name.startswith("config") and values.get("enabled", "").lower() != "false":
            base = locate(values.get("gamebasedir", ""))
            fgds, lost = _game_data(evidence, path, values.get, locate)
            yield Profile(
                values.get("title", ""),
                "jack",
                fgds,
                path,
                program_folder=paths.parent(path),
                mod_folder=locate(values.get("gamemoddir", "")) or base,
                base_folder=base,
                map_folder=locate(values.get("mapsourcefiledirectory", "")),
                lost=lost,
            )


def _ini_sections(text: str) -> dict[str, dict[str, str]]:
    """`configparser` would give up on the whole file over one bad line."""
    sections: dict[str, dict[str, str]] = {}
    values: dict[str, str] = {}
    for line in map(str.strip, text.splitlines()):
        if line.startswith("["):
            values = sections.setdefault(line.strip("[]").lower(), {})
        else:
            key, _, value = line.partition("=")
            values[key.strip().lower()] = value.strip().strip('"').replace("\\\\", "\\")
    return sections


def _game_data(
    evidence: Evidence,
    origin: str,
    value_of: Callable[[str], str | None],
    locate: Callable[[str], str],
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """`GameData0` and so on, found and lost. Hammer stops at the first number that is missing."""
    listed = takewhile(bool, (value_of(f"gamedata{number}") or "" for number in count()))
    found = {written: locate(written) for written in listed}
    if lost := [written for written, path in found.items() if not path]:
        evidence.faults.setdefault(origin, f"lists {lost[0]}, which was not found")
    return tuple(filter(None, found.values())), tuple(lost)

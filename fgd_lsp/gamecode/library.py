"""Reads the code below some folders, and tells the games in it apart."""

from collections.abc import Iterator

from fgd_lsp.files import disk, paths
from fgd_lsp.files.limits import MAX_CODE_BYTES
from fgd_lsp.files.slicing import Sliced
from fgd_lsp.gamecode.facts import LINKED, QUAKEC, TABLED, Facts
from fgd_lsp.gamecode.file_kinds import COMPILED
from fgd_lsp.gamecode.macros import Wrappers
from fgd_lsp.gamecode.program import Program, closeness
from fgd_lsp.gamecode.readers import may_spawn, read_code
from fgd_lsp.syntax.decoding import decode

Stamps = dict[str, disk.Stamp | None]


class Library:
    def __init__(self, stamps: Stamps) -> None:
        self.stamps = stamps
        self.programs: list[Program] = []
        self.skipped: list[str] = []  # The files that could not be read.
        self._facts: dict[str, Facts] = {}
        self._inert: set[str] = set()  # The files that are known to spawn nothing.

    def read(self, previous: "Library | None") -> Sliced[None]:
        """Files that have not changed since `previous` are not read again."""
        for path, stamp in previous.stamps.items() if previous else ():
            if previous and self.stamps.get(path) == stamp:
                if path in previous._facts:
                    self._facts[path] = previous._facts[path]
                if path in previous._inert:
                    self._inert.add(path)
        if not (yield from self._holds_a_game()):
            return
        for path in self.stamps:
            if path not in self._facts:
                self._facts[path] = read_code(path, self._text_of(path))
                yield
        files = [self._facts[path] for path in self.stamps]
        for style in LINKED, TABLED, QUAKEC:
            for folder, members in _games_in(files, style):
                program = Program(folder, style, _compiled(members))
                wrappers = Wrappers([file for file in program.files if file.style == style])
                yield from program.link(wrappers.expansions)
                self.programs.append(program)

    def _holds_a_game(self) -> Sliced[bool]:
        if any(facts.spawns for facts in self._facts.values()):
            return True
        for path in self.stamps:
            if path.lower().endswith(COMPILED) and path not in self._inert:
                if may_spawn(path, self._text_of(path)):
                    return True
                self._inert.add(path)
                yield
        return False

    def _text_of(self, path: str) -> str:
        try:
            return decode(disk.read_bytes(path, MAX_CODE_BYTES))[0]
        except OSError:
            self.skipped += [path] if path not in self.skipped else []
            return ""


def _games_in(files: list[Facts], style: str) -> Iterator[tuple[str, list[Facts]]]:
    """Each game implements `worldspawn` once, and a file belongs to the nearest that does."""
    own = [file for file in files if file.style == style]
    if not any(file.spawns for file in own):
        return
    homes = {paths.parent(file.path) for file in own if file.world} or _homes_without_a_world(own)
    members: dict[str, list[Facts]] = {home: [] for home in sorted(homes)}
    nearest: dict[str, list[str]] = {}
    for file in files:
        folder = paths.parent(file.path)
        if folder not in nearest:
            ranks = {
                home: (closeness(folder, home), paths.is_inside(folder, home)) for home in homes
            }
            nearest[folder] = [home for home in homes if ranks[home] == max(ranks.values())]
        for home in nearest[folder]:
            members[home].append(file)
    yield from members.items()


def _homes_without_a_world(files: list[Facts]) -> set[str]:
    """Parts of games are told apart by the FGDs that lie with them."""
    folders = {paths.parent(file.path) for file in files if file.spawns}
    around = [{folder, *paths.ancestors(folder)} for folder in folders]
    shared = set.intersection(*around)
    below = set.union(*around) - shared
    homes = {x for x in below if any(y.lower().endswith(".fgd") for y in disk.list_folder(x).files)}
    return homes if len(homes) > 1 else {max(shared or folders, key=len)}


def _compiled(files: list[Facts]) -> list[Facts]:
    """Less the QuakeC that no `progs.src` lists, unless that lists too little to be trusted."""
    listed = {name for file in files for name in file.includes}
    sources = [file for file in files if file.style == QUAKEC]
    unlisted = {file for file in sources if paths.name_of(file.path).lower() not in listed}
    if len(unlisted) * 2 > len(sources) or any(file.world for file in unlisted):
        return files
    return [file for file in files if file not in unlisted]

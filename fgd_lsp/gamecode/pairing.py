"""Chooses the code that an FGD describes, and says how far the two can be compared."""

from collections import Counter
from functools import cached_property

from fgd_lsp.files import paths
from fgd_lsp.files.source import SourceFile
from fgd_lsp.gamecode.program import Program, closeness
from fgd_lsp.gamecode.search import Found
from fgd_lsp.language.engines import is_tool_class
from fgd_lsp.language.spelling import one_slip_from
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol

# How much is reported for a file.
NOTHING, SLIPS, EVERYTHING = range(3)
_ITS_GAME = 0.5  # The share of an FGD's classes that the code must know.
_ALL_OF_ITS_GAME = 0.8
_FEW_CLASSES = 10  # So many may be missing in any case.


class Pairing:
    """A scope and the game, of those that were found, that has most of its classes."""

    def __init__(self, scope: Scope, found: Found, programs: list[Program]) -> None:
        self.scope, self.found = scope, found
        self.classes = [symbol for symbol in scope.classes if symbol.is_placeable and symbol.name]
        folder = paths.parent(scope.plan.roots[-1].path)

        def fit(program: Program) -> tuple[int, int, int]:
            shared = sum(program.fold(x.name) in program.spawns for x in self.classes)
            return shared, closeness(folder, program.folder), -len(program.spawns)

        self.program = program = max(programs, key=fit) if len(programs) > 1 else programs[0]
        self.declared = {program.fold(symbol.name) for symbol in self.classes}
        self.absent = [
            symbol
            for symbol in self.classes
            if program.fold(symbol.name) not in program.spawns
            and not is_tool_class(program.engine, symbol.name)
            and not program.mentions(symbol.name)
        ]

    @cached_property
    def undeclared(self) -> list[str]:
        """The names that the code or the tools know, and the FGD does not."""
        known = {key: spawns[0].name for key, spawns in self.program.spawns.items()}
        known |= {name: name for name in sorted(self.program.engine.tool_classes)}
        return [name for key, name in known.items() if key not in self.declared]

    @cached_property
    def slips(self) -> dict[ClassSymbol, str]:
        """The classes that are one slip from a name that the FGD lacks."""
        if len(self.absent) * _ITS_GAME > len(self.classes) - len(self.absent) + _FEW_CLASSES:
            return {}  # It is another game whatever they are, and looking is slow.
        guesses = {symbol: one_slip_from(symbol.name, self.undeclared) for symbol in self.absent}
        return {symbol: guess for symbol, guess in guesses.items() if guess}

    def coverage(self, file: SourceFile | None = None) -> tuple[int, int]:
        """How many of the game's classes in a file, or in all, the code knows, and of how many."""
        known, lacking = (x[file] if file else x.total() for x in self._counts)
        return known, known + lacking

    @cached_property
    def _counts(self) -> tuple[Counter[SourceFile], Counter[SourceFile]]:
        spawned = [x for x in self.classes if self.program.fold(x.name) in self.program.spawns]
        lacking = (x.file for x in self.absent if x not in self.slips)
        return Counter(x.file for x in (*spawned, *self.slips)), Counter(lacking)

    @cached_property
    def is_its_game(self) -> bool:
        """A mod's own code, without that of the game that it builds on, counts too."""
        coverages = self.coverage(), self.coverage(self.scope.plan.roots[-1])
        return any(known and known >= _ITS_GAME * total for known, total in coverages)

    def strictness(self, file: SourceFile) -> int:
        known, total = self.coverage(file)
        if not self.is_its_game:
            return NOTHING
        if total - known <= _FEW_CLASSES or known >= _ALL_OF_ITS_GAME * total:
            return SLIPS if self.found.was_cut_short else EVERYTHING
        return SLIPS if known >= _ITS_GAME * total else NOTHING


def pair(scope: Scope, found: Found | None) -> Pairing | None:
    if found is None or not found.library.programs:
        return None
    remembered: Pairing | None = scope.memo.get(Pairing)
    if remembered is None or remembered.found is not found:
        remembered = scope.memo[Pairing] = Pairing(scope, found, found.library.programs)
    return remembered

"""Where the FGDs of a scope and their game's code disagree."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import SourceFile
from fgd_lsp.gamecode.facts import Read
from fgd_lsp.gamecode.pairing import EVERYTHING, Pairing
from fgd_lsp.gamecode.program import Entity
from fgd_lsp.gamecode.verdicts import Absence, Verdict, verdict_on
from fgd_lsp.language import engines
from fgd_lsp.language.spelling import nearest, one_slip_from
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.members import Member

_SHARE_OF_A_WHOLE_FGD = 0.25  # An FGD with fewer of the game's classes is one of several.


class Drift:
    """What is worth reporting, by the file that it is reported in."""

    def __init__(self, pairing: Pairing, verdicts: dict[ClassSymbol, Verdict]) -> None:
        self.pairing, self.program, self._verdicts = pairing, pairing.program, verdicts
        # Each with the name that was probably meant.
        self.unknown_classes: dict[SourceFile, dict[ClassSymbol, str | None]] = defaultdict(dict)
        self.unknown_members: dict[SourceFile, list[Absence]] = defaultdict(list)
        self.undeclared_members: dict[SourceFile, dict[ClassSymbol, list[Read]]] = defaultdict(dict)
        for symbol, guess in self._unknown_classes():
            self.unknown_classes[symbol.file][symbol] = guess
        for absence in self._unknown_members():
            self.unknown_members[absence.member.file].append(absence)
        for symbol, read in self._undeclared_members():
            self.undeclared_members[symbol.file].setdefault(symbol, []).append(read)

    def _is_strict(self, file: SourceFile) -> bool:
        return self.pairing.strictness(file) == EVERYTHING

    def _unknown_classes(self) -> Iterator[tuple[ClassSymbol, str | None]]:
        pairing = self.pairing
        for symbol in pairing.absent:
            original, node = symbol.original, symbol.original.node
            is_excused = node.helper("appliesto") or original in pairing.scope.children
            is_excused = is_excused or engines.is_said_not_for_the_game(node.description)
            is_excused = is_excused or engines.is_light(symbol.name)  # It shines all the same.
            if node.slips:
                continue
            if symbol in pairing.slips:
                yield original, pairing.slips[symbol]
            elif self._is_strict(original.file) and not is_excused:
                yield original, nearest(symbol.name, pairing.undeclared, strict=True)

    def _unknown_members(self) -> Iterator[Absence]:
        """Each once, where it is declared, and only if no class that has it reads it."""
        verdicts = self._verdicts.values()
        by_node: dict[Member, list[Absence]] = defaultdict(list)
        for verdict in verdicts:
            for absence in verdict.absences:
                by_node[absence.member.node].append(absence)
        read = {node for verdict in verdicts for node in verdict.read.intersection(by_node)}
        engine = self.program.engine
        tools = (x for x in self.pairing.classes if engines.is_tool_class(engine, x.name))
        bases_of_tools = {base for symbol in tools for base in symbol.lineage()[1:]}
        for node, absences in by_node.items():
            best = max(absences, key=lambda x: (x.guess is not None, x.is_certain))
            member = best.member
            if node in read or member.declaration.is_damaged_at(node.name_span[0]):
                continue
            # Classes in files that are not loaded here may inherit it too.
            if not member.owner.is_placeable and self.program.anywhere.find(node.kind, node.name):
                continue
            is_slip = best.guess and one_slip_from(node.name, [best.guess])
            is_certain = member.owner not in bases_of_tools and all(x.is_certain for x in absences)
            if is_slip or (is_certain and self._is_strict(member.file)):
                yield best

    def _undeclared_members(self) -> Iterator[tuple[ClassSymbol, Read]]:
        """What a C++ base reads is reported once, and only if none of its heirs declares it."""
        verdicts = {x: verdict for x, verdict in self._verdicts.items() if x.is_complete}
        heirs = Counter(owner for verdict in verdicts.values() for owner in verdict.entity.lineage)
        spawned = {spawn.owner for verdict in verdicts.values() for spawn in verdict.entity.spawns}
        lacked_by: dict[tuple[str, Read], list[ClassSymbol]] = defaultdict(list)
        for symbol, verdict in verdicts.items():
            own = {spawn.owner for spawn in verdict.entity.spawns}
            for owner, reads in verdict.lacking.items():
                if owner in own:
                    yield from ((symbol, read) for read in reads)
                elif owner not in spawned and owner != engines.ROOT_CLASS:
                    for read in reads:
                        lacked_by[owner, read].append(symbol)
        for (owner, read), symbols in lacked_by.items():
            if len(symbols) == heirs[owner]:
                yield symbols[0], read

    def undeclared_classes(self) -> list[Entity]:
        pairing, program = self.pairing, self.program
        wanted, declared = program.for_mappers, pairing.declared
        is_whole = len(wanted & declared) >= _SHARE_OF_A_WHOLE_FGD * len(wanted)
        if pairing.scope.lacks_files or not (is_whole or "worldspawn" in declared):
            return []
        guesses = (x for found in self.unknown_classes.values() for x in found.values() if x)
        names = sorted(wanted - declared - set(map(program.fold, guesses)))
        return list(filter(None, map(program.entity, names)))


def drift_of(pairing: Pairing) -> Sliced[Drift]:
    scope = pairing.scope
    drift: Drift | None = scope.memo.get(Drift)
    if drift is None or drift.pairing is not pairing:
        verdicts = {}
        for symbol in pairing.classes:
            if verdict := verdict_on(pairing.program, symbol, scope.members(symbol)):
                verdicts[symbol] = verdict
            yield
        drift = scope.memo[Drift] = Drift(pairing, verdicts)
    return drift

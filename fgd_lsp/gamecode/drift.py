"""Where an FGD and its game's code disagree."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import SourceFile
from fgd_lsp.gamecode.facts import EVERY_ENTITY, Read
from fgd_lsp.gamecode.pairing import EVERYTHING, Pairing
from fgd_lsp.gamecode.program import Entity, Program
from fgd_lsp.language import engines
from fgd_lsp.language.key_references import key_references
from fgd_lsp.language.spelling import nearest, one_slip_from
from fgd_lsp.model.inheritance import Members, Resolved
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT, Member

_KINDS = KEY, INPUT, OUTPUT
_SHARE_OF_A_WHOLE_FGD = 0.25  # An FGD with fewer of the game's classes is one of several.


class Absence(NamedTuple):
    """A member of one class that its code is not known to read."""

    member: Resolved
    entity: Entity
    is_certain: bool  # Otherwise only a slip is worth reporting.
    guess: str | None


class Verdict(NamedTuple):
    """One class against its code."""

    read: set[Member]
    absences: list[Absence]
    lacking: list[tuple[str, Read]]  # What the code reads and the class lacks, with the owners.


def verdict_on(program: Program, symbol: ClassSymbol, members: Members) -> Verdict | None:
    """None for a class that the code does not spawn."""
    entity = program.entity(symbol.name)
    if entity is None:
        return None
    remembered = symbol.memo.get(Verdict)
    if remembered is None or remembered[0] is not program or remembered[1] is not members:
        remembered = symbol.memo[Verdict] = (
            program,
            members,
            _judge(program, entity, symbol, members),
        )
    verdict: Verdict = remembered[2]
    return verdict


def _judge(program: Program, entity: Entity, symbol: ClassSymbol, members: Members) -> Verdict:
    declared = [member for kind in _KINDS for member in members.of_kind(kind).values()]
    names = {(x.node.kind, x.node.name.lower()) for x in declared}
    verdict = Verdict(set(), [], [])
    for member in declared:
        if program.find(entity, member.node.kind, member.node.name):
            verdict.read.add(member.node)
        elif absence := _absence(program, entity, symbol, member, declared):
            verdict.absences.append(absence)
    names.update((x.member.node.kind, x.guess.lower()) for x in verdict.absences if x.guess)
    for owner in entity.lineage:
        for read in program.offers(owner):
            if (name := (read.kind, read.name.lower())) not in names:
                names.add(name)
                verdict.lacking.append((owner, read))
    return verdict


def _absence(
    program: Program,
    entity: Entity,
    symbol: ClassSymbol,
    member: Resolved,
    declared: list[Resolved],
) -> Absence | None:
    """None if something else than the code reads the member, or may."""
    node, engine = member.node, program.engine
    if program.mentions(node.name):
        return None
    taken = {x.node.name for x in declared if x.node.kind == node.kind}
    tables = map(program.handlers_of, (*entity.lineage, EVERY_ENTITY))
    names = [x.name for table in tables for x in table.reads if x.kind == node.kind]
    if other_case := [x for x in names if x.lower() == node.name.lower() and x not in taken]:
        return Absence(member, entity, True, other_case[0])
    if node.kind == KEY and engines.is_tool_key(engine, symbol.name, node.name):
        return None
    names += sorted(engines.tool_keys(engine, symbol.name)) if node.kind == KEY else []
    taken = {name.lower() for name in taken}
    free = [name for name in names if name.lower() not in taken]
    is_for_tools = engines.is_tool_class(engine, symbol.name) or engines.is_light(symbol.name)
    if entity.doubt or (is_for_tools and node.kind == KEY) or _is_for_the_editor(symbol, member):
        return Absence(member, entity, False, one_slip_from(node.name, free))
    return Absence(member, entity, True, nearest(node.name, free, strict=True))


def _is_for_the_editor(symbol: ClassSymbol, member: Resolved) -> bool:
    node = member.node
    is_divider = node.label and not any(map(str.isalpha, node.label))
    if is_divider or node.raw_tags or "readonly" in node.modifiers:
        return True
    helpers = (helper for ancestor in symbol.lineage() for helper in ancestor.node.helpers)
    if any(x.text.lower() == node.name.lower() for y in helpers for x in key_references(y)):
        return True
    return engines.is_said_not_for_the_game(f"{node.label} {member.help}")


class Drift:
    """What is worth reporting on one file."""

    def __init__(self, pairing: Pairing, file: SourceFile, is_root: bool) -> None:
        self.pairing, self.program, self.file = pairing, pairing.program, file
        self._is_root = is_root  # No other file adds classes to it.
        self._is_strict = pairing.strictness(file) == EVERYTHING
        self._verdicts: dict[ClassSymbol, Verdict | None] = {}

    def judge_classes(self) -> Sliced[None]:
        """This comes before any question about members."""
        for symbol in self.pairing.classes:
            members = self.pairing.scope.members(symbol)
            self._verdicts[symbol] = verdict_on(self.program, symbol, members)
            yield

    @cached_property
    def unknown_classes(self) -> dict[ClassSymbol, str | None]:
        """Each with the name that was probably meant."""
        pairing, found = self.pairing, {}
        for symbol in pairing.absent:
            node = symbol.original.node
            if symbol.original.file is not self.file or node.slips:
                continue
            guess = pairing.slips.get(symbol)
            is_excused = node.helper("appliesto") or symbol.original in pairing.scope.children
            is_excused = is_excused or engines.is_said_not_for_the_game(node.description)
            if guess or (self._is_strict and not is_excused):
                found[symbol.original] = guess or nearest(symbol.name, pairing.undeclared, True)
        return found

    def unknown_members(self) -> Iterator[Absence]:
        """Each once, where it is declared, and only if no class that has it reads it."""
        by_node: dict[Member, list[Absence]] = {}
        verdicts = list(filter(None, self._verdicts.values()))
        for verdict in verdicts:
            for absence in verdict.absences:
                if absence.member.file is self.file:
                    by_node.setdefault(absence.member.node, []).append(absence)
        for node, absences in by_node.items():
            if not any(node in verdict.read for verdict in verdicts):
                best = max(absences, key=lambda x: (x.guess is not None, x.is_certain))
                if self._is_worth_reporting(best, absences):
                    yield best

    def _is_worth_reporting(self, best: Absence, absences: list[Absence]) -> bool:
        member = best.member
        if member.declaration.is_damaged_at(member.node.name_span[0]):
            return False
        is_shared = not member.owner.is_placeable
        # Classes in other files may inherit it too.
        if is_shared and self.program.anywhere.find(member.node.kind, member.node.name):
            return False
        if best.guess and one_slip_from(member.node.name, [best.guess]):
            return True
        heirs = self._heirs_of(member.owner) if is_shared else ()
        is_for_tools = any(engines.is_tool_class(self.program.engine, x.name) for x in heirs)
        return self._is_strict and not is_for_tools and all(x.is_certain for x in absences)

    def _heirs_of(self, base: ClassSymbol) -> list[ClassSymbol]:
        """Those that the code does not spawn, of which nothing else is known here."""
        unjudged = (symbol for symbol, verdict in self._verdicts.items() if verdict is None)
        return [symbol for symbol in unjudged if base in symbol.lineage()]

    def undeclared_classes(self) -> list[Entity]:
        pairing, program = self.pairing, self.program
        if not self._is_root or pairing.scope.lacks_files or self.file.document.is_damaged:
            return []
        wanted = {
            key for key, spawns in program.spawns.items() if program.is_for_mappers(spawns[0])
        }
        is_whole = len(wanted & pairing.declared) >= _SHARE_OF_A_WHOLE_FGD * len(wanted)
        if not is_whole and "worldspawn" not in pairing.declared:
            return []
        meant = {
            program.fold(x) for x in (*pairing.slips.values(), *self.unknown_classes.values()) if x
        }
        names = sorted(wanted - pairing.declared - meant)
        return list(filter(None, map(program.entity, names)))

    def undeclared_members(self) -> Iterator[tuple[ClassSymbol, Read]]:
        """What a base reads is reported once, and only if none of its heirs declares it."""
        heirs: dict[str, int] = {}
        lacked_by: dict[tuple[str, Read], list[ClassSymbol]] = {}
        for symbol, verdict in self._verdicts.items():
            entity = self.program.entity(symbol.name)
            if verdict is None or entity is None or not symbol.is_complete:
                continue
            for owner in entity.lineage:
                heirs[owner] = heirs.get(owner, 0) + 1
            own = {spawn.owner for spawn in entity.spawns}
            for owner, read in verdict.lacking:
                if owner in own and symbol.file is self.file:
                    yield symbol, read
                if owner != engines.ROOT_CLASS:
                    lacked_by.setdefault((owner, read), []).append(symbol)
        owners = {x.owner for y in self.pairing.declared for x in self.program.spawns.get(y, ())}
        for (owner, read), symbols in lacked_by.items():
            if (
                len(symbols) == heirs[owner]
                and owner not in owners
                and symbols[0].file is self.file
            ):
                yield symbols[0], read

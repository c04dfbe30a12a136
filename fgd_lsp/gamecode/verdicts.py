"""One class against its code."""

from typing import NamedTuple

from fgd_lsp.gamecode.facts import EVERY_ENTITY, TABLED, Read
from fgd_lsp.gamecode.program import Entity, Program
from fgd_lsp.language import engines
from fgd_lsp.language.key_references import key_references
from fgd_lsp.language.spelling import nearest, one_slip_from
from fgd_lsp.model.inheritance import Members, Resolved
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT, Member

_KINDS = KEY, INPUT, OUTPUT


class Absence(NamedTuple):
    """A member of one class that its code is not known to read."""

    member: Resolved
    entity: Entity
    is_certain: bool  # Otherwise only a slip is worth reporting.
    guess: str | None


class Verdict(NamedTuple):
    entity: Entity
    read: set[Member]
    absences: list[Absence]
    lacking: dict[str, list[Read]]  # What the code reads and the class lacks, by owner.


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
    verdict = Verdict(entity, set(), [], {})
    fields = set()  # A field table may have several keys for one field, and any of them will do.
    for member in declared:
        if found := program.find(entity, member.node.kind, member.node.name):
            verdict.read.add(member.node)
            if program.style == TABLED and found.field:
                fields.add(found.field)
        elif absence := _absence(program, entity, symbol, member, declared):
            verdict.absences.append(absence)
    names.update((x.member.node.kind, x.guess.lower()) for x in verdict.absences if x.guess)
    for owner in entity.lineage:
        for read in program.offers(owner):
            if (name := (read.kind, read.name.lower())) not in names and read.field not in fields:
                names.add(name)
                verdict.lacking.setdefault(owner, []).append(read)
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
    tables = [program.handlers_of(owner) for owner in (*entity.lineage, EVERY_ENTITY)]
    tables += [program.anywhere] if program.style == TABLED else []
    names = [x.name for table in tables for x in table.reads if x.kind == node.kind]
    if entity.name in engines.EQUIPPING_CLASSES:
        if program.entity(node.name):
            return None
        names += [spawn.name for spawn, *_ in program.spawns.values()]
    if other_case := [x for x in names if x.lower() == node.name.lower() and x not in taken]:
        return Absence(member, entity, True, other_case[0])
    if node.kind == KEY and engines.is_tool_key(engine, symbol.name, node.name):
        return None
    names += sorted(engines.tool_keys(engine, symbol.name)) if node.kind == KEY else []
    taken = {name.lower() for name in taken}
    free = [name for name in names if name.lower() not in taken]
    # Compilers rewrite inputs and outputs too, as those of `func_instance_io_proxy`.
    is_for_tools = engines.is_tool_class(engine, symbol.name)
    is_for_tools |= node.kind == KEY and engines.is_light(symbol.name)
    if entity.doubt or is_for_tools or _is_for_the_editor(symbol, member):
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

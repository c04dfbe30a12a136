"""FGD text for what the code spawns and reads, as one editor accepts it."""

import re
from typing import NamedTuple

from fgd_lsp.files import paths
from fgd_lsp.gamecode.facts import LINKED, Read
from fgd_lsp.gamecode.program import Entity, Program
from fgd_lsp.language import engines
from fgd_lsp.language.types import KEY_TYPES, SIGNAL_TYPES
from fgd_lsp.model.inheritance import Members
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT

_KINDS = KEY, INPUT, OUTPUT
_NAME_TYPES = {"targetname": "target_source"} | dict.fromkeys(
    ("target", "killtarget", "parentname"), "target_destination"
)
_YES_OR_NO = ' : 0 =\n{0}[\n{0}{1}0 : "No"\n{0}{1}1 : "Yes"\n{0}]'
_BOX = re.compile(r"\([^()]*\)\s*(?:(\?)|\(([-\d ]+)\)\s*\(([-\d ]+)\))")
_BRUSH_BASE = re.compile(r"Trigger|CBaseDoor|CBaseButton|CFunc(?:Brush|Wall)")
_POINT_BASE = re.compile(r"Point|Logical")


class Base(NamedTuple):
    """A base class that a new declaration may use."""

    name: str
    members: frozenset[tuple[str, str]]  # Kinds, and names in lower case.


def _bases_in(scope: Scope) -> tuple[Base, ...]:
    """Those that give nothing but members, since helpers and flags may not suit a new class."""
    found = []
    for symbol in scope.classes:
        if not symbol.is_placeable and symbol.is_complete:
            members = scope.members(symbol)
            if symbol.memo.get(Base, (None,))[0] is not members:
                symbol.memo[Base] = members, _as_base(symbol, members)
            found.append(symbol.memo[Base][1])
    return tuple(filter(None, found))


def _as_base(symbol: ClassSymbol, members: Members) -> Base | None:
    names = frozenset((x, name.lower()) for x in _KINDS for name in members.of_kind(x))
    helpers = {x.name for ancestor in symbol.lineage() for x in ancestor.node.helpers}
    is_plain = symbol.kind == "BaseClass" and helpers <= {"base"}
    return (
        Base(symbol.name, names)
        if is_plain and names and (KEY, "spawnflags") not in names
        else None
    )


def type_for(read: Read, editor: str) -> str | None:
    """None if the editor has no inputs and outputs."""
    if read.kind != KEY:
        name = {"boolean": "bool", "studio": "string", "sound": "string"}.get(read.type, read.type)
        known = [x for x in (name, "string") if editor in SIGNAL_TYPES[x].editors]
        return known[0] if known else None
    name = _NAME_TYPES.get(read.name, "string" if read.type == "void" else read.type)
    return name if editor in KEY_TYPES[name].editors else KEY_TYPES[name].stand_in


def member_text(read: Read, editor: str, indent: str = "\t", step: str = "\t") -> str | None:
    """Without the indentation of its first line, and without a line break at its end."""
    type_ = type_for(read, editor)
    if type_ is None or read.kind != KEY:
        return type_ and f'{read.kind} {read.name}({type_}) : ""'
    return f'{read.name}({type_}) : "{read.name}"' + (
        _YES_OR_NO.format(indent, step) * (type_ == "choices")
    )


class Writer:
    def __init__(self, program: Program, editor: str, bases: tuple[Base, ...]) -> None:
        self._program, self._editor, self._bases = program, editor, list(bases)
        self._written: dict[str, str] = {}
        self._from_code: set[str] = set()  # The bases that stand for C++ classes.

    def base_class(self, owner: str) -> str | None:
        """For a C++ class that entities derive from. Later declarations use it."""
        lineage = self._program.lineage([owner])
        reads = self._reads_of(lineage)
        used, rest = self._cover(reads, lineage)
        if not rest:
            return None
        self._bases.append(Base(owner, frozenset(reads)))
        self._from_code.add(owner)
        return self._text("@BaseClass", used, "", owner, list(rest.values()))

    def entity_class(self, entity: Entity) -> str:
        if entity.name not in self._written:
            self._written[entity.name] = self._write(entity)
        return self._written[entity.name]

    def _write(self, entity: Entity) -> str:
        program = self._program
        reads = self._reads_of(entity.lineage)
        has_name = "targetname" in program.engine.keys or program.find(entity, KEY, "targetname")
        if has_name and entity.name != "worldspawn":
            name = Read(KEY, "targetname", "string", entity.spawns[0].spot)
            reads = {(KEY, "targetname"): name} | reads
        used, rest = self._cover(reads, entity.lineage)
        # What every entity has would bury what this one adds.
        common = set(program.offers(engines.ROOT_CLASS))
        own = [x for x in rest.values() if x not in common or x.name == "targetname"]
        box = _BOX.match(program.quaked.get(entity.name, "").strip())
        is_solid = bool(box[1]) if box else self._is_solid(entity)
        corners = [box[2].split(), box[3].split()] if box and not is_solid else []
        has_size = [len(corner) for corner in corners] == [3, 3]
        size = f" size({', '.join(map(' '.join, corners))})" if has_size else ""
        source = re.sub(
            r"[^\w .+-]", "_", paths.name_of(entity.spawns[0].spot.path), flags=re.ASCII
        )
        title = f'{entity.name} : "See {source}"'
        return self._text("@SolidClass" if is_solid else "@PointClass", used, size, title, own)

    def _is_solid(self, entity: Entity) -> bool:
        if self._program.style == LINKED and entity.name != "worldspawn":
            if any(map(_POINT_BASE.search, entity.lineage)):
                return False
            if any(map(_BRUSH_BASE.search, entity.lineage[1:])):
                return True
        return engines.is_named_for_brushes(entity.name)

    def _reads_of(self, lineage: list[str]) -> dict[tuple[str, str], Read]:
        reads = [read for owner in lineage for read in self._program.offers(owner)]
        found: dict[tuple[str, str], Read] = {}
        for read in sorted(reads, key=lambda read: _KINDS.index(read.kind)):
            if type_for(read, self._editor):
                found.setdefault((read.kind, read.name.lower()), read)
        return found

    def _cover(
        self, reads: dict[tuple[str, str], Read], lineage: list[str]
    ) -> tuple[list[str], dict[tuple[str, str], Read]]:
        """The bases that give nothing that is not read, and what is left to declare."""
        unrelated = self._from_code.difference(lineage)
        fitting = [x for x in self._bases if x.name not in unrelated and x.members <= reads.keys()]
        used, rest = [], dict(reads)
        for base in sorted(fitting, key=lambda base: -len(base.members)):
            if base.members <= rest.keys():
                used.append(base.name)
                rest = {name: read for name, read in rest.items() if name not in base.members}
        return used, rest

    def _text(self, kind: str, bases: list[str], size: str, title: str, reads: list[Read]) -> str:
        helpers = (f" base({', '.join(bases)})" if bases else "") + size
        body = "".join(f"\t{member_text(read, self._editor)}\n" for read in reads)
        return f"{kind}{helpers} = {title}" + (f"\n[\n{body}]\n" if body else " []\n")


def writer_for(program: Program, scope: Scope) -> Writer:
    """The same one while the bases stay the same, since a fix is made anew at each keystroke."""
    wanted = scope.editors[0].name, _bases_in(scope)
    made_for, writer = program.memo.get(Writer, (None, None))
    if made_for != wanted:
        writer = Writer(program, *wanted)
        program.memo[Writer] = wanted, writer
    assert isinstance(writer, Writer)
    return writer

"""The code of one game, with each entity joined to what it and its bases read."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

from fgd_lsp.files import paths
from fgd_lsp.files.slicing import Sliced
from fgd_lsp.gamecode.facts import (
    EVERY_ENTITY,
    LINKED,
    QUAKEC,
    UNKNOWN_OWNER,
    Facts,
    Read,
    Spawn,
    Spot,
)
from fgd_lsp.gamecode.handlers import Handlers
from fgd_lsp.language import engines
from fgd_lsp.language.engines import ENGINES, ROOT_CLASS, Engine
from fgd_lsp.syntax.members import KEY, OUTPUT
from fgd_lsp.syntax.wording import quoted

_FIELD_USE = re.compile(r"self\.(?<!\wself\.)(\w+)(\s*=(?!=))?")
_SETS_UP_AN_ENTITY = re.compile(r"precache_|setmodel")
_CALLBACKS = ("_use", "_touch", "_think", "_blocked", "_die", "_pain")
_UNDECLARED_SHARE = 0.02  # So many of the fields in use may be macros or parameters.


class Entity(NamedTuple):
    """What the code does with one class name."""

    spawns: list[Spawn]  # More than one where `#ifdef` or the build chooses.
    lineage: list[str]  # Its owners, then their bases from the nearest.
    doubt: str  # Why it may read more than is known. Completes "its code ...".

    @property
    def name(self) -> str:
        return self.spawns[0].name


class Program:
    def __init__(self, folder: str, style: str, files: list[Facts]) -> None:
        self.folder, self.style, self.files = folder, style, files
        self._own_files = [file for file in files if file.style == style]
        self.engine = self._engine()
        self.spawns: dict[str, list[Spawn]] = {}  # By `fold` of the name.
        self.memo: dict[object, Any] = {}  # For upper layers.
        self.quaked: dict[str, str] = {}
        self.functions: dict[str, Spot] = {}
        self._reads: dict[str, list[Read]] = {}
        self._bases: dict[str, list[str]] = {}
        self._bodies: dict[str, str] = {}
        self._output_types: dict[tuple[str, str], str] = {}
        self._open_ended: set[str] = set()
        self._promised: set[tuple[str, str]] = set()
        self._delivered: set[tuple[str, str]] = set()
        self._referenced: set[str] = set()
        self._fields_used: set[str] = set()
        self._strings: set[str] = set()
        self._fold_string: Callable[[str], str] = str.lower if self.engine.folds_key_case else str
        self._entities: dict[str, Entity] = {}
        self._handlers: dict[str, Handlers] = {}
        self._offers: dict[str, list[Read]] = {}

    def _engine(self) -> Engine:
        if self.style == QUAKEC:
            return engines.QUAKE
        signs = Counter(file.engine for file in self._own_files if file.engine)
        fallback = engines.GOLDSRC if self.style == LINKED else engines.QUAKE2
        engine = ENGINES[signs.most_common(1)[0][0]] if signs else fallback
        folds = engine.folds_key_case or any(file.folds_key_case for file in self._own_files)
        return engine._replace(folds_key_case=folds)

    def link(self, expand: Callable[[Facts], Iterable[Facts]]) -> Sliced[None]:
        """`expand` gives what the macros in a file stand for."""
        for file in self.files:
            self._strings.update(map(self._fold_string, file.strings))
            self.quaked |= file.quaked
            if file.style == self.style:
                expansions = list(expand(file))
                # A wrapper may look like a link itself, and yet paste another name together.
                wrapped = {spawn.spot.line for x in expansions for spawn in x.spawns}
                direct = [x for x in file.spawns if x.spot.line not in wrapped]
                for spawn in direct + [spawn for x in expansions for spawn in x.spawns]:
                    self.spawns.setdefault(self.fold(spawn.name), []).append(spawn)
                for facts in file, *expansions:
                    self._absorb(facts)
            else:  # The source of a map compiler, say.
                self._strings.update(self._fold_string(f'"{x.name}"') for _, x in file.reads)
            yield

    def _absorb(self, file: Facts) -> None:
        for owner, read in file.reads:
            self._reads.setdefault(owner, []).append(read)
        for name, bases in file.bases:
            self._bases.setdefault(name, []).extend(bases)
        self.functions |= file.functions
        self._bodies |= file.bodies
        self._output_types |= file.output_types
        self._open_ended |= file.open_ended
        self._promised |= file.promised
        self._delivered |= file.delivered
        self._referenced |= file.referenced
        self._fields_used |= file.fields_used

    # Classes

    def fold(self, class_name: str) -> str:
        return class_name.lower() if self.engine.folds_class_case else class_name

    def entity(self, class_name: str) -> Entity | None:
        key = self.fold(class_name)
        if key in self.spawns and key not in self._entities:
            # DarkPlaces prefers `spawnfunc_light` to `light`.
            spawns = sorted(map(self._resolved, self.spawns[key]), key=lambda x: not x.is_certain)
            heirs = self.spawns.get(engines.HANDED_ON.get(key, ""), [])
            lineage = self.lineage([spawn.owner for spawn in (*spawns, *heirs) if spawn.owner])
            self._entities[key] = Entity(spawns, lineage, self._doubt(key, lineage))
        return self._entities.get(key)

    def _resolved(self, spawn: Spawn) -> Spawn:
        """Some macros put the `C` before the name of a class themselves."""
        is_bare = spawn.owner not in self._bases and f"C{spawn.owner}" in self._bases
        return spawn._replace(owner=f"C{spawn.owner}") if is_bare else spawn

    def lineage(self, owners: list[str]) -> list[str]:
        found = list(dict.fromkeys(owners))
        seen = set(found)
        for name in found:
            for base in self._bases.get(name, ()):
                if base not in seen:
                    seen.add(base)
                    found.append(base)
        return found

    def _doubt(self, name: str, lineage: list[str]) -> str:
        if self.style != LINKED:
            return self._doubt_about_fields
        missing = [owner for owner in lineage if owner not in self._bases]
        # Once the root is reached, what else is missing are interfaces from other folders.
        if missing and (ROOT_CLASS not in lineage or ROOT_CLASS in missing):
            return f"lacks the declaration of {quoted(missing[0])}"
        for owner in lineage:
            if owner in self._unfinished:
                return f"lacks the {self._unfinished[owner]} of {quoted(owner)}"
            # The root's handler passes any name on to the tables.
            if owner in self._open_ended and owner != ROOT_CLASS:
                return f"takes any key in {quoted(owner)}, or reads keys in a way not followed"
        return "takes any key" if name in engines.FREE_FORM_CLASSES else ""

    @cached_property
    def _unfinished(self) -> dict[str, str]:
        return dict(self._promised - self._delivered)

    @cached_property
    def _doubt_about_fields(self) -> str:
        fields = {read.name for read in self._reads.get(EVERY_ENTITY, ())}
        if self.style != QUAKEC:
            is_known = fields or self.anywhere.find(KEY, "targetname")
            return "" if is_known else "has no table of fields that could be read"
        used = {re.sub(r"_[xyz]\Z", "", name) for name in self._fields_used - fields}
        undeclared = sorted(x for x in used - fields - self.engine.keys if not x.isupper())
        if len(undeclared) > _UNDECLARED_SHARE * len(fields):
            return f"uses fields whose declarations are missing, such as {quoted(undeclared[0])}"
        return ""

    def is_entity(self, spawn: Spawn) -> bool:
        """Whether it was written to be spawned, unlike most QuakeC functions."""
        if spawn.is_certain or spawn.name in self.quaked or spawn.name in ("worldspawn", "light"):
            return True
        if self._marks_its_entities or spawn.name in self._referenced:
            return False
        if "_" not in spawn.name or not spawn.name.islower() or spawn.name.endswith(_CALLBACKS):
            return False
        body = self._bodies.get(spawn.owner, "")
        return engines.is_named_for_placing(spawn.name) or bool(_SETS_UP_AN_ENTITY.search(body))

    @cached_property
    def _marks_its_entities(self) -> bool:
        return any(spawn.is_certain for spawn in self.spawns.get("worldspawn", ()))

    @cached_property
    def for_mappers(self) -> set[str]:
        """Not players, missiles and the like, which the code itself creates by name."""
        found = set()
        for name, (spawn, *_) in self.spawns.items():
            is_created = name in ("player", "worldspawn") or self.mentions(spawn.name)
            is_placed = engines.is_named_for_placing(name) or spawn.name in self.quaked
            if (is_placed or not is_created) and self.is_entity(spawn):
                found.add(name)
        return found

    # Keys, inputs and outputs

    def handlers_of(self, owner: str) -> Handlers:
        if owner not in self._handlers:
            self._handlers[owner] = Handlers(self._reads.get(owner, ()), self.engine.folds_key_case)
        return self._handlers[owner]

    def find(self, entity: Entity, kind: str, name: str) -> Read | None:
        """The place that handles a name for an entity, or that may do so."""
        for owner in (*entity.lineage, EVERY_ENTITY):
            if owner in self._reads and (read := self.handlers_of(owner).find(kind, name)):
                return read
        if self.style == QUAKEC and name.endswith(("_x", "_y", "_z")):
            return self.handlers_of(EVERY_ENTITY).find(kind, name[:-2])
        return self._strays.find(kind, name)

    @cached_property
    def anywhere(self) -> Handlers:
        return self._handlers_except(set())

    @cached_property
    def _strays(self) -> Handlers:
        """Those of helpers, macros and embedded objects, which any entity may use."""
        if self.style != LINKED:
            return self.anywhere
        owners = [self._resolved(x).owner for spawns in self.spawns.values() for x in spawns]
        return self._handlers_except(set(self.lineage(owners)))

    def _handlers_except(self, owners: set[str]) -> Handlers:
        reads = (x for owner, reads in self._reads.items() if owner not in owners for x in reads)
        return Handlers(reads, self.engine.folds_key_case)

    def offers(self, owner: str) -> list[Read]:
        """What an FGD could declare for one owner, without its bases."""
        if owner not in self._offers:
            self._offers[owner] = self._worth_offering(owner)
        return self._offers[owner]

    def _worth_offering(self, owner: str) -> list[Read]:
        reads = [*self.handlers_of(owner).reads, *self._fields_read_by(owner)]
        offered: dict[tuple[str, str], Read] = {}
        for read in reads:
            if read.type and _is_for_mappers(read):
                offered.setdefault((read.kind, read.name.lower()), self._typed(read, owner))
        return list(offered.values())

    def _typed(self, read: Read, owner: str) -> Read:
        """An output has the type of its member, which the class or one of its bases declares."""
        for name in (*self.lineage([owner]), UNKNOWN_OWNER) if read.kind == OUTPUT else ():
            if type_ := self._output_types.get((name, read.field)):
                return read._replace(type=type_)
        return read

    def _fields_read_by(self, function: str) -> Iterator[Read]:
        """A field that a spawn function reads before it sets it can only come from the map."""
        seen = set()
        for use in _FIELD_USE.finditer(self._bodies.get(function, "")):
            if use[1] not in seen and not use[2] and use[1] in self._by_field:
                yield self._by_field[use[1]]
            seen.add(use[1])

    @cached_property
    def _by_field(self) -> dict[str, Read]:
        return {read.field: read for read in reversed(self._reads.get(EVERY_ENTITY, []))}

    def mentions(self, name: str) -> bool:
        """Whether a string holds the name, or could be made to, where no reader follows it."""
        stem = name.rstrip("0123456789")
        numbered = (
            [stem + x for x in ("%d", "%i", "%02d", "%02i", "{}", "")] if stem != name else []
        )
        # QuakeC that uses a field declares it somewhere, if only through a macro.
        if name in self._fields_used or any(map(self._has_string, (name, *numbered))):
            return True
        # A family of names may be put together, as from "turret_" and "rail".
        cuts = [index + 1 for index, letter in enumerate(name) if letter == "_"]
        return any(
            self._has_string(name[:cut] + blank)
            for cut in cuts
            if self._has_string(name[cut:])
            for blank in ("", "%s", "{}")
        )

    def _has_string(self, text: str) -> bool:
        return self._fold_string(f'"{text}"') in self._strings


def _is_for_mappers(read: Read) -> bool:
    if read.kind == KEY:
        is_internal = read.name.lower() in engines.STATE_KEYS
    else:
        is_internal = read.name.startswith(engines.INTERNAL_SIGNAL)
    return not is_internal and re.fullmatch(r"[A-Za-z_]\w*", read.name, re.ASCII) is not None


def closeness(first: str, second: str) -> int:
    """How many folders two paths share."""
    return sum(paths.is_inside(first, folder) for folder in (second, *paths.ancestors(second)))

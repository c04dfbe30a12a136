"""The names that a map's links and outputs can reach, with those inside its instances."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import SourceFile
from fgd_lsp.maps.classes import Classes
from fgd_lsp.maps.document import Entity, MapDocument, MapFormat, Pair, in_slices
from fgd_lsp.maps.documents import document_of
from fgd_lsp.maps.given_names import NEW_VALUE_KEY, changes_a_name, names_set_by
from fgd_lsp.maps.instances import (
    PREFIX,
    UNCHANGED,
    Instance,
    Placing,
    find_instance_file,
    instance_folders,
    is_instance,
    parameters_of,
    replaced,
    without_numbering,
)
from fgd_lsp.model.workspace import Workspace

MAX_INSTANCE_DEPTH = 16
MAX_INSTANCE_NAMES = 200_000
_LONGEST_NAME = 1024

# What FGDs and mappers write for "nothing", and the classes that every game has but few declare.
NOT_NAMES = ("", "0", "-1", "null", "none", "player", "worldspawn")
SPECIAL_NAMES = {
    "!self": "The entity that fires the output.",
    "!activator": "The entity that began the chain of outputs, often a player.",
    "!caller": "The entity before this one in the chain of outputs.",
    "!player": "The first player.",
    "!pvsplayer": "The first player who can be seen from here.",
    "!picker": "The entity under the player's crosshair.",
}
# A `point_template` numbers the names of each copy that it spawns.
_TEMPLATE_NUMBER = re.compile(r"&[0-9]{4}\Z")


class Named(NamedTuple):
    file: SourceFile
    entity: Entity
    pair: Pair
    is_fixed_up: bool = True  # The compiler renames only what the FGD gives the type of a name.

    @property
    def is_own_name(self) -> bool:
        """Otherwise the entity gives the name to another one, of a class that is not known."""
        return self.pair.key.lower() == "targetname"

    @property
    def line(self) -> int:
        return self.file.lines.line_of(self.pair.start) + 1


class Names:
    def __init__(self, file: SourceFile, document: MapDocument) -> None:
        self.file = file
        self.document = document
        self._format = document.format
        self.parameters = parameters_of(document)
        self.by_name: dict[str, list[Named]] = {}
        self.own: list[tuple[str, Named]] = []  # Without those of its instances.
        self.instances: dict[Entity, Instance] = {}
        self.inside: dict[SourceFile, Names] = {}
        # What can be said of the names in instances that could not be read.
        self.unread_prefixes: set[str] = set()
        self.unread_suffixes: set[str] = set()
        self.may_lack_any = False  # One of them has no fix-up.
        self.has_loop = False  # An instance, at any depth, holds itself.

    def add(self, name: str, named: Named) -> None:
        name = self._format.fold(name)
        self.by_name.setdefault(name, []).append(named)
        self.own.append((name, named))

    def placed(self) -> Iterator[tuple[Instance, "Names"]]:
        """The instances that were read, each with what is inside it."""
        for instance in self.instances.values():
            if instance.file in self.inside and instance.file and not instance.entity.damaged:
                yield instance, self.inside[instance.file]

    @cached_property
    def _sorted(self) -> list[str]:
        return sorted(self.by_name)

    def find(self, target: str) -> list[Named]:
        return list(self.each(target))

    def spelling_of(self, name: str) -> str:
        """A name of the index, where a VMF's are in lower case, as the mapper wrote it."""
        written = self.by_name[name][0].pair.value
        return written if self._format.fold(written) == name else name

    def has(self, target: str) -> bool:
        return next(self.each(target), None) is not None

    def each(self, target: str) -> Iterator[Named]:
        """In a VMF, names ignore case and `*` stands for any ending."""
        name = self._format.fold(target)
        if self._format is MapFormat.QUAKE:
            yield from self.by_name.get(name, ())
            return
        name = name if name in self.by_name else without_numbering(name)
        prefix, star, _ = name.partition("*")
        if not star:
            name = name if name in self.by_name else _TEMPLATE_NUMBER.sub("", name)
            yield from self.by_name.get(name, ())
            return
        index = bisect_left(self._sorted, prefix)
        while index < len(self._sorted) and self._sorted[index].startswith(prefix):
            yield from self.by_name[self._sorted[index]]
            index += 1
        if "&" in prefix:
            yield from self.by_name.get(prefix.rpartition("&")[0], ())

    def may_be_unread(self, target: str) -> bool:
        """Whether the name has the form of one in an instance whose file is missing."""
        name, star, _ = without_numbering(target.lower()).partition("*")
        prefixes, suffixes = self.unread_prefixes, self.unread_suffixes
        if star and (suffixes or any(prefix.startswith(name) for prefix in prefixes)):
            return True
        dashes = [index for index, letter in enumerate(name[:_LONGEST_NAME]) if letter == "-"]
        starts = (name[:1], *(name[: index + 1] for index in dashes))
        return not prefixes.isdisjoint(starts) or any(name[index:] in suffixes for index in dashes)

    @cached_property
    def has_variables(self) -> bool:
        return any("$" in name for name in self.by_name)

    def mark_unread(self, instance: Instance) -> None:
        own = instance.name
        self.unread_prefixes.add("@")
        if instance.style == UNCHANGED:
            self.may_lack_any = True
        elif instance.style == PREFIX:
            self.unread_prefixes.add(f"{own}-")
        else:
            self.unread_suffixes.add(f"-{own}")


class NameCollector:
    """Gathers the names of one map. Each instance file is gone through once."""

    def __init__(self, workspace: Workspace, classes: Classes) -> None:
        self._workspace = workspace
        self._classes = classes
        self._finished: dict[SourceFile, Names] = {}
        self._trail: list[SourceFile] = []
        self._budget = MAX_INSTANCE_NAMES

    def collect(self, file: SourceFile, document: MapDocument) -> Sliced[Names]:
        names = Names(file, document)
        files: dict[str, SourceFile | None] = {}
        folders: list[str] = []
        self._trail.append(file)
        for entities in in_slices(document.entities):
            for entity in entities:
                self._add_names(names, file, entity)
                if is_instance(entity):
                    written = entity.get("file")
                    if written not in files:
                        folders = folders or instance_folders(self._workspace, file)
                        files[written] = find_instance_file(self._workspace, file, folders, written)
                    yield from self._add_instance(names, Instance(entity, files[written]))
            yield
        self._trail.pop()
        return names

    def _add_names(self, names: Names, file: SourceFile, entity: Entity) -> None:
        for pair in self._classes.names(entity):
            named = Named(file, entity, pair)
            key = None if named.is_own_name else self._classes.declared_key(entity, pair.key)
            if key and not key.node.type.startswith("target_"):
                named = named._replace(is_fixed_up=False)
            names.add(pair.value, named)
        for pair in entity.outputs:
            for name in names_set_by(pair):
                names.add(name, Named(file, entity, pair, is_fixed_up=False))
        if entity.format is MapFormat.QUAKE and changes_a_name(entity.pairs):
            new = entity.find(NEW_VALUE_KEY)
            if new and new.value:
                names.add(new.value, Named(file, entity, new))

    def _add_instance(self, names: Names, instance: Instance) -> Sliced[None]:
        names.instances[instance.entity] = instance
        file = instance.file
        inner = (yield from self._names_in(file)) if file else None
        if file and inner:
            names.inside[file] = inner
        names.has_loop |= inner.has_loop if inner else file in self._trail
        yield from self._merge(names, instance, inner)

    def _merge(self, names: Names, instance: Instance, inner: Names | None) -> Sliced[None]:
        """As the compiler does, from the outside in: a nested instance has only its own fix-up."""
        self._budget -= len(inner.own) + len(inner.instances) if inner and self._budget > 0 else 0
        if inner is None or self._budget <= 0:
            names.mark_unread(instance)
            return
        placing = Placing(instance, instance.variables(inner.parameters))
        written = [replaced(name, placing.variables) for name, _ in inner.own]
        fixed = instance.fixed_up(written)
        for plain, outer, (_, named) in zip(written, fixed, inner.own, strict=True):
            names.by_name.setdefault(outer if named.is_fixed_up else plain, []).append(named)
        yield
        for nested in inner.instances.values():
            further = inner.inside.get(nested.file) if nested.file else None
            yield from self._merge(names, nested._replace(outer=placing), further)

    def _names_in(self, file: SourceFile) -> Sliced[Names | None]:
        if file not in self._finished:
            if file in self._trail or len(self._trail) > MAX_INSTANCE_DEPTH:
                return None
            document = yield from document_of(file)
            if document is None or document.truncated:
                return None
            self._finished[file] = yield from self.collect(file, document)
        return self._finished[file]

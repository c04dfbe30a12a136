"""A map together with its FGD and its instances: what checks and editor features work from."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from fgd_lsp.files.slicing import Shared, Sliced
from fgd_lsp.files.source import SourceFile
from fgd_lsp.maps.classes import Classes, EntityClass
from fgd_lsp.maps.connections import Connection, Field, split_instance_io
from fgd_lsp.maps.definitions import Definitions, definitions_for, trenchbroom_definition
from fgd_lsp.maps.document import Entity, MapDocument, MapFormat, Pair
from fgd_lsp.maps.documents import document_of
from fgd_lsp.maps.implicit_keys import describe_implicit_key
from fgd_lsp.maps.instances import has_variable, is_part_of_another_map
from fgd_lsp.maps.key_forms import key_field
from fgd_lsp.maps.names import NameCollector, Named, Names
from fgd_lsp.model.inheritance import Resolved
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.records import Span

MULTI_MANAGER = "multi_manager"

# A parent may be followed by its attachment.
_SOURCE_LINK = re.compile(r"([^,]+),")
# Half-Life mods switch a target on or off with `+name`, `-name` or `name#1`, and some take a list.
_QUAKE_LINK = re.compile(r"[-+]?([^#;,]+)")
# MESS, a macro tool for Half-Life maps, works out what is in braces before the map is compiled.
_MACRO = re.compile(r"\{[^{}]+\}")


@dataclass(eq=False)
class Level:
    workspace: Workspace
    file: SourceFile
    document: MapDocument
    definitions: Definitions
    classes: Classes
    names: Names
    editors: tuple[str, ...]
    """The target editors that the user named, if any."""
    is_part: bool
    _receivers: dict[str, list[EntityClass] | None] = field(default_factory=dict)
    _instance_files: dict[str, set[SourceFile | None]] = field(default_factory=dict)

    @property
    def is_vmf(self) -> bool:
        return self.document.format is MapFormat.VMF

    @property
    def heading_span(self) -> Span:
        """Where to say something about the map's FGD."""
        named, entities = trenchbroom_definition(self.document), self.document.entities
        return named.value_span if named else entities[0].label_span if entities else (0, 0)

    @cached_property
    def class_names(self) -> frozenset[str]:
        """In lower case, the classes that an output may name in place of an entity."""
        return frozenset(x.lower() for x in (*self.document.by_class, *self.classes.placeable))

    def is_variable(self, value: str) -> bool:
        """Whether an instance or a macro may put something else in place of the value."""
        return has_variable(value) if self.is_vmf else "{" in value and bool(_MACRO.search(value))

    @cached_property
    def possible_names(self) -> dict[str, Named]:
        fold = self.document.format.fold
        return {
            fold(pair.value): Named(self.file, entity, pair)
            for entity in self.document.entities
            for pair in self.classes.possible_names(entity)
        }

    def target_in_key(self, entity: Entity, pair: Pair) -> Field | None:
        """A `multi_manager` has its targets for keys, and their delays for values."""
        if entity.classname != MULTI_MANAGER or describe_implicit_key(entity.format, pair.key):
            return None
        name = key_field(pair)
        is_setting = name.text in self.classes.key_names and not self.names.has(name.text)
        return None if is_setting else name

    def _receivers_of(self, sender: Entity, target: str) -> list[EntityClass] | None:
        """The classes that an output to the target reaches, or None unless all are known."""
        if target.lower() == "!self":
            own = self.classes.of(sender)
            return [own] if own else None
        pattern = _pattern_of(target)
        if pattern not in self._receivers:
            self._receivers[pattern] = self._find_receivers(pattern)
        return self._receivers[pattern]

    def _find_receivers(self, target: str) -> list[EntityClass] | None:
        if target.startswith("!") or self.is_variable(target):
            return None
        if named := self.names.find(target):
            is_partial = self.names.may_lack_any or self.names.may_be_unread(target)
            return None if is_partial and "*" in target else self._classes_of(named)
        by_class = self.class_targeted_by(target)
        return [by_class] if by_class else None

    def link_target(self, pair: Pair) -> Field:
        """The name in a link key, without what games let a mapper write around it."""
        start = pair.value_span[0]
        if not self.names.has(pair.value):
            match = (_SOURCE_LINK if self.is_vmf else _QUAKE_LINK).match(pair.value)
            if match:
                return Field(match[1], start + match.start(1))
        return Field(pair.value, start)

    def class_targeted_by(self, target: str) -> EntityClass | None:
        """Source tries a target that matches no name as the name of a class."""
        if not self.is_vmf or self.names.has(target):
            return None
        found = self.classes.named(target.lower())
        return found if found and found.symbol.is_placeable else None

    def _classes_of(self, named: list[Named]) -> list[EntityClass] | None:
        found = {self.classes.of(x.entity) if x.is_own_name else None: None for x in named}
        return None if None in found or not found else [each for each in found if each]

    def inside(self, instances: Entity | str, name: str) -> list[Named] | None:
        """The entities of this name, before fix-up, in an instance or in those that a target names.

        None unless all of them are instances that were read.
        """
        if isinstance(instances, Entity):
            files = {self.file_of(instances)}
        elif (pattern := _pattern_of(instances)) in self._instance_files:
            files = self._instance_files[pattern]
        else:
            files = {self.file_of(named.entity) for named in self.names.each(instances)}
            self._instance_files[pattern] = files
        found: list[Named] = []
        for file in files:
            inner = self.names.inside.get(file) if file else None
            if inner is None or inner.has_variables:
                return None
            found += inner.each(name)
        return found if files else None

    def file_of(self, entity: Entity) -> SourceFile | None:
        instance = self.names.instances.get(entity)
        return instance.file if instance else None

    def senders(self, entity: Entity, output: Field) -> tuple[Field, list[EntityClass] | None]:
        """The output proper, and the classes that should have it: `instance:button;OnPressed`."""
        if parts := split_instance_io(output):
            return parts[1], self._classes_of(self.inside(entity, parts[0].text) or [])
        own = self.classes.of(entity)
        return output, [own] if own else None

    def recipients(
        self, entity: Entity, connection: Connection
    ) -> tuple[Field, list[EntityClass] | None]:
        """The input proper, and the classes that should have it: `instance:relay;Trigger`."""
        target = connection.target.text
        if parts := split_instance_io(connection.input):
            return parts[1], self._classes_of(self.inside(target, parts[0].text) or [])
        return connection.input, self._receivers_of(entity, target)

    def declared_outputs(
        self, entity: Entity, connection: Connection
    ) -> tuple[Field, list[Resolved]]:
        field, owners = self.senders(entity, connection.output)
        return field, _members_named(field, (owner.outputs for owner in owners or ()))

    def declared_inputs(
        self, entity: Entity, connection: Connection
    ) -> tuple[Field, list[Resolved]]:
        field, owners = self.recipients(entity, connection)
        return field, _members_named(field, (owner.inputs for owner in owners or ()))


def _pattern_of(target: str) -> str:
    """The same for all targets that match the same names."""
    return "".join(target.lower().partition("*")[:2])


def _members_named(field: Field, tables: Iterable[dict[str, Resolved]]) -> list[Resolved]:
    found = (table.get(field.text.lower()) for table in tables)
    return list({member.node: member for member in found if member}.values())


# The last level only, since a run of requests is nearly always about one map.
_latest: dict[tuple[SourceFile, int], Shared[Level]] = {}


def level_of(workspace: Workspace, file: SourceFile) -> Sliced[Level | None]:
    """None for a `.map` file that is no level."""
    key = file, workspace.revision
    if key not in _latest:
        forget_level()
        _latest[key] = Shared(_build(workspace, file))
    return (yield from _latest[key].result())


def forget_level() -> None:
    _latest.clear()


def _build(workspace: Workspace, file: SourceFile) -> Sliced[Level | None]:
    document = yield from document_of(file)
    if document is None:
        return None
    definitions = yield from definitions_for(workspace, file, document)
    return (yield from level_with(workspace, file, document, definitions))


def level_with(
    workspace: Workspace, file: SourceFile, document: MapDocument, definitions: Definitions
) -> Sliced[Level]:
    scope = definitions.scope
    classes = Classes(scope, document.format)
    names = yield from NameCollector(workspace, classes).collect(file, document)
    editors = scope.plan.editors if scope else workspace.settings_for(file.path).editors
    is_part = is_part_of_another_map(file, document)
    return Level(workspace, file, document, definitions, classes, names, editors, is_part)

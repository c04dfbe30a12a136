"""A map together with its FGD and its instances: what checks and editor features work from."""

from dataclasses import dataclass, field
from functools import cached_property
from weakref import WeakKeyDictionary

from fgd_lsp.maps.classes import Classes, EntityClass
from fgd_lsp.maps.connections import Connection, Field, split_instance_io
from fgd_lsp.maps.definitions import Definitions, definitions_for
from fgd_lsp.maps.document import Entity, MapDocument, MapFormat, Sliced
from fgd_lsp.maps.documents import document_of
from fgd_lsp.maps.instances import has_variable, is_part_of_another_map
from fgd_lsp.maps.names import NameCollector, Named, Names
from fgd_lsp.model.source import SourceFile
from fgd_lsp.model.workspace import Workspace


@dataclass(eq=False)
class Level:
    file: SourceFile
    document: MapDocument
    definitions: Definitions
    classes: Classes
    names: Names
    editors: tuple[str, ...]
    """The target editors that the user named, if any."""
    is_part: bool
    _receivers: dict[str, list[EntityClass] | None] = field(default_factory=dict)

    @property
    def is_vmf(self) -> bool:
        return self.document.format is MapFormat.VMF

    @cached_property
    def class_names(self) -> frozenset[str]:
        """In lower case, the classes that an output may name in place of an entity."""
        placed = {entity.classname for entity in self.document.entities}
        return frozenset(name.lower() for name in (*placed, *self.classes.placeable))

    def is_variable(self, value: str) -> bool:
        """Whether an instance may put something else in place of the value."""
        return self.is_vmf and has_variable(value)

    def receivers(self, sender: Entity, target: str) -> list[EntityClass] | None:
        """The classes that an output to the target reaches, or None unless all are known."""
        if target.lower() == "!self":
            own = self.classes.of(sender)
            return [own] if own else None
        if target not in self._receivers:
            self._receivers[target] = self._find_receivers(target)
        return self._receivers[target]

    def _find_receivers(self, target: str) -> list[EntityClass] | None:
        if target.startswith("!") or self.is_variable(target):
            return None
        if named := self.names.find(target):
            is_partial = "*" in target and self.names.may_be_unread(target)
            return None if is_partial else self.classes_of(named)
        by_class = self.classes.named(target.lower())
        return [by_class] if by_class and by_class.symbol.is_placeable else None

    def classes_of(self, named: list[Named]) -> list[EntityClass] | None:
        found = {self.classes.of(x.entity) if x.is_own_name else None: None for x in named}
        return None if None in found or not found else [each for each in found if each]

    def inside_instances(self, outer: list[Entity], name: str) -> list[Named] | None:
        """The entities of this name, before fix-up, in the instances. None unless all were read."""
        found: list[Named] = []
        for entity in outer:
            instance = self.names.instances.get(entity)
            inner = self.names.inside.get(instance.file) if instance and instance.file else None
            if inner is None or any("$" in each for each in inner.by_name):
                return None
            found += inner.each(name)
        return found if outer else None

    def senders(self, entity: Entity, output: Field) -> tuple[Field, list[EntityClass] | None]:
        """The output proper, and the classes that should have it: `instance:button;OnPressed`."""
        if parts := split_instance_io(output):
            return parts[1], self.classes_of(self.inside_instances([entity], parts[0].text) or [])
        own = self.classes.of(entity)
        return output, [own] if own else None

    def recipients(
        self, entity: Entity, connection: Connection
    ) -> tuple[Field, list[EntityClass] | None]:
        """The input proper, and the classes that should have it: `instance:relay;Trigger`."""
        if parts := split_instance_io(connection.input):
            inner = self.inside_instances(self.targets_of(connection), parts[0].text)
            return parts[1], self.classes_of(inner or [])
        return connection.input, self.receivers(entity, connection.target.text)

    def targets_of(self, connection: Connection) -> list[Entity]:
        return [named.entity for named in self.names.each(connection.target.text)]


_latest: WeakKeyDictionary[Workspace, tuple[int, Level]] = WeakKeyDictionary()


def level_of(workspace: Workspace, file: SourceFile) -> Sliced[Level | None]:
    """None for a `.map` file that is no level."""
    revision = workspace.revision
    known = _latest.get(workspace)
    if known and known[0] == revision and known[1].file is file:
        return known[1]
    document = yield from document_of(file)
    if document is None:
        return None
    definitions = yield from definitions_for(workspace, file, document)
    scope = definitions.scope
    classes = Classes(scope, document.format)
    names = yield from NameCollector(workspace, classes).collect(file, document)
    editors = scope.plan.editors if scope else workspace.settings_for(file.path).editors
    is_part = is_part_of_another_map(file, document)
    level = Level(file, document, definitions, classes, names, editors, is_part)
    _latest[workspace] = revision, level
    return level

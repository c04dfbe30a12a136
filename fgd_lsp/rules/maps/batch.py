"""What the rules about entities are given, with the look-ups that several of them need."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from fgd_lsp.maps.classes import EntityClass
from fgd_lsp.maps.connections import Connection, read_connection
from fgd_lsp.maps.document import Entity, Pair
from fgd_lsp.maps.implicit_keys import describe_implicit_key, has_free_form_keys, is_container
from fgd_lsp.maps.level import Level
from fgd_lsp.model.inheritance import Resolved
from fgd_lsp.rules.maps.speller import Speller


class Setting(NamedTuple):
    """A key that the entity's class declares, with a value that is meant literally."""

    entity: Entity
    owner: EntityClass
    pair: Pair
    key: Resolved


class Stray(NamedTuple):
    """A key that the entity's class does not declare."""

    entity: Entity
    owner: EntityClass
    pair: Pair


class Batch:
    def __init__(self, level: Level, entities: list[Entity], speller: Speller) -> None:
        self.level = level
        self.entities = entities
        self.speller = speller
        self._written: dict[Entity, set[str]] = {}

    def sets(self, entity: Entity, key: str) -> bool:
        """Whether the entity has this key, which is given in the form that keys are compared in."""
        if entity not in self._written:
            self._written[entity] = {entity.format.fold(pair.key) for pair in entity.pairs}
        return key in self._written[entity]

    @cached_property
    def classified(self) -> list[tuple[Entity, EntityClass]]:
        """The entities whose class the FGD declares."""
        owners = ((entity, self.level.classes.of(entity)) for entity in self.entities)
        return [(entity, owner) for entity, owner in owners if owner]

    @cached_property
    def links(self) -> list[tuple[Entity, EntityClass, Pair]]:
        """The keys of those entities that name another one."""
        links_of = self.level.classes.links
        return [(x, owner, pair) for x, owner in self.classified for pair in links_of(x)]

    @cached_property
    def _keys(self) -> tuple[list[Setting], list[Stray]]:
        settings, strays = [], []
        for entity, owner in self.classified:
            for pair in entity.pairs:
                if not pair.key or not pair.value or pair.guessed:
                    continue
                if (key := owner.key(pair.key)) is None:
                    if describe_implicit_key(entity.format, pair.key) is None:
                        strays.append(Stray(entity, owner, pair))
                elif not self.level.is_variable(pair.value):
                    settings.append(Setting(entity, owner, pair, key))
        return settings, strays

    @property
    def settings(self) -> list[Setting]:
        return self._keys[0]

    def settings_of_type(self, type_name: str) -> Iterator[Setting]:
        """Less those that have another type in another game of the same FGD."""
        for setting in self.settings:
            if setting.key.node.type == type_name and all(
                variant.node.type == type_name for variant in setting.owner.variants(setting.key)
            ):
                yield setting

    @cached_property
    def strays(self) -> list[Stray]:
        """Less the keys of editors and compilers, and those of classes that take any key."""
        return [
            stray
            for stray in self._keys[1]
            if not has_free_form_keys(stray.entity) and not is_container(stray.entity)
        ]

    @cached_property
    def outputs(self) -> list[tuple[Entity, Connection]]:
        """Less those with a syntax error."""
        pairs = ((entity, pair) for entity in self.entities for pair in entity.outputs)
        return [(entity, read_connection(pair)) for entity, pair in pairs if not pair.guessed]

    @cached_property
    def connections(self) -> list[tuple[Entity, Connection]]:
        """The outputs that have their fields."""
        return [each for each in self.outputs if each[1].is_readable]

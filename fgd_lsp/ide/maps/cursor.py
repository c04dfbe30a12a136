"""What is under the cursor in a map. Hover and definition both ask here, so they agree."""

from enum import Enum, auto
from typing import NamedTuple

from fgd_lsp.maps.classes import EntityClass
from fgd_lsp.maps.connections import Connection, Field, read_connection, split_instance_io
from fgd_lsp.maps.document import Entity, Pair
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.names import Named
from fgd_lsp.model.inheritance import Resolved


class Part(Enum):
    CLASS = auto()
    KEY = auto()
    VALUE = auto()
    TARGET = auto()
    SIGNAL = auto()  # An input or an output.
    PARAMETER = auto()
    DELAY = auto()
    TIMES = auto()


class Subject(NamedTuple):
    part: Part
    field: Field
    entity: Entity
    pair: Pair
    owner: EntityClass | None = None  # The class that is named, or else that of the entity.
    members: tuple[Resolved, ...] = ()  # An input has one for each class among the targets.
    targets: tuple[Named, ...] = ()


def subject_at(level: Level, offset: int) -> Subject | None:
    entity = level.document.entity_at(offset)
    if entity is None:
        return None
    for pair in entity.pairs:
        if _touches(pair, offset):
            return _in_pair(level, entity, pair, offset)
    for pair in entity.outputs:
        if _touches(pair, offset):
            return _in_connection(level, entity, read_connection(pair), offset)
    return None


def _touches(pair: Pair, offset: int) -> bool:
    """The quotes count as part of what they enclose."""
    return pair.start - 1 <= offset <= pair.value_span[1] + 1


def _in_pair(level: Level, entity: Entity, pair: Pair, offset: int) -> Subject:
    owner = level.classes.owner_of(entity, pair.key)
    key = level.classes.declared_key(entity, pair.key)
    members = (key,) if key else ()
    if offset < pair.value_span[0] - 1:
        if name := level.target_in_key(entity, pair):
            return _target(level, name, entity, pair)
        return Subject(Part.KEY, Field(pair.key, pair.start), entity, pair, owner, members)
    value = Field(pair.value, pair.value_span[0])
    if pair is entity.class_pair:
        return Subject(Part.CLASS, value, entity, pair, owner)
    if level.classes.is_link(owner, pair.key):
        return _target(level, level.link_target(pair), entity, pair)._replace(members=members)
    if level.classes.is_class_name(owner, pair.key):
        return Subject(Part.CLASS, value, entity, pair, level.classes.named(pair.value))
    return Subject(Part.VALUE, value, entity, pair, owner, members)


def _target(level: Level, field: Field, entity: Entity, pair: Pair) -> Subject:
    if owner := level.class_targeted_by(field.text):
        return Subject(Part.CLASS, field, entity, pair, owner)
    targets = level.names.find(field.text)
    if field.text.lower() == "!self" and entity.class_pair:
        targets = [Named(level.file, entity, entity.class_pair)]
    return Subject(Part.TARGET, field, entity, pair, targets=tuple(targets))


def _in_connection(level: Level, entity: Entity, connection: Connection, offset: int) -> Subject:
    pair = connection.pair
    is_output = offset < pair.value_span[0] - 1
    instances: Entity | str
    if is_output:
        written, instances = connection.output, entity
        field, members = level.declared_outputs(entity, connection)
    elif offset <= connection.target.span[1] or connection.field_count == 1:
        return _target(level, connection.target, entity, pair)
    else:
        written, instances = connection.input, connection.target.text
        field, members = level.declared_inputs(entity, connection)
    if (parts := split_instance_io(written)) and offset < field.start:
        inside = level.inside(instances, parts[0].text) or ()
        return Subject(Part.TARGET, parts[0], entity, pair, targets=tuple(inside))
    places = (
        (Part.SIGNAL, field),
        (Part.PARAMETER, connection.parameter),
        (Part.DELAY, connection.delay),
        (Part.TIMES, connection.times),
    )[: max(connection.field_count - 1, 1)]
    part, field = next((x for x in places if is_output or offset <= x[1].span[1]), places[-1])
    return Subject(part, field, entity, pair, members=tuple(members))

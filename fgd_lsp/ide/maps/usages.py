"""Where maps use a class, a key, an input or an output of an FGD."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fgd_lsp.files import disk, paths
from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import MAP, SourceFile, kind_of
from fgd_lsp.ide.references import CLASS, Family
from fgd_lsp.maps.classes import EntityClass
from fgd_lsp.maps.connections import Connection, Field, added_pair, read_connection
from fgd_lsp.maps.document import Entity, in_slices
from fgd_lsp.maps.level import Level, level_of
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT
from fgd_lsp.syntax.records import Span


class MapUse(NamedTuple):
    file: SourceFile
    span: Span  # Of the name alone: not a key's `#` forms, nor an `instance:` prefix.
    is_shared: bool = False  # It also reaches a member of this name in an unrelated class.


def map_uses(workspace: Workspace, family: Family) -> Sliced[list[MapUse]]:
    """In every map of the workspace whose own FGD holds the family."""
    if family.kind not in (CLASS, KEY, INPUT, OUTPUT) or not family.uses:
        return []
    name = family.uses[0].occurrence.name.lower()
    found: list[MapUse] = []
    for path in (yield from _map_paths(workspace, family)):
        file = workspace.file(path)
        yield
        # Looking at the text first spares reading most maps.
        level = (yield from level_of(workspace, file)) if name in file.text.lower() else None
        if level is None or level.definitions.scope is None:
            continue
        for entities in in_slices(level.document.entities):
            for entity in entities:
                found += _uses_in(level, entity, family, name)
                for connection in map(read_connection, entity.outputs):
                    found += _uses_added_by(level, entity, connection, family, name)
            yield
    return found


def _map_paths(workspace: Workspace, family: Family) -> Sliced[list[str]]:
    found = [file.path for file in workspace.open_files if file.kind == MAP]
    for batch in workspace.walk():
        found += (path for path in batch if kind_of(path) == MAP)
        yield
    # An FGD that was opened on its own still has the maps beside it.
    for folder in {
        paths.parent(use.file.path) for use in family.uses if paths.root_of(use.file.path)
    }:
        found += (path for path in workspace.folders.sources_in(folder) if kind_of(path) == MAP)
    files = {disk.key_of(path): path for path in found}
    return sorted(path for path in files.values() if not workspace.is_excluded(path))


def _uses_in(level: Level, entity: Entity, family: Family, name: str) -> Iterator[MapUse]:
    if family.kind == CLASS:
        for field in _class_fields(level, entity, name):
            if _is_of_family(level.classes.named(field.text, entity.brush_count > 0), family):
                yield MapUse(level.file, field.span)
    elif family.kind == KEY:
        for pair in (pair for pair in entity.pairs if name in pair.key.lower()):
            owner = level.classes.owner_of(entity, pair.key)
            key = level.classes.declared_key(entity, pair.key)
            declared = key.node.name.lower() if key else ""
            if owner and owner.symbol.node in family.owners and declared == name:
                start = pair.start + pair.key.lower().index(name)
                yield MapUse(level.file, (start, start + len(name)))
    else:
        declared = level.declared_inputs if family.kind == INPUT else level.declared_outputs
        for connection in map(read_connection, entity.outputs):
            field, members = declared(entity, connection)
            if field.text.lower() == name:
                yield from _use(level, field, (x.declaration in family.owners for x in members))


def _uses_added_by(
    level: Level, sender: Entity, connection: Connection, family: Family, name: str
) -> Iterator[MapUse]:
    """In the parameter of an `AddOutput`, which belongs to the targets and not to the sender."""
    pair = added_pair(connection)
    if pair is None or name not in connection.parameter.text.lower():
        return
    owners = level.recipients(sender, connection)[1] or []
    added = read_connection(pair)
    if family.kind in (KEY, OUTPUT) and added.output.text.lower() == name:
        having = (x for x in owners if (x.key(name) if family.kind == KEY else name in x.outputs))
        yield from _use(level, added.output, (x.symbol.node in family.owners for x in having))
    elif family.kind == INPUT:
        field, reached = level.recipients(sender, added)
        reached = owners if added.target.text.lower() == "!self" else reached or []
        members = (x.inputs[name] for x in reached if name in x.inputs)
        if field.text.lower() == name:
            yield from _use(level, field, (x.declaration in family.owners for x in members))
    elif family.kind == CLASS and added.target.text.lower() == name:
        is_link = any(level.classes.is_link(x, pair.key) for x in owners)
        if (is_link or added.field_count > 1) and _is_of_family(
            level.class_targeted_by(name), family
        ):
            yield MapUse(level.file, added.target.span)


def _use(level: Level, field: Field, are_related: Iterable[bool]) -> Iterator[MapUse]:
    """From whether each member that the name reaches is of the family."""
    related = set(are_related)
    if True in related:
        yield MapUse(level.file, field.span, is_shared=False in related)


def _is_of_family(named: EntityClass | None, family: Family) -> bool:
    return named is not None and named.symbol.original.node in family.owners


def _class_fields(level: Level, entity: Entity, name: str) -> Iterator[Field]:
    """Where the name stands for a class: as one, as a value of that type, or as a target."""
    classes, owner = level.classes, level.classes.of(entity)
    for pair in entity.pairs:
        if pair.value.lower() == name and (
            pair is entity.class_pair
            or classes.is_class_name(owner, pair.key)
            or (classes.is_link(owner, pair.key) and level.class_targeted_by(pair.value))
        ):
            yield Field(pair.value, pair.value_span[0])
    for connection in map(read_connection, entity.outputs):
        if connection.target.text.lower() == name and level.class_targeted_by(name):
            yield connection.target

"""Finds the entities in maps that breaking changes hit."""

from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.compare.changes import BREAKING, Change, Difference, Side
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.files.source import SourceFile
from fgd_lsp.maps.classes import EntityClass
from fgd_lsp.maps.connections import Connection, added_pair, read_connection
from fgd_lsp.maps.definitions import Definitions
from fgd_lsp.maps.document import Entity, Pair
from fgd_lsp.maps.documents import document_of
from fgd_lsp.maps.level import Level, level_with
from fgd_lsp.maps.values import comparable, set_bits
from fgd_lsp.model.inheritance import Resolved
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.members import INPUT


class Use(NamedTuple):
    path: str
    line: int  # Of the key or the output that is hit, counted from 1.
    classname: str
    name: str


def find_uses(
    workspace: Workspace, maps: list[str], old: Side, new: Side, changes: list[Change]
) -> list[list[Use]]:
    """For each change, the entities that it hits in these maps and in their instances."""
    finder = _Finder(changes, new)
    uses: list[list[Use]] = [[] for _ in changes]
    pending, seen = list(maps), set(maps)
    for file in map(workspace.file, pending):
        document = run_to_end(document_of(file))
        if document is None:
            continue
        level = run_to_end(level_with(workspace, file, document, Definitions(old.scope)))
        for entity in document.entities:
            first = dict(reversed(list(finder.hits(level, entity))))
            for index, pair in first.items():
                uses[index].append(_use(file, entity, pair))
        pending += (inner.path for inner in level.names.inside if inner.path not in seen)
        seen.update(pending)
    return uses


def _use(file: SourceFile, entity: Entity, pair: Pair) -> Use:
    line = file.lines.line_of(pair.start) + 1
    return Use(file.path, line, entity.classname, entity.get("targetname"))


class _Finder:
    """A hit is the index of a change, with the pair that it is about."""

    def __init__(self, changes: list[Change], new: Side) -> None:
        self._breaking: dict[tuple[ClassSymbol | None, str | None, str | None], list[int]] = {}
        self._differences = [change.difference for change in changes]
        members = (x for each in new.scope.symbols for x in each.node.members)
        inputs = {member.name.lower() for member in members if member.kind == INPUT}
        for index, (difference, _, reached, _) in enumerate(changes):
            kind, name = difference.kind, difference.member
            if difference.impact != BREAKING:
                continue
            for symbol in reached:
                self._breaking.setdefault((symbol, kind, name), []).append(index)
            if kind == INPUT and name and name.lower() not in inputs:
                # Nothing has it any more, so it is hit even at a target of unknown class.
                self._breaking.setdefault((None, kind, name.lower()), []).append(index)

    def hits(self, level: Level, entity: Entity) -> Iterator[tuple[int, Pair]]:
        owner = level.classes.of(entity)
        if owner and entity.class_pair:
            yield from ((index, entity.class_pair) for index in self._of_class(owner))
            for pair in entity.pairs:
                found = self._of_member(owner, owner.key(pair.key), pair.value)
                if level.classes.is_class_name(owner, pair.key):
                    found += self._of_class(level.classes.named(pair.value))
                yield from ((index, pair) for index in found if pair.value)
        for pair in entity.outputs:
            connection = read_connection(pair)
            yield from ((index, pair) for index in self._of_output(level, entity, connection))

    def _of_output(self, level: Level, entity: Entity, connection: Connection) -> Iterator[int]:
        output, senders = level.senders(entity, connection.output)
        for owner in senders or ():
            yield from self._of_member(owner, owner.outputs.get(output.text.lower()), "")
        input_, recipients = level.recipients(entity, connection)
        name, parameter = input_.text.lower(), connection.parameter.text
        if recipients is None:
            yield from self._breaking.get((None, INPUT, name), ())
        added = added_pair(connection)
        for owner in recipients or ():
            yield from self._of_member(owner, owner.inputs.get(name), parameter)
            if added:
                member = owner.key(added.key) or owner.outputs.get(added.key.lower())
                yield from self._of_member(owner, member, added.value)

    def _of_class(self, owner: EntityClass | None) -> list[int]:
        return self._breaking.get((owner.symbol, None, None), []) if owner else []

    def _of_member(self, owner: EntityClass, member: Resolved | None, value: str) -> list[int]:
        if member is None:
            return []
        indexes = self._breaking.get((owner.symbol, member.node.kind, member.node.name), ())
        return [index for index in indexes if _is_hit(self._differences[index], member, value)]


def _is_hit(difference: Difference, member: Resolved, value: str) -> bool:
    if difference.allowed:
        return not difference.allowed.takes(value)
    if difference.lost is None:
        return True
    if member.node.type == "flags":
        return not set(set_bits(str(difference.lost))).isdisjoint(set_bits(value))
    return comparable(value) == difference.lost

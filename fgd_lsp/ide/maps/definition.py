"""Go to definition: from a map into its FGD, to a target's entities, and into an instance."""

from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.maps.cursor import Part, Subject
from fgd_lsp.maps.classes import SIDE_TYPES
from fgd_lsp.maps.definitions import trenchbroom_definition
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.values import comparable, set_bits
from fgd_lsp.syntax.records import Span

_START: Span = (0, 0)


def definitions(level: Level, subject: Subject) -> list[tuple[SourceFile, Span]]:
    if subject.part is Part.CLASS:
        symbol = subject.owner.symbol.original if subject.owner else None
        return [(symbol.file, symbol.place.span)] if symbol else []
    if subject.part is Part.TARGET:
        return list(dict.fromkeys((x.file, x.pair.value_span) for x in subject.targets))
    if subject.part is Part.VALUE:
        return _of_value(level, subject)
    if subject.part in (Part.KEY, Part.SIGNAL):
        return [(member.file, member.place.span) for member in subject.members]
    return []


def _of_value(level: Level, subject: Subject) -> list[tuple[SourceFile, Span]]:
    pair, owner = subject.pair, subject.owner
    instance = level.names.instances.get(subject.entity)
    if instance and pair.key.lower() == "file":
        return [(instance.file, _START)] if instance.file else []
    scope = level.definitions.scope
    if scope and pair is trenchbroom_definition(level.document):
        return [(scope.plan.roots[-1], _START)]
    if owner is None or not subject.members:
        return []
    key = subject.members[0]
    if key.node.type in SIDE_TYPES:
        sides = level.document.side_ids
        return [
            (level.file, (sides[x], sides[x] + len(x))) for x in pair.value.split() if x in sides
        ]
    if key.node.type == "flags":
        items = [owner.flags(key).get(bit) for bit in set_bits(pair.value)]
    else:
        items = [owner.choices(key).get(comparable(pair.value))]
    return [(item.file, item.place.span) for item in items if item]

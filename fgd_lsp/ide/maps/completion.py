"""Completion in a map. It reads the line, since a pair that is being typed does not parse."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fgd_lsp.ide.descriptions import describe_member
from fgd_lsp.ide.rich_text import NOTHING, Rich, prose, text
from fgd_lsp.language.assets import Use, expected_kind
from fgd_lsp.language.directives import SOLID
from fgd_lsp.maps.assets import assets_of_level
from fgd_lsp.maps.classes import EntityClass
from fgd_lsp.maps.connections import read_connection, separator_of
from fgd_lsp.maps.document import Entity, Pair
from fgd_lsp.maps.key_forms import key_field
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.names import SPECIAL_NAMES
from fgd_lsp.model.inheritance import Resolved, description_of, expand_text
from fgd_lsp.syntax.lines import line_end, line_start
from fgd_lsp.syntax.members import KEY
from fgd_lsp.syntax.records import Span

CLASS, VALUE, NAME, FILE = "class", "value", "name", "file"

_LONGEST_LINE = 4000
_MOST_NAMES = 5000
_OPEN_EDITOR_BLOCK = re.compile(r"editor\s*\{[^{}]*\Z", re.IGNORECASE)


class Proposal(NamedTuple):
    label: str
    kind: str  # One of the above, or the kind of a member.
    span: Span  # What it replaces: on one line, around the cursor.
    new_text: str
    detail: str = ""
    documentation: Rich = NOTHING
    caption: str = ""  # Typing this finds it too.


def proposals(level: Level, offset: int) -> Iterable[Proposal]:
    """They are made only as they are asked for, so that the caller can pause between."""
    entity, source = level.document.entity_at(offset), level.file.text
    start, end = line_start(source, offset), line_end(source, offset)
    if entity is None or end - start > _LONGEST_LINE or not _is_among_pairs(level, entity, offset):
        return []
    *before, typed = source[start:offset].split('"')
    rest, closing, after = source[offset:end].partition('"')
    span = offset - len(typed), offset + len(rest) if closing else offset
    outputs = entity.outputs_span
    is_output = outputs is not None and outputs[0] < offset < outputs[1]
    if len(before) % 4 == 3 and is_output:
        pair = Pair(before[-2], source[slice(*span)], span[0], 0)
        return _in_connection(level, entity, pair, offset)
    if len(before) % 4 == 3:
        return _values(level, entity, before[-2], span, typed)
    if len(before) % 4 == 1 and not is_output and "#" in (written := source[slice(*span)]):
        return _marked_keys(level, entity, Pair(written, "", span[0], 0), offset)
    if len(before) % 4 == 1 and '"' in after:
        return _keys(level, entity, is_output, span, "{key}")
    if len(before) % 4 == 1:
        span = span[0], span[1] + len(closing)
        return _keys(level, entity, is_output, span, '{key}" "{value}"')
    word = source[start:end].strip()
    if not before and (not word or word.isidentifier()):
        span = offset - len(typed.lstrip()), offset + len(rest.rstrip())
        return _keys(level, entity, is_output, span, '"{key}" "{value}"')
    return []


def _is_among_pairs(level: Level, entity: Entity, offset: int) -> bool:
    """As opposed to inside a brush or Hammer's `editor` block."""
    source, folds, first = level.file.text, level.document.folds, entity.head[0]
    if offset >= entity.end and source.startswith("}", entity.end - 1):
        return False
    if source.find("{", first, offset) < 0:
        return False
    outputs = entity.outputs_span
    if outputs and outputs[0] < offset < outputs[1]:
        return True
    # Blocks are listed as they end, so the first that is open at the offset is the innermost.
    starts, ends = folds[::2], folds[1::2]
    if next(filter(offset.__gt__, starts[bisect_right(ends, offset) :]), first) > first:
        return False
    return not _OPEN_EDITOR_BLOCK.search(source, max(first, offset - _LONGEST_LINE), offset)


def _keys(
    level: Level, entity: Entity, is_output: bool, span: Span, form: str
) -> Iterator[Proposal]:
    """`form` adds whatever of the pair is not written yet."""
    owner = level.classes.of(entity)
    if entity.class_pair is None and not is_output:
        yield Proposal("classname", KEY, span, form.format(key="classname", value=""))
    if owner is None:
        return
    fold = entity.format.fold
    taken = {fold(pair.key) for pair in entity.pairs if not span[0] <= pair.start <= span[1]}
    members = (
        owner.outputs if is_output else {k: v for k, v in owner.keys.items() if k not in taken}
    )
    separator = separator_of(entity.outputs[0].value) if entity.outputs else ","
    for member in members.values():
        value = separator.join(("", "", "", "0", "-1")) if is_output else member.default or ""
        new_text = form.format(key=member.node.name, value=_storable(value))
        yield _for_member(member, span, new_text)


def _marked_keys(level: Level, entity: Entity, pair: Pair, offset: int) -> Iterator[Proposal]:
    """The name in `#health` or `speed#2`. That the plain key is set already is the very point."""
    owner, span = level.classes.owner_of(entity, pair.key), key_field(pair).span
    if owner and span[0] <= offset <= span[1]:
        yield from (_for_member(each, span, each.node.name) for each in owner.keys.values())


def _for_member(member: Resolved, span: Span, new_text: str) -> Proposal:
    node = member.node
    return Proposal(node.name, node.kind, span, new_text, node.type, describe_member(member))


def _values(level: Level, entity: Entity, key: str, span: Span, typed: str) -> Iterable[Proposal]:
    classes = level.classes
    owner = classes.owner_of(entity, key)
    if entity.format.fold(key) == "classname":
        return _classes(level, span, is_solid=entity.brush_count > 0)
    if classes.is_class_name(owner, key):
        return _classes(level, span, is_solid=False)
    if classes.is_link(owner, key):
        return _names(level, span)
    declared = classes.declared_key(entity, key)
    choices = list(_choices(owner, declared, span)) if owner and declared else []
    values = [declared.default or "", *(choice.label for choice in choices)] if declared else []
    kind = expected_kind(declared.node.type if declared else "string", key, values)
    return [*choices, *_paths(level, Use(typed, kind), span)]


def _paths(level: Level, use: Use, span: Span) -> Iterator[Proposal]:
    assets = assets_of_level(level) if use.kind else None
    step, names = assets.completions(use) if assets else (0, [])
    for name in names[:_MOST_NAMES]:
        yield Proposal(name, FILE, (span[0] + step, span[1]), name)


def _classes(level: Level, span: Span, is_solid: bool) -> Iterator[Proposal]:
    """Those that suit the entity's brushes, or its lack of them, come first."""
    scope = level.definitions.scope
    symbols = level.classes.placeable.values()
    for symbol in sorted(symbols, key=lambda x: ((x.role == SOLID) != is_solid, x.name)):
        description = text(description_of(symbol, scope.inheritance), 600) if scope else NOTHING
        yield Proposal(symbol.name, CLASS, span, symbol.name, symbol.kind, description)


def _choices(owner: EntityClass, key: Resolved, span: Span) -> Iterator[Proposal]:
    listed = []
    if key.node.type in ("boolean", "bool"):
        listed = [("0", "No"), ("1", "Yes")]
    elif key.node.type == "choices":
        items = owner.choices(key).values()
        listed = [(x.node.value, expand_text(x.owner, x.node.raw_label)) for x in items]
    for value, caption in listed:
        yield Proposal(value or '""', VALUE, span, _storable(value), caption, caption=caption)


def _names(level: Level, span: Span) -> Iterator[Proposal]:
    names = level.names
    for index, (name, entities) in enumerate(names.by_name.items()):
        if index == _MOST_NAMES:
            return
        spelling = names.spelling_of(name)
        yield Proposal(spelling, NAME, span, spelling, entities[0].entity.classname)


def _in_connection(level: Level, entity: Entity, pair: Pair, offset: int) -> Iterator[Proposal]:
    connection = read_connection(pair)
    target = connection.target.span
    if offset <= target[1]:
        yield from _names(level, target)
        for name, meaning in SPECIAL_NAMES.items():
            yield Proposal(name, NAME, target, name, documentation=prose(meaning))
        return
    field, owners = level.recipients(entity, connection)
    if field.start <= offset <= field.span[1]:
        inputs = {name: x for owner in owners or () for name, x in owner.inputs.items()}
        yield from (_for_member(x, field.span, x.node.name) for x in inputs.values())


def _storable(value: str) -> str:
    return value.replace('"', "'").replace("\n", " ")

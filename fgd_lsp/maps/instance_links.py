"""The links inside an instance whose fate depends on how it is placed."""

import re
from collections.abc import Iterator

from fgd_lsp.maps.classes import Classes
from fgd_lsp.maps.connections import read_connection
from fgd_lsp.maps.document import Entity, Pair
from fgd_lsp.maps.names import Named, Names

_TAKES_A_NAME = re.compile(r"set(?:parent|\w*(?:target|filter|entity))", re.IGNORECASE)
_ADDED_OUTPUT = re.compile(r"\w+ ([^:]+):")


def renamed_links(classes: Classes, inner: Names) -> dict[str, Named]:
    """Those that the fix-up applies to and the instance does not supply, by lower-case target."""
    own = _renamed_names(inner)
    return {
        target.lower(): Named(inner.file, entity, pair)
        for entity in _compiled(inner)
        for target, pair in _renamed(classes, entity)
        if "$" in target or target.lower() not in own
    }


def links_left_behind(classes: Classes, inner: Names) -> dict[str, Named]:
    """Those that the compiler of SDK 2013 leaves as they are, though it renames their entity."""
    own = _renamed_names(inner)
    return {
        target.lower(): Named(inner.file, entity, pair)
        for entity in _compiled(inner)
        for target, pair in _left_alone(classes, entity)
        if target.lower() in own
    }


def _renamed_names(inner: Names) -> set[str]:
    return {name for name, named in inner.own if named.is_fixed_up}


def _compiled(inner: Names) -> list[Entity]:
    """Backwards, so that the first use of a target is the one that stays."""
    return [entity for entity in reversed(inner.document.entities) if not entity.hidden]


def _renamed(classes: Classes, entity: Entity) -> Iterator[tuple[str, Pair]]:
    yield from ((read_connection(pair).target.text, pair) for pair in entity.outputs)
    yield from ((x.value, x) for x, kind in _typed(classes, entity) if kind == "target_destination")


def _left_alone(classes: Classes, entity: Entity) -> Iterator[tuple[str, Pair]]:
    yield from ((x.value, x) for x, kind in _typed(classes, entity) if kind != "target_destination")
    for connection in map(read_connection, entity.outputs):
        name, parameter = connection.input.text, connection.parameter.text
        if _TAKES_A_NAME.fullmatch(name):
            yield parameter, connection.pair
        elif name.lower() == "addoutput" and (added := _ADDED_OUTPUT.match(parameter)):
            yield added[1], connection.pair


def _typed(classes: Classes, entity: Entity) -> Iterator[tuple[Pair, str]]:
    for pair in classes.links(entity):
        if key := classes.declared_key(entity, pair.key):
            yield pair, key.node.type

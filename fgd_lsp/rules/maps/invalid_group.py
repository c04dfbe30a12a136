from collections.abc import Iterator

from fgd_lsp.maps.containers import GROUP, Address, containers_in, membership
from fgd_lsp.maps.document import Entity
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.quake.bounds import numbers_in
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.maps.trenchbroom import issue_severity, load_severity
from fgd_lsp.rules.registry import MAP, rule
from fgd_lsp.syntax.wording import quoted

_LINK_KEY = "_tb_linked_group_id"
_DEEPEST_NESTING = 100


@rule("map-invalid-group", WARNING, MAP)
def invalid_group(level: Level) -> Iterator[Finding]:
    """One of TrenchBroom's layers or groups is not as it needs it.

    It drops one without a `_tb_name`, or without a `_tb_id` from 1 up, and unlinks a linked group
    that lies inside one of its own copies. Those are errors if it is a target editor. It forgets
    the place of a linked group whose `_tb_transformation` is not 16 numbers. An empty group, which
    it lists as an issue, is a hint unless it is a target editor.
    """
    containers = containers_in(level.document)
    if not containers or level.document.has_syntax_errors:
        return
    by_address = {address: entity for entity, address in reversed(containers)}
    occupied = {address for _, address in filter(None, map(membership, level.document.entities))}
    for entity, address in containers:
        if fault := _reason_to_drop(entity, address):
            message = f"this {address.kind} has {fault}, so TrenchBroom drops it"
            yield Finding(entity.label_span, message, severity=load_severity(level))
        elif address.kind == GROUP:
            if not entity.brush_count and address not in occupied:
                severity = issue_severity(level) or HINT
                yield Finding(entity.label_span, "this group is empty", severity=severity)
            if _is_inside_itself(entity, by_address):
                message = "this group lies inside itself, or inside a group that it is linked to"
                yield Finding(entity.label_span, message, severity=load_severity(level))
            place = entity.find("_tb_transformation") if entity.get(_LINK_KEY) else None
            if place and place.value and not numbers_in(place.value, 16):
                yield Finding(place.value_span, "a linked group's transformation is 16 numbers")


def _reason_to_drop(entity: Entity, address: Address) -> str | None:
    for key in "_tb_name", "_tb_id":
        if not entity.get(key).strip():
            return f"no `{key}`"
    return None if address.id else f"{quoted(entity.get('_tb_id'))} for an id, not a number from 1"


def _is_inside_itself(group: Entity, by_address: dict[Address, Entity]) -> bool:
    link, outer = group.get(_LINK_KEY), group
    for _ in range(_DEEPEST_NESTING):
        member = membership(outer)
        if member is None or member[1] not in by_address:
            break
        outer = by_address[member[1]]
        if outer is group or (link and outer.get(_LINK_KEY) == link):
            return True
    return False

"""The outline of a map: one entry for each entity, called by its name where it has one."""

from fgd_lsp.ide.outline import Entry
from fgd_lsp.language.directives import POINT, SOLID
from fgd_lsp.maps.document import Entity


def entry_of(entity: Entity) -> Entry:
    """Its spans are offsets in the file."""
    named = entity.find("targetname") or entity.find("_tb_name")
    name = " ".join(named.value.split()) if named else ""
    classname = " ".join(entity.classname.split())
    name_span = named.value_span if named and name else entity.label_span
    detail = " ".join(filter(None, (name and classname, "(hidden)" if entity.hidden else "")))
    span = entity.head[0], max(entity.end, name_span[1])
    kind = SOLID if entity.brush_count else POINT
    return Entry(name or classname or "(no class)", detail, kind, span, name_span)

from collections.abc import Iterator

from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import ERROR, WARNING, Finding
from fgd_lsp.rules.registry import MAP, rule


@rule("map-limit-exceeded", WARNING, MAP)
def limit_exceeded(level: Level) -> Iterator[Finding]:
    """A map holds more than Valve's compiler can.

    VBSP stops at 8,192 entities, 8,192 brushes or 65,536 sides, not counting hidden ones. Later
    games and community compilers raise the limits, so this is an error only if `hammer` is a target
    editor.
    """
    document = level.document
    if not level.is_vmf or "strata" in level.editors:
        return
    severity = ERROR if "hammer" in level.editors else WARNING
    for what, count, limit in (
        ("entities", document.compiled_entities, 8192),
        ("brushes", document.compiled_brushes, 8192),
        ("brush sides", document.compiled_sides, 65536),
    ):
        if count > limit:
            message = f"this map has {count:,} {what}; Valve's compiler stops at {limit:,}"
            span = document.entities[0].head if document.entities else (0, 0)
            yield Finding(span, message, severity=severity)

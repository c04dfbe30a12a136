from collections.abc import Iterator

from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import ERROR, WARNING, Finding
from fgd_lsp.rules.maps.trenchbroom import is_editor
from fgd_lsp.rules.registry import MAP, rule


@rule("map-missing-world", ERROR, MAP)
def missing_world(level: Level) -> Iterator[Finding]:
    """A map is empty or has no world, or its world is not first.

    The compiler takes the first entity for the world. In a VMF that is the `world` block, and in a
    `.map` the entity of class `worldspawn`. TrenchBroom opens such a map and saves it with the
    world first, so in its maps this is a warning.

    ```vmf
    entity { "classname" "light" }
    ```
    """
    document = level.document
    first = document.entities[0] if document.entities else None
    world = "`world` block" if level.is_vmf else "`worldspawn` entity"
    severity = WARNING if is_editor(level) else None
    if document.worlds:
        if first is not document.worlds[0] and not (first and first.damaged):
            message = f"the {world} must come before every other entity"
            yield Finding(document.worlds[0].head, message, severity=severity)
    elif not level.file.text.strip():
        yield Finding((0, 0), "this map is empty")
    elif not document.has_syntax_errors:
        span = first.label_span if first else (0, 0)
        yield Finding(span, f"this map has no {world}", severity=severity if first else None)

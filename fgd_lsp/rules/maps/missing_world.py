from collections.abc import Iterator

from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import ERROR, Finding
from fgd_lsp.rules.registry import MAP, rule


@rule("map-missing-world", ERROR, MAP)
def missing_world(level: Level) -> Iterator[Finding]:
    """A map is empty or has no world, or its world is not first.

    The compiler takes the first entity for the world. In a VMF that is the `world` block, and in a
    `.map` the entity of class `worldspawn`.

    ```vmf
    entity { "classname" "light" }
    ```
    """
    document = level.document
    first = document.entities[0] if document.entities else None
    world = "`world` block" if level.is_vmf else "`worldspawn` entity"
    if document.worlds:
        if first is not document.worlds[0] and not (first and first.damaged):
            message = f"the {world} must come before every other entity"
            yield Finding(document.worlds[0].head, message)
    elif not level.file.text.strip():
        yield Finding((0, 0), "this map is empty")
    elif not document.has_syntax_errors:
        yield Finding(first.label_span if first else (0, 0), f"this map has no {world}")

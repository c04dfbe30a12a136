from collections.abc import Iterator

from fgd_lsp.maps.classes import SIDE_TYPES
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted


@rule("map-unknown-side", WARNING, MAP_ENTITIES)
def unknown_side(batch: Batch) -> Iterator[Finding]:
    """A list of sides names a face that is not in the map.

    Replacing a brush gives its faces new ids. An overlay that has lost all its faces is not drawn,
    and a cubemap is not applied to them. Where some of the faces remain, this is a hint.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "info_overlay" "sides" "41" }
    ```
    """
    document = batch.level.document
    if not batch.level.is_vmf or document.has_syntax_errors:
        return
    for _, _, pair, key in batch.settings:
        if key.node.type not in SIDE_TYPES:
            continue
        ids = pair.value.split()
        missing = [each for each in ids if each.isdigit() and each not in document.side_ids]
        if len(missing) == len(ids) > 0:
            yield Finding(pair.value_span, f"none of the faces in {quoted(pair.key)} exists")
        elif missing:
            message = f"some of the faces in {quoted(pair.key)} no longer exist"
            yield Finding(pair.value_span, message, severity=HINT)

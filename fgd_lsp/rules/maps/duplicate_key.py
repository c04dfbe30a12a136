from collections.abc import Iterator

from fgd_lsp.maps.implicit_keys import has_free_form_keys
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.maps.trenchbroom import is_editor
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted


@rule("map-duplicate-key", WARNING, MAP_ENTITIES)
def duplicate_key(batch: Batch) -> Iterator[Finding]:
    """An entity sets one key twice, to different values.

    Only one of them counts: the last in a VMF, and in a `.map` the first for TrenchBroom but the
    last for the game. A `multi_manager` may repeat a key, except in TrenchBroom, which drops the
    repeat: write `door#1` there.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "style" "1" "style" "2" }
    ```
    """
    fold = batch.level.document.format.fold
    for entity in batch.entities:
        if entity.damaged or len({fold(pair.key) for pair in entity.pairs}) == len(entity.pairs):
            continue
        values: dict[str, str] = {}
        may_repeat = has_free_form_keys(entity) and not is_editor(batch.level)
        for pair in entity.pairs if not may_repeat else ():
            if values.setdefault(fold(pair.key), pair.value) != pair.value:
                yield Finding(
                    pair.key_span, f"{quoted(pair.key)} is set twice, to different values"
                )

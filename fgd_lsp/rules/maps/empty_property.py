from collections.abc import Iterator

from fgd_lsp.maps.containers import kind_of
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.maps.trenchbroom import issue_severity
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted


@rule("map-empty-property", WARNING, MAP_ENTITIES)
def empty_property(batch: Batch) -> Iterator[Finding]:
    """A key has no name, or in one of TrenchBroom's maps no value.

    No game reads a key without a name. An empty value is usual in other editors, but TrenchBroom
    lists it as an issue: in Quake, an empty `target` is not the same as none. That is a hint unless
    TrenchBroom is a target editor.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "" "1" }
    ```
    """
    severity = issue_severity(batch.level)
    for entity in batch.entities:
        needs_values = severity and not kind_of(entity)
        for pair in entity.pairs if not entity.damaged else ():
            if not pair.key:
                yield Finding((pair.start - 1, pair.start + 1), "this key has no name")
            elif needs_values and not pair.value and pair is not entity.class_pair:
                yield Finding(pair.key_span, f"{quoted(pair.key)} has no value", severity=severity)

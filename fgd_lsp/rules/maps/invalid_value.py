from collections.abc import Iterator

from fgd_lsp.maps.document import Pair
from fgd_lsp.maps.values import has_fraction, needed_form
from fgd_lsp.model.inheritance import Resolved
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted

_IMPLICIT_TYPES = {"origin": "vector", "angles": "vector", "spawnflags": "integer"}


@rule("map-invalid-value", WARNING, MAP_ENTITIES)
def invalid_value(batch: Batch) -> Iterator[Finding]:
    """A value does not fit the type of its key.

    The game reads what it can and takes 0 for the rest, without a message. A fraction in an `integer`
    key is only a hint, since FGDs give that type to many keys that the game reads as decimals.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "_light" "bright" }
    ```
    """
    level = batch.level
    is_quake = not level.is_vmf
    for _, owner, pair, key in batch.settings:
        form = needed_form(key.node.type, pair.value, is_quake)
        is_fraction = form is None and has_fraction(key.node.type, pair.value)
        if not (form or is_fraction) or any(
            _allows(x, pair, is_quake) for x in owner.variants(key)
        ):
            continue
        message = f"{quoted(pair.key)} takes {form or 'a whole number'}, not {quoted(pair.value)}"
        severity = HINT if is_fraction else None
        yield Finding(
            pair.value_span, message, related=((key.place, "declared here"),), severity=severity
        )
    for entity in batch.entities:
        owner_or_none = level.classes.of(entity)
        for pair in entity.pairs:
            type_name = _IMPLICIT_TYPES.get(pair.key)
            if not type_name or (owner_or_none and owner_or_none.key(pair.key)) or pair.guessed:
                continue
            if (form := needed_form(type_name, pair.value)) and not level.is_variable(pair.value):
                message = f"{quoted(pair.key)} takes {form}, not {quoted(pair.value)}"
                yield Finding(pair.value_span, message)


def _allows(key: Resolved, pair: Pair, is_quake: bool) -> bool:
    """A bad default is the FGD's fault, and is reported there."""
    if pair.value == key.default:
        return True
    type_name = key.node.type
    return not needed_form(type_name, pair.value, is_quake) and not has_fraction(
        type_name, pair.value
    )

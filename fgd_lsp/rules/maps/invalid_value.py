from collections.abc import Iterator

from fgd_lsp.maps.values import is_loosely_typed, needed_form
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted

_IMPLICIT_TYPES = {"origin": "vector", "angles": "vector", "spawnflags": "integer"}


@rule("map-invalid-value", WARNING, MAP_ENTITIES)
def invalid_value(batch: Batch) -> Iterator[Finding]:
    """A value does not fit the type of its key.

    The game reads what it can and takes 0 for the rest, without a message. A fraction in an
    `integer` key is only a hint, since FGDs give that type to many keys that the game reads as
    decimals. So are three numbers in a `.map`, whose editors have no type for a vector.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "_light" "bright" }
    ```
    """
    yield from _declared_keys(batch)
    yield from _implicit_keys(batch)


def _declared_keys(batch: Batch) -> Iterator[Finding]:
    is_quake = not batch.level.is_vmf
    for _, owner, pair, key in batch.settings:
        type_name, value = key.node.type, pair.value
        form = needed_form(type_name, value, is_quake)
        if form is None:
            continue
        # A bad default is the FGD's fault, and is reported there.
        variants = owner.variants(key)
        if any(
            value == x.default or not needed_form(x.node.type, value, is_quake) for x in variants
        ):
            continue
        may_be_vector = is_quake or pair.key in _IMPLICIT_TYPES
        is_fgd_at_fault = is_loosely_typed(type_name, value, may_be_vector)
        may_be_retyped = owner.may_be_replaced or (
            not owner.is_complete and key.owner is not owner.symbol
        )
        yield Finding(
            pair.value_span,
            f"{quoted(pair.key)} takes {form}, not {quoted(value)}",
            related=((key.place, "declared here"),),
            severity=HINT if is_fgd_at_fault or may_be_retyped else None,
        )


def _implicit_keys(batch: Batch) -> Iterator[Finding]:
    level = batch.level
    for entity in batch.entities:
        owner = level.classes.of(entity)
        for pair in entity.pairs if (owner or level.classes).is_complete else ():
            if pair.key not in _IMPLICIT_TYPES or pair.guessed or (owner and owner.key(pair.key)):
                continue
            form = needed_form(_IMPLICIT_TYPES[pair.key], pair.value)
            if form and not level.is_variable(pair.value):
                message = f"{quoted(pair.key)} takes {form}, not {quoted(pair.value)}"
                yield Finding(pair.value_span, message)

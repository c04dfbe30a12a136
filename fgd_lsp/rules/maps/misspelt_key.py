from collections.abc import Iterator

from fgd_lsp.maps.key_forms import key_field, plain_key
from fgd_lsp.rules.findings import HINT, WARNING, Finding, did_you_mean, rename_to
from fgd_lsp.rules.maps.batch import Batch, Stray
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted


@rule("map-misspelt-key", WARNING, MAP_ENTITIES)
def misspelt_key(batch: Batch) -> Iterator[Finding]:
    """A key is not declared, but is a letter or two away from one that is.

    The game ignores it, so the key that was meant keeps its default. In a `.map`, letter case
    counts. Beside the key that it resembles, it is only a leftover, which `map-undeclared-key`
    reports. While a base of the class is missing this is a hint, since that may declare the key.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "tragetname" "lamp" }
    ```
    """
    for stray in batch.strays:
        if guess := meant_key(batch, stray):
            name, span = quoted(stray.pair.key), key_field(stray.pair).span
            message = f"`{stray.owner.name}` has no key {name}{did_you_mean(guess)}"
            severity = None if stray.owner.is_complete else HINT
            yield Finding(span, message, fixes=rename_to(guess, span), severity=severity)


def meant_key(batch: Batch, stray: Stray) -> str | None:
    entity, owner, pair = stray
    fold = entity.format.fold
    name = fold(plain_key(pair.key))
    # A key that some other class declares is spelt well, and left from a change of class.
    if name in batch.level.classes.key_names:
        return None
    guess = batch.speller.guess(name, owner, [*owner.keys, "origin"], strict=True)
    # With the key set twice, the game would take another value than it does now.
    if guess is None or batch.sets(entity, guess + fold(pair.key)[len(name) :]):
        return None
    declared = owner.key(guess)
    return declared.node.name if declared else guess

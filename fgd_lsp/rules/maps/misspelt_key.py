import re
from collections.abc import Iterator

from fgd_lsp.rules.findings import WARNING, Finding, did_you_mean, rename_to
from fgd_lsp.rules.maps.batch import Batch, Stray
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted

_DIGITS = re.compile(r"[0-9]+")


@rule("map-misspelt-key", WARNING, MAP_ENTITIES)
def misspelt_key(batch: Batch) -> Iterator[Finding]:
    """A key is not declared, but is a letter or two away from one that is.

    The game ignores it, so the key that was meant keeps its default. In a `.map`, letter case
    counts.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "tragetname" "lamp" }
    ```
    """
    for stray in batch.strays:
        if guess := meant_key(batch, stray):
            span = stray.pair.key_span
            message = (
                f"`{stray.owner.name}` has no key {quoted(stray.pair.key)}{did_you_mean(guess)}"
            )
            yield Finding(span, message, fixes=rename_to(guess, span))


def meant_key(batch: Batch, stray: Stray) -> str | None:
    entity, owner, pair = stray
    name = entity.format.fold(pair.key)
    # A key that some other class declares is spelt well, and left from a change of class.
    if name in batch.level.classes.key_names:
        return None
    guess = batch.speller.guess(name, owner, [*owner.keys, "origin"], strict=True)
    if guess is None or _DIGITS.sub("", guess) == _DIGITS.sub("", name):
        return None  # `target5` beside `target4` is one more of a series.
    declared = owner.key(guess)
    return declared.node.name if declared else guess

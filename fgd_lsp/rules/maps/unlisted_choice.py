from collections.abc import Iterator

from fgd_lsp.language.editors import join_words
from fgd_lsp.maps.values import comparable
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.maps.suggestions import is_closed_to
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted

_FEW = 6


@rule("map-unlisted-choice", WARNING, MAP_ENTITIES)
def unlisted_choice(batch: Batch) -> Iterator[Finding]:
    """A value is not among the choices of its key.

    Editors let a mapper type any value, and many lists are only suggestions: of sounds, models,
    skies or other names, of a few steps of a quantity, or with a help text that invites others. For
    those this is a hint, as it is for 0, which stands for a key that is not set, and for a value
    that a base lists but the class leaves out.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "style" "7" }
    ```
    """
    for _, owner, pair, key in batch.settings_of_type("choices"):
        choices, value = owner.choices(key), comparable(pair.value)
        if not choices or value in choices or value == comparable(key.default or ""):
            continue
        listed = [item.node.value for item in choices.values()]
        if not owner.is_complete and not batch.speller.guess(pair.value, key, listed, strict=True):
            continue
        message = f"{quoted(pair.value)} is not among the choices of {quoted(pair.key)}"
        if len(listed) <= _FEW:
            message += f" ({join_words([quoted(each) for each in listed], 'or')})"
        severity = WARNING if is_closed_to(batch.level, owner, key, value) else HINT
        if inherited := owner.choices_in_lineage(key).get(value):
            message += f", though the base `{inherited.owner.name}` lists it"
            severity = HINT
        yield Finding(
            pair.value_span, message, related=((key.place, "declared here"),), severity=severity
        )

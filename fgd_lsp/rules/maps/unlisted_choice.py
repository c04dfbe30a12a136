import re
from collections.abc import Iterator

from fgd_lsp.language.editors import join_words
from fgd_lsp.maps.classes import EntityClass
from fgd_lsp.maps.values import comparable
from fgd_lsp.model.inheritance import Resolved
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted

_FEW = 6
_ASSET_NAME = re.compile(r"[./]")
_QUANTITY = re.compile(
    r"(?:wait|delay|time|speed|health|dmg|damage|angle|pitch|volume|dist|distance|radius|count)\Z",
    re.IGNORECASE,
)


@rule("map-unlisted-choice", WARNING, MAP_ENTITIES)
def unlisted_choice(batch: Batch) -> Iterator[Finding]:
    """A value is not among the choices of its key.

    Editors let a mapper type any value, and many lists are only suggestions: of sounds, of models,
    or the one special value of a delay. For those this is a hint, as it is for 0, which stands for
    a key that is not set.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "style" "7" }
    ```
    """
    for _, owner, pair, key in batch.settings_of_type("choices"):
        choices, value = owner.choices(key), comparable(pair.value)
        if not choices or value in choices or value == comparable(key.default or ""):
            continue
        listed = [item.node.value for item in choices.values()][::-1]
        message = f"{quoted(pair.value)} is not among the choices of {quoted(pair.key)}"
        if len(listed) <= _FEW:
            message += f" ({join_words([quoted(each) for each in listed], 'or')})"
        severity = WARNING if _is_closed(owner, key, value) else HINT
        yield Finding(
            pair.value_span, message, related=((key.place, "declared here"),), severity=severity
        )


def _is_closed(owner: EntityClass, key: Resolved, value: str | float) -> bool:
    """Whether the list names every value that makes sense, and is no list of suggestions."""
    listed = list(owner.choices(key))
    numbers = [each for each in listed if isinstance(each, float)]
    if isinstance(value, str):
        words = [each for each in listed if isinstance(each, str) and each]
        return not any(_ASSET_NAME.search(each) for each in (value, *words)) or not words
    default = comparable(key.default or "")
    if len(listed) < 2 or (default != "" and default not in listed) or not value:
        return False
    # The light compilers hand out the styles from 32 up to switchable lights.
    if key.node.name == "style" and 32 <= value < 64:
        return False
    return not _QUANTITY.search(key.node.name) and not any(each % 1 for each in numbers)

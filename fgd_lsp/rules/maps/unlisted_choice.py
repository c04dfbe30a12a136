import re
from collections.abc import Iterator

from fgd_lsp.language.editors import join_words
from fgd_lsp.maps.classes import EntityClass
from fgd_lsp.maps.values import comparable, set_bits
from fgd_lsp.model.inheritance import Resolved
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted

_FEW = 6
_ASSET_OR_VECTOR = re.compile(r"[./]|[0-9] [-0-9]")
_QUANTITY = re.compile(
    r"(?:wait|delay|time|speed|health|dmg|damage|angle|pitch|volume|dist|distance|radius|count)\Z",
    re.IGNORECASE,
)


@rule("map-unlisted-choice", WARNING, MAP_ENTITIES)
def unlisted_choice(batch: Batch) -> Iterator[Finding]:
    """A value is not among the choices of its key.

    Editors let a mapper type any value, and many lists are only suggestions: of sounds, of models,
    or the one special value of a delay. For those this is a hint, as it is for 0, which stands for
    a key that is not set, and for a value that a base lists but the class leaves out.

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
        message = f"{quoted(pair.value)} is not among the choices of {quoted(pair.key)}"
        if len(listed) <= _FEW:
            message += f" ({join_words([quoted(each) for each in listed], 'or')})"
        severity = WARNING if _is_closed(batch, owner, key, value) else HINT
        if inherited := owner.choices_in_lineage(key).get(value):
            message += f", though the base `{inherited.owner.name}` lists it"
            severity = HINT
        yield Finding(
            pair.value_span, message, related=((key.place, "declared here"),), severity=severity
        )


def _is_closed(batch: Batch, owner: EntityClass, key: Resolved, value: str | float) -> bool:
    """Whether the list names every value that makes sense, and is no list of suggestions."""
    listed = list(owner.choices(key))
    words = [each for each in listed if isinstance(each, str) and each]
    if isinstance(value, str) and not words:
        return True
    default = comparable(key.default or "")
    if len(listed) < 2 or (default != "" and default not in listed):
        return False
    if isinstance(value, str):
        is_free = any(_ASSET_OR_VECTOR.search(each) for each in (value, *words))
        return not is_free and value not in batch.level.class_names
    numbers = [each for each in listed if isinstance(each, float) and each]
    # The light compilers hand out the styles from 32 up to switchable lights.
    is_switchable = key.node.name == "style" and 32 <= value < 64
    is_quantity = _QUANTITY.search(key.node.name) or any(each % 1 for each in numbers)
    return bool(value) and not (is_switchable or is_quantity or _is_sum_of_bits(value, numbers))


def _is_sum_of_bits(value: float, numbers: list[float]) -> bool:
    """Only `spawnflags` gets check boxes, so other sets of bits are declared as choices."""
    is_bit_list = len(numbers) > 3 and all(len(set_bits(str(each))) == 1 for each in numbers)
    return is_bit_list and set(set_bits(str(value))) <= set(numbers)

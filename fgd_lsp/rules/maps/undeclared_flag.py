from collections.abc import Iterator

from fgd_lsp.language.editors import join_words
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.values import set_bits
from fgd_lsp.rules.findings import HINT, WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule

_USUAL_SKILL_FLAGS = 256 | 512 | 1024 | 2048


@rule("map-undeclared-flag", WARNING, MAP_ENTITIES)
def undeclared_flag(batch: Batch) -> Iterator[Finding]:
    """`spawnflags` has a bit set that the class does not declare.

    The editor shows no check box for it, so the mapper can neither see nor clear it, yet the game
    may act on it. It is often left from another class, or from a flag that the FGD has renumbered.
    On a class with no flags at all, this is a hint.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "spawnflags" "5" }
    ```
    """
    everywhere = _skill_flags(batch.level)
    for entity, owner in batch.classified:
        pair = entity.find("spawnflags")
        if pair is None or pair.value == "0" or pair.guessed or not owner.is_complete:
            continue
        key = owner.key(pair.key)
        if key and key.node.type != "flags":
            continue
        declared = everywhere
        for bit in owner.flags(key) if key else ():
            declared |= bit
        if bits := [str(bit) for bit in set_bits(pair.value) if not bit & declared]:
            message = f"`{owner.name}` declares no flag {join_words(bits, 'or')}"
            yield Finding(pair.value_span, message, severity=None if key else HINT)


def _skill_flags(level: Level) -> int:
    """The Quake games read "not on easy" and its like on every entity, whatever its class."""
    if level.is_vmf:
        return 0
    base = level.classes.named("Appearflags")
    if not level.classes.is_complete and not (base and base.is_complete):
        return _USUAL_SKILL_FLAGS
    key = base.key("spawnflags") if base else None
    return sum(base.flags(key)) if base and key else 0

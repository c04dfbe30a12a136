from collections import Counter
from collections.abc import Iterator

from fgd_lsp.language.editors import join_words
from fgd_lsp.maps.classes import EntityClass
from fgd_lsp.maps.document import Pair
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.values import set_bits
from fgd_lsp.rules.findings import HINT, Finding
from fgd_lsp.rules.registry import MAP, rule

_USUAL_SKILL_FLAGS = 256 | 512 | 1024 | 2048
_SEVERAL_CLASSES = 3


@rule("map-undeclared-flag", HINT, MAP)
def undeclared_flag(level: Level) -> Iterator[Finding]:
    """`spawnflags` has a bit set that the class does not declare.

    The editor shows no check box for it, so the mapper can neither see nor clear it, yet the game
    may act on it. Most are harmless leftovers of another class, or flags that the FGD lacks, so
    raise this rule after renumbering flags. A bit that three or more classes lack is reported once.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "spawnflags" "5" }
    ```
    """
    strays = list(_undeclared_bits(level))
    classes_with = Counter(
        bit for _, bit in {(x.name, bit) for _, x, bits in strays for bit in bits}
    )
    for pair, owner, bits in strays:
        if own := [str(bit) for bit in bits if classes_with[bit] < _SEVERAL_CLASSES]:
            message = f"`{owner.name}` declares no flag {join_words(own, 'or')}"
            yield Finding(pair.value_span, message)
        for bit in bits:
            if (count := classes_with[bit]) >= _SEVERAL_CLASSES:
                message = f"{count} classes are given the flag {bit}; the FGD may lack it"
                yield Finding(pair.value_span, message)


def _undeclared_bits(level: Level) -> Iterator[tuple[Pair, EntityClass, list[int]]]:
    everywhere = _skill_flags(level)
    for entity in level.document.entities:
        pair = entity.find("spawnflags")
        if pair is None or pair.value == "0" or pair.guessed:
            continue
        owner = level.classes.of(entity)
        if owner is None or not owner.is_complete:
            continue
        key = owner.key(pair.key)
        if key and key.node.type != "flags":
            continue
        declared = everywhere
        for bit in owner.flags(key) if key else ():
            declared |= bit
        if bits := [bit for bit in set_bits(pair.value) if not bit & declared]:
            yield pair, owner, bits


def _skill_flags(level: Level) -> int:
    """The Quake games read "not on easy" and its like on every entity, whatever its class."""
    if level.is_vmf:
        return 0
    base = level.classes.named("Appearflags")
    if not level.classes.is_complete and not (base and base.is_complete):
        return _USUAL_SKILL_FLAGS
    key = base.key("spawnflags") if base else None
    return sum(base.flags(key)) if base and key else 0

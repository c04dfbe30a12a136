from collections.abc import Iterator

from fgd_lsp.maps.connections import Field, split_instance_io
from fgd_lsp.maps.document import Entity
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.names import SPECIAL_NAMES
from fgd_lsp.rules.findings import HINT, WARNING, Finding, did_you_mean, rename_to
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted

# What FGDs and mappers write for "nothing", and the class that every game has but few declare.
_NOT_NAMES = ("", "0", "-1", "null", "none", "player", "worldspawn", "*locus", "*player")
_IN_THE_NEXT_MAP = ("changetarget",)


@rule("map-unknown-target", WARNING, MAP_ENTITIES)
def unknown_target(batch: Batch) -> Iterator[Finding]:
    """A link or an output names an entity that is not in the map.

    Hidden entities count, and so do wildcards, class names, `!names`, and the names inside
    instances after their fix-up. A script can make an entity that the map does not show, so this is
    no error. In a map that is itself an instance it is a hint, since the target may be in the map
    around it. So it is while the file of an instance without fix-up is missing.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "targetname" "lamp" }
    entity { "classname" "logic_auto" connections { "OnMapSpawn" "lmap,TurnOn,,0,-1" } }
    ```
    """
    level = batch.level
    if level.definitions.scope is None or level.document.truncated:
        return
    for entity, owner in batch.classified:
        for pair in level.classes.links(entity):
            key = owner.key(pair.key)
            is_meant = not pair.guessed and not (key and pair.value == key.default)
            if is_meant and pair.key not in _IN_THE_NEXT_MAP:
                yield from _check_target(batch, level.link_target(pair))
    for entity, connection in batch.connections:
        if not connection.target.text.strip():
            yield Finding(connection.pair.value_span, "this output has no target")
            continue
        yield from _check_target(batch, connection.target)
        yield from _check_inside(level, connection.target.text, connection.input)
        yield from _check_inside(level, entity, connection.output)


def _check_target(batch: Batch, target: Field) -> Iterator[Finding]:
    level, name = batch.level, target.text
    if name.strip().lower() in _NOT_NAMES or level.is_variable(name) or level.names.has(name):
        return
    if name.startswith("!"):
        # Games add special names of their own, so only a near miss is worth a word.
        guess = batch.speller.guess(name.lower(), "special", SPECIAL_NAMES, strict=True)
        if guess is None or name.lower() in SPECIAL_NAMES:
            return
    elif level.is_vmf and _may_exist_elsewhere(level, name):
        return
    else:
        guess = batch.speller.guess(name, "name", level.names.by_name, strict=True)
        guess = guess and level.names.spelling_of(guess)
    problem = "no entity's name matches" if "*" in name else "no entity is named"
    message = f"{problem} {quoted(name)}{did_you_mean(guess)}"
    severity = HINT if level.is_part or level.names.may_lack_any else None
    yield Finding(target.span, message, fixes=rename_to(guess, target.span), severity=severity)


def _may_exist_elsewhere(level: Level, name: str) -> bool:
    if level.names.may_be_unread(name) or (level.is_part and name.startswith("@")):
        return True
    prefix, star, _ = name.lower().partition("*")
    if star:
        return any(each.startswith(prefix) for each in level.class_names)
    return prefix in level.class_names


def _check_inside(level: Level, instances: Entity | str, field: Field) -> Iterator[Finding]:
    parts = split_instance_io(field)
    if parts and level.inside(instances, parts[0].text) == []:
        yield Finding(parts[0].span, f"the instance has no entity named {quoted(parts[0].text)}")

import re
from collections.abc import Iterator

from fgd_lsp.maps.connections import Field, split_instance_io
from fgd_lsp.maps.document import Entity, Pair
from fgd_lsp.maps.given_names import GAME_MADE_CLASS
from fgd_lsp.maps.level import MULTI_MANAGER, Level
from fgd_lsp.maps.names import NOT_NAMES, SPECIAL_NAMES
from fgd_lsp.rules.findings import HINT, WARNING, Finding, rename_to
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted

_IN_THE_NEXT_MAP = ("changetarget",)
# In a target, these would mean something else than they do in the name that was guessed.
_NOT_IN_A_FIX = re.compile(r"[,;*$\x1b]")


@rule("map-unknown-target", WARNING, MAP_ENTITIES)
def unknown_target(batch: Batch) -> Iterator[Finding]:
    """A link or an output names an entity that is not in the map.

    Hidden entities count, and so do wildcards, class names, `!names`, the names that spawners and
    `AddOutput` give, and the names inside instances after their fix-up. A script can make an entity
    that the map does not show, so this is no error. It is a hint where the name may well exist: in
    a map that is itself an instance, while the file of an instance without fix-up is missing, and
    if a key that may give names holds this one. So is a key of a `multi_manager`.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "targetname" "lamp" }
    entity { "classname" "logic_auto" connections { "OnMapSpawn" "lmap,TurnOn,,0,-1" } }
    ```
    """
    level = batch.level
    if level.definitions.scope is None or level.document.truncated:
        return
    for entity, owner, pair in batch.links:
        key = owner.key(pair.key)
        is_meant = not pair.guessed and pair.value != (key.default if key else None)
        is_link = key is not None or owner.is_complete
        if is_meant and is_link and not _leads_elsewhere(level, entity, pair):
            yield from _check_target(batch, entity, level.link_target(pair))
    for entity, owner in batch.classified:
        is_manager = entity.classname == MULTI_MANAGER and owner.is_complete and not entity.damaged
        for pair in entity.pairs if is_manager else ():
            if name := level.target_in_key(entity, pair):
                yield from (x._replace(severity=HINT) for x in _check_target(batch, entity, name))
    for entity, connection in batch.connections:
        if not connection.target.text.strip():
            yield Finding(connection.pair.value_span, "this output has no target")
            continue
        yield from _check_target(batch, entity, connection.target)
        yield from _check_inside(level, connection.target.text, connection.input)
        yield from _check_inside(level, entity, connection.output)


def _leads_elsewhere(level: Level, entity: Entity, pair: Pair) -> bool:
    """Half-Life's scripted scenes and Quake 2's `target_spawn` also take the name of a class."""
    takes_class = pair.key == "m_iszEntity" or entity.classname == "target_spawn"
    if takes_class and pair.value in level.class_names:
        return True
    return pair.key in _IN_THE_NEXT_MAP or _names_next_start(level, entity, pair)


def _names_next_start(level: Level, entity: Entity, pair: Pair) -> bool:
    """In a game whose starts have names, such as Hexen II, an exit picks one in the next map."""
    if level.is_vmf or entity.classname != "trigger_changelevel" or pair.key != "target":
        return False
    start = level.classes.named("info_player_start")
    return start is not None and start.key("targetname") is not None


def _check_target(batch: Batch, sender: Entity, target: Field) -> Iterator[Finding]:
    level, name = batch.level, target.text
    if name.strip().lower() in NOT_NAMES or level.is_variable(name) or level.names.has(name):
        return
    problem = "no entity's name matches" if "*" in name else "no entity is named"
    message = f"{problem} {quoted(name)}"
    severity = None
    if name.startswith("!"):
        # Games add special names of their own, so only a near miss is worth a word.
        guess = batch.speller.guess(name.lower(), "special", SPECIAL_NAMES, strict=True)
        if guess is None or name.lower() in SPECIAL_NAMES:
            return
    elif _may_exist_elsewhere(level, name):
        return
    elif giver := level.possible_names.get(level.document.format.fold(name)):
        source = f"{quoted(giver.pair.key)} of a {quoted(giver.entity.classname)}"
        yield Finding(target.span, f"{message}, unless the {source} names one", severity=HINT)
        return
    else:
        guess = _meant_name(batch, sender, name)
        may_be_class = level.is_vmf and "_" in name and level.classes.lacks_files
        severity = HINT if level.is_part or level.names.may_lack_any or may_be_class else None
    message += f"; did you mean {quoted(guess)}?" if guess else ""
    # Where the name may be right after all, a fix would cut a link that works.
    fixes = () if severity else rename_to(guess, target.span)
    yield Finding(target.span, message, fixes=fixes, severity=severity)


def _meant_name(batch: Batch, sender: Entity, name: str) -> str | None:
    names = batch.level.names
    guess = batch.speller.guess(name, "name", names.by_name, strict=True)
    if guess is None or _NOT_IN_A_FIX.search(name + guess):
        return None
    # An entity that fires itself never stops.
    is_own = any(named.entity is sender for named in names.by_name[guess])
    return None if is_own else names.spelling_of(guess)


def _may_exist_elsewhere(level: Level, name: str) -> bool:
    if not level.is_vmf:
        # Spirit of Half-Life has `*locus` and `*alias`, `group.member` and `name(locus)`.
        return name.startswith("*") or level.names.has(re.split(r"[.(]", name)[0])
    if level.names.may_be_unread(name) or (level.is_part and name.startswith("@")):
        return True
    prefix, star, _ = name.lower().partition("*")
    if GAME_MADE_CLASS.fullmatch(prefix):
        return True
    if star:
        return any(each.startswith(prefix) for each in level.class_names)
    return prefix in level.class_names


def _check_inside(level: Level, instances: Entity | str, field: Field) -> Iterator[Finding]:
    parts = split_instance_io(field)
    if parts and level.inside(instances, parts[0].text) == []:
        yield Finding(parts[0].span, f"the instance has no entity named {quoted(parts[0].text)}")

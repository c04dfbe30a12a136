"""Quake 2, its re-release and Quake 3: tables of spawn functions, of items and of fields."""

import re
from collections.abc import Iterator

from fgd_lsp.gamecode.facts import EVERY_ENTITY, TABLED, UNKNOWN_OWNER, Facts, Read, Spawn
from fgd_lsp.gamecode.readers.types import type_named
from fgd_lsp.gamecode.text import CodeText
from fgd_lsp.language.engines import QUAKE3
from fgd_lsp.syntax.members import KEY

_CAST = r"(?:\([\w *]+\)\s*)?"
_SPAWN = re.compile(
    rf'\{{\s*(?:\.\w+\s*=\s*)?"(\w+)"\s*,\s*(?:\.\w+\s*=\s*)?{_CAST}(?:&\s*)?(?:\w+::)?(\w+)\s*[,}}]'
)
_SURE_SPAWN = re.compile(
    r'"(?:\w+"\s*,\s*SP_|(?:worldspawn|info_player_\w+)"\s*,\s*\w+_\w+\s*[,}])'
)
# As in if (!strcmp(ent->classname, "old")) ent->classname = "new";
_RENAMED = re.compile(
    r'classname\s*,\s*"(\w+)"\s*\)(?:\s*==\s*0\s*\)?)?\s*\)[\s{]*\w+->classname\s*=(?!=)'
)
_TABLE_END = re.compile(r"\}\s*;|\Z")
# An array with "item" in its type or name.
_ITEMS = re.compile(r"tem(?<=[Ii]tem)[^;(){}=]{0,80}(?:\]|>\s*\w+)\s*=\s*\{")
_ITEM = re.compile(
    r"(?:\{\s*(?:\w+\s*,\s*)?|\.class_?[Nn]ame\s*=\s*)"
    r'"([A-Za-z]\w*_\w+|\w+(?="\s*,\s*Pickup))"'
)
_SURE_ITEMS = ("item_", "weapon_", "ammo_")
# As in {"speed", FOFS(speed), F_FLOAT}. The table may be spread over included files.
_FIELD = re.compile(
    rf'\{{\s*(?:\.\w+\s*=\s*)?"([^"\n]+)"\s*,\s*(?:\.\w+\s*=\s*)?{_CAST}'
    r"(?:\w+\s*\((?:\s*\w+\s*,)?\s*([\w.\[\]]+)\s*\)(?:\s*\+\s*\w+)?|0|-1|NULL)"
    r"\s*,\s*(?:\.\w+\s*=\s*)?(F_\w+)([^{}]*)\}"
)
_NEW_FIELDS = re.compile(r"field_t\s*>\s*\w+\s*=\s*\{")
_NEW_FIELD = re.compile(r'\n[ \t]*(?:FIELD\w*\s*\(\s*"?|\{\s*")(\w+)"?(?:\s*,\s*([\w.]+))?')
_LOOKUP = re.compile(
    r'(?:G_Spawn(?P<type>[A-Z]\w*)\s*\(|(?:EntityValue|ForKey)\s*\([^(),"]*,)\s*"(?P<name>[^"\n]+)"'
)
_FUNCTION = re.compile(
    r"\n(?:\w[\w \t]*[ \t])?(\w+)\s*\(\s*(?:\w+\s+)?"
    r"\w*(?:edict|entity|GameEntity)\w*\s*\*\s*(\w+)\s*\)\s*\{"
)
_TEMPORARY = re.compile(r"st\.(?<!\wst\.)(\w+)")
_WORLD = re.compile(r"_(worldspawn)\s*\([^();]*\)\s*\{")
_SIGNS = (
    "SP_",
    "G_Spawn",
    "item_t",
    "item_def_t",
    "OFS",
    "field_t",
    "EntityValue",
    "edict_t",
    "_worldspawn",
    "GameEntity *",
    '.classname = "',
)
_FOREIGN = ("LINK_ENTITY", "pev->", "CBaseEntity", "entvars_t")
_NOT_FROM_MAPS = re.compile(r"NOSPAWN|F_(?:EDICT|ITEM|CLIENT|FUNCTION|MMOVE|ENTITY|IGNORE)")


def may_spawn(text: str) -> bool:
    return ("SP_" in text or '"info_player_' in text) and _SURE_SPAWN.search(text) is not None


def read(source: CodeText, facts: Facts) -> bool:
    """Whether the file belongs to such a game."""
    code = source.code
    if any(sign in code for sign in _FOREIGN) or not any(sign in code for sign in _SIGNS):
        return False
    if may_spawn(code):
        _read_spawns(source, facts)
    for start, end in _tables(_ITEMS, code):
        items = list(_ITEM.finditer(code, start, end))
        if any(item[1].startswith(_SURE_ITEMS) for item in items):  # Menus have items too.
            facts.spawns += [Spawn(item[1], "", source.spot(item)) for item in items]
    _read_fields(source, facts)
    _read_functions(source, facts)
    if world := _WORLD.search(code):
        facts.world = True
        if all(spawn.name != "worldspawn" for spawn in facts.spawns):  # Quake 3 calls it itself.
            owner = next((x for x in facts.functions if x.endswith("_worldspawn")), "")
            facts.spawns.append(Spawn("worldspawn", owner, source.spot(world)))
    if facts.spawns or facts.reads or facts.functions or facts.world:
        facts.style = TABLED
        facts.engine = QUAKE3.name if "G_SpawnString" in code else ""
    return bool(facts.style)


def _tables(head: re.Pattern[str], code: str) -> Iterator[tuple[int, int]]:
    end = 0
    while found := head.search(code, end):
        closing = _TABLE_END.search(code, found.end())
        # A function inside a table may end a statement so. The table ends at the start of a line.
        end = max(code.find("\n}", found.end()), closing.end() if closing else 0)
        yield found.end(), end


def _read_spawns(source: CodeText, facts: Facts) -> None:
    """Commands and settings have tables of the same shape, so one entry must be beyond doubt."""
    code, start = source.code, 0
    for closing in _TABLE_END.finditer(code):
        if _SURE_SPAWN.search(code, start, closing.end()):
            entries = _SPAWN.finditer(code, start, closing.end())
            facts.spawns += [Spawn(entry[1], entry[2], source.spot(entry)) for entry in entries]
        start = closing.end()
    # Old maps may use these names, but an FGD need not offer them.
    for old in _RENAMED.finditer(code):
        facts.spawns.append(Spawn(old[1], "", source.spot(old), is_certain=False))


def _read_fields(source: CodeText, facts: Facts) -> None:
    code = source.code
    for entry in _FIELD.finditer(code):
        type_ = "" if _NOT_FROM_MAPS.search(entry[3] + entry[4]) else type_named(entry[3])
        read = Read(KEY, entry[1], type_, source.spot(entry), field=entry[2] or "")
        facts.reads.append((EVERY_ENTITY, read))
    for start, end in _tables(_NEW_FIELDS, code):
        for entry in _NEW_FIELD.finditer(code, start, end):
            read = Read(KEY, entry[1], "string", source.spot(entry), field=entry[2] or entry[1])
            facts.reads.append((EVERY_ENTITY, read))


def _read_functions(source: CodeText, facts: Facts) -> None:
    code, done = source.code, 0
    has_lookups = "G_Spawn" in code or "EntityValue" in code or "ForKey" in code
    for function in _FUNCTION.finditer(code):
        if function.start() < done:
            continue
        name, entity = function.groups()
        end = code.find("\n}", function.end()) + 1 or len(code)
        if has_lookups:
            _read_lookups(source, facts, UNKNOWN_OWNER, done, function.start())
            _read_lookups(source, facts, name, function.end(), end)
        facts.functions[name] = source.spot(function)
        facts.bodies[name], done = _with_self(code[function.end() : end], entity), end
    if has_lookups:
        _read_lookups(source, facts, UNKNOWN_OWNER, done, len(code))


def _with_self(body: str, entity: str) -> str:
    """Quake 2 keeps the keys that only spawning needs in `st`. They hide the entity's namesakes."""
    for name in set(_TEMPORARY.findall(body)):
        body = body.replace(f"{entity}->{name} ", "")
    return body.replace(f"{entity}->", "self.").replace("st.", "self.")


def _read_lookups(source: CodeText, facts: Facts, owner: str, start: int, end: int) -> None:
    for lookup in _LOOKUP.finditer(source.code, start, end):
        type_ = type_named(lookup["type"] or "")
        facts.reads.append((owner, Read(KEY, lookup["name"], type_, source.spot(lookup, "name"))))

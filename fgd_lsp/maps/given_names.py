"""Names that no entity has in the map, because the running game hands them out."""

import re

from fgd_lsp.maps.connections import read_connection
from fgd_lsp.maps.document import Pair

_NAMING_KEY = re.compile(r".*(?:targetname|childname)|renamenpc|aliennametag")
_SPAWNER = re.compile(r"maker|spawn|warpball|create|rename", re.IGNORECASE)
_NAMING_LABEL = re.compile(
    r"\b(?:child(?:ren)?'?s?'?|spawned \w+'?s?|new (?:npc|player|entity|monster))"
    r" (?:target ?)?name\b"
    r"|(?<!class )(?<!squad )(?<!model )\b(?:target)?name (?:of|for|to give|given to) (?:the )?"
    r"(?:spawned|created|child)"
    r"|\bnew target ?name\b",
    re.IGNORECASE,
)
# In an `AddOutput`, perhaps inside another, in a console command, or in a line of script.
_ASSIGNMENT = re.compile(
    r"\b(?:target|class)name[`']?(?:[ :]+|\s*[=,]\s*)(?:= *)?[`']?([^:`',;)}\x1b]+)", re.IGNORECASE
)
_MAY_RENAME = re.compile(r"(?:target|class|entity)name", re.IGNORECASE)
# Half-Life mods set a key of another entity with two keys of their own: which, and to what.
_KEY_TO_CHANGE = ("m_iszValueName", "netname")
NEW_VALUE_KEY = "m_iszNewValue"

# Classes that the game makes as it runs, which its FGD therefore has no need to declare.
GAME_MADE_CLASS = re.compile(
    r"player|worldspawn|infected|witch|\w+_(?:projectile|gamerules|player_manager|viewmodel)"
    r"|tf_(?:projectile|weapon|wearable|ammo|dropped)\w*|obj_(?:sentrygun|dispenser|teleporter)"
    r"|npc_grenade_\w+|grenade_ar2|rpg_missile|crossbow_bolt|prop_(?:combine_ball|energy_ball)"
)


def gives_name(classname: str, key: str, label: str) -> bool:
    """Whether the value of this key, in lower case, becomes the name of some entity."""
    if key == "netname" and _SPAWNER.search(classname):
        return True
    return bool(_NAMING_KEY.fullmatch(key) or _NAMING_LABEL.search(label))


def may_give_name(classname: str, key: str) -> bool:
    """A weaker sign, for the spawners of mods that nothing here knows."""
    return bool(_SPAWNER.search(classname) or _SPAWNER.search(key)) or "name" in key.lower()


def changes_a_name(pairs: list[Pair]) -> bool:
    return any(pair.value == "targetname" and pair.key in _KEY_TO_CHANGE for pair in pairs)


def names_set_by(output: Pair) -> list[str]:
    """With the classes that it sets, since a target may be either."""
    if not _MAY_RENAME.search(output.value):
        return []
    connection = read_connection(output)
    if connection.input.text.lower() == "setentityname":
        return [connection.parameter.text]
    return [name.strip() for name in _ASSIGNMENT.findall(connection.parameter.text)]

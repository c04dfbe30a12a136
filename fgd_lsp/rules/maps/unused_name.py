from collections.abc import Iterator

from fgd_lsp.maps.key_forms import plain_key
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import HINT, Finding
from fgd_lsp.rules.maps.trenchbroom import is_editor, issue_severity
from fgd_lsp.rules.registry import MAP, rule
from fgd_lsp.syntax.wording import quoted

# Half-Life fires these itself, and finds the others from the map before.
_FIRED_BY_THE_GAME = "game_player"
_USED_FROM_OUTSIDE = ("info_landmark", "info_player_")
_IDLE_UNTIL_USED = ("func_door", "trigger_relay", "trigger_counter", "info_teleport_destination")


@rule("map-unused-name", HINT, MAP)
def unused_name(level: Level) -> Iterator[Finding]:
    """Nothing in a map points at an entity's name.

    TrenchBroom lists it as an issue, and it is reported for TrenchBroom's maps only. The name may
    still be meant: it keeps a Quake door from opening at a touch, and code may look for it. So
    there is no fix. With TrenchBroom as a target editor, it is a warning on a door, a relay, a
    counter and a teleporter's destination, which then do nothing.
    """
    document = level.document
    if not is_editor(level) or level.definitions.scope is None or document.has_syntax_errors:
        return
    mentioned = set()
    for entity in document.entities:
        names = set(level.classes.names(entity))
        for pair in entity.pairs:
            mentioned.add(plain_key(pair.key))
            if pair not in names:
                mentioned.update((pair.value, level.link_target(pair).text, *pair.value.split(";")))
    for name, bearers in level.names.by_name.items():
        if name in mentioned or name.startswith(_FIRED_BY_THE_GAME):
            continue
        for named in bearers:
            classname = named.entity.classname
            if named.is_own_name and not classname.startswith(_USED_FROM_OUTSIDE):
                severity = issue_severity(level) if classname in _IDLE_UNTIL_USED else None
                message = f"nothing points at {quoted(name)}"
                yield Finding(named.pair.value_span, message, severity=severity)

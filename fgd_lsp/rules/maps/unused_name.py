from collections.abc import Iterator

from fgd_lsp.maps.key_forms import plain_key
from fgd_lsp.maps.level import Level
from fgd_lsp.rules.findings import HINT, Finding
from fgd_lsp.rules.maps.trenchbroom import is_editor
from fgd_lsp.rules.registry import MAP, rule
from fgd_lsp.syntax.wording import quoted

# Half-Life fires these itself, and finds the others from the map before.
_FIRED_BY_THE_GAME = "game_player"
_USED_FROM_OUTSIDE = ("info_landmark", "info_player_")


@rule("map-unused-name", HINT, MAP)
def unused_name(level: Level) -> Iterator[Finding]:
    """Nothing in a map points at an entity's name.

    TrenchBroom lists it as an issue, and it is reported for TrenchBroom's maps only. The name may
    still be meant: it keeps a Quake door from opening at a touch, and code may look for it. So
    there is no fix.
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
            if named.is_own_name and not named.entity.classname.startswith(_USED_FROM_OUTSIDE):
                yield Finding(named.pair.value_span, f"nothing points at {quoted(name)}")

"""The programs that read FGD files, and how each resolves inheritance."""

from typing import NamedTuple


class Inheritance(NamedTuple):
    summary: str  # Completes "In this editor, ...".
    folds_key_case: bool = True
    folds_class_case: bool = False
    binds_late: bool = False  # `base(A)` means the last A of the whole load, not the latest so far.
    reads_includes_once: bool = False
    last_base_wins: bool = False
    keeps_first_type: bool = False  # A key met again with another type is ignored.
    own_keys_first: bool = False
    first_duplicate_wins: bool = False
    only_last_base_call: bool = False
    inherits_description: bool = False
    point_and_solid_share_names: bool = False
    merges_only_spawnflags: bool = False
    merged_bit_limit: int | None = None
    # Valve's reader stops copying inherited flags at the first bit that both lists hold.
    merge_stops_at_shared_bit: bool = False
    merges_choices: bool = False
    max_keys: int | None = None
    label_defaults_to_name: bool = True
    flags_default_to_on: bool = False  # Those that have no on/off field.


VALVE = Inheritance(
    "the last base that has a key wins, and key names ignore case",
    last_base_wins=True,
    keeps_first_type=True,
    merge_stops_at_shared_bit=True,
    max_keys=128,
)
# The closed editors of Valve's lineage: assumed to resolve as Hammer does, less its limits.
VALVE_LIKE = Inheritance(VALVE.summary, last_base_wins=True)
SOURCE2_RULES = VALVE_LIKE._replace(folds_class_case=True, reads_includes_once=True)
TRENCHBROOM_RULES = Inheritance(
    "the first base that has a key wins, and key names are case-sensitive",
    folds_key_case=False,
    binds_late=True,
    own_keys_first=True,
    first_duplicate_wins=True,
    only_last_base_call=True,
    inherits_description=True,
    point_and_solid_share_names=True,
    merges_only_spawnflags=True,
    merged_bit_limit=1 << 23,
    label_defaults_to_name=False,
)
SRCTOOLS_RULES = Inheritance(
    "the first base that has a key wins, and all names ignore case",
    folds_class_case=True,
    reads_includes_once=True,
    merges_choices=True,
    flags_default_to_on=True,
)


class Editor(NamedTuple):
    name: str
    title: str
    inheritance: Inheritance
    evidence: str  # What the predictions for it rest on.


_REPORTS = "closed source: documentation, shipped FGDs and bug reports"
WORLDCRAFT = Editor("worldcraft", "Worldcraft", VALVE_LIKE, _REPORTS)
JACK = Editor("jack", "J.A.C.K.", VALVE_LIKE, _REPORTS)
TRENCHBROOM = Editor(
    "trenchbroom", "TrenchBroom", TRENCHBROOM_RULES, "checked against its real reader"
)
HAMMER = Editor("hammer", "Hammer", VALVE, "checked against its real reader (Source SDK 2013)")
HAMMER_CSGO = Editor(
    "hammer-csgo", "Hammer (CS:GO)", VALVE, "Hammer's reader, plus the types that later games ship"
)
HAMMER_PLUS_PLUS = Editor("hammer++", "Hammer++", VALVE_LIKE, _REPORTS)
STRATA = Editor("strata", "Strata Hammer", VALVE_LIKE, _REPORTS)
SOURCE2 = Editor("source2", "Source 2 Hammer", SOURCE2_RULES, _REPORTS)
SRCTOOLS = Editor("srctools", "srctools", SRCTOOLS_RULES, "checked against the real library")

EDITORS = {
    editor.name: editor
    for editor in (
        WORLDCRAFT,
        JACK,
        TRENCHBROOM,
        HAMMER,
        HAMMER_CSGO,
        HAMMER_PLUS_PLUS,
        STRATA,
        SOURCE2,
        SRCTOOLS,
    )
}

# Shorthands for the tables in this package.
EVERY_EDITOR = frozenset(EDITORS)
LATER_HAMMERS = frozenset(("hammer-csgo", "hammer++", "strata"))
HAMMERS = LATER_HAMMERS | {"hammer"}
SOURCE_TOOLS = HAMMERS | {"srctools"}
SOURCE_AND_2 = SOURCE_TOOLS | {"source2"}


def only(*names: str) -> frozenset[str]:
    return frozenset(names)


def join_words(words: list[str], last: str = "and") -> str:
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def titles_of(names: frozenset[str]) -> str:
    if names == EVERY_EDITOR:
        return "every editor"
    return join_words([editor.title for editor in EDITORS.values() if editor.name in names])

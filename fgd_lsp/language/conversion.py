"""What a construct becomes for an editor that lacks it, and how a converted file is marked.

Whether an editor lacks a construct is in the other tables of this package. An editor that no
set here names gets the plainest form: one file in a code page, with no inputs or outputs.
"""

import re

from fgd_lsp.language import constructs
from fgd_lsp.language.editors import EDITORS, SOURCE_AND_2, Editor, only
from fgd_lsp.language.spelling import nearest
from fgd_lsp.language.types import KEY_TYPES, LIST_TYPES, SIGNAL_TYPES, base_type, type_info

# The others show each byte as a character of the system's code page.
READS_UTF8 = only("trenchbroom", "strata", "source2")
# It fails on a byte that its code page lacks, which UTF-8 text may hold.
DECODES_STRICTLY = only("srctools")
# TrenchBroom loads inputs and outputs, but as keys of the entity, which they are not.
HAS_SIGNALS = SOURCE_AND_2
HAS_REPORT = SOURCE_AND_2
# Their model helpers take an expression, and `color(1 0.5 0)` runs from 0 to 1.
READS_EXPRESSIONS = only("trenchbroom")
READS_UNIT_COLORS = only("trenchbroom")
# Every editor inherits `size` and `color`. These pass on more.
INHERITS_MODELS = only("trenchbroom", "hammer++", "srctools")
INHERITS_HELPERS = only("hammer++", "srctools")
# `check` lets these closed editors have whatever one open reader takes. A conversion takes no such
# chance with a construct that has a plainer spelling of the same meaning.
WANTS_PLAIN_SPELLING = only("worldcraft", "jack", "source2")
HAS_PLAINER_SPELLING = (
    constructs.BASE_DECLARED_LATER,
    constructs.EMPTY_BASE_LIST,
    constructs.SECOND_BASE_LIST,
    constructs.FLAG_WITHOUT_STATE,
    constructs.EMPTY_LABEL,
    constructs.BARE_DECIMAL_CHOICE,
    constructs.KEY_PREFIX,
    constructs.JOINED_VALUE,
    constructs.SPARE_PLUS,
    constructs.SPACE_AFTER_AT,
)
# The letters that have a meaning after a backslash, besides `n` and `"`.
ESCAPES = {"srctools": "tvbrfa'/\\?\n", "strata": "t\\"}
# srctools 2.7.0 refuses `noinherit(input, ...)`. Every version takes the short word.
HIDDEN_INPUT = "inp"
# Hammer reads a string in batches, and loses an escape that lies across two.
MAX_PIECE = 1000

# Helpers that show a model, each with the one to try for an editor that lacks it.
MODEL_STAND_INS = {
    "model": "studio",
    "editormodel": "studio",
    "studioprop": "studio",
    "lightprop": "studio",
    "studio": "studio",
    "sprite": "iconsprite",
    "iconsprite": "iconsprite",
}
SPRITE_SUFFIXES = (".spr", ".sp2", ".vmt", ".vmat", ".png", ".tga", ".jpg", ".pcx", ".wal")
# From a field of TrenchBroom's `model({ ... })` to J.A.C.K.'s helper for it.
MODEL_FIELDS = {"skin": "skin", "frame": "sequence"}

# Types that hold the same values, so that nothing is lost between them.
_KEY_SYNONYMS = {"bool": "boolean", "boolean": "choices", "int": "integer"}
_SIGNAL_SYNONYMS = {"int": "integer", "boolean": "bool", "target_destination": "ehandle"}
_NEARER_THAN_TEXT = {
    "color": "color255",
    "resource:model": "studio",
    "resource:material": "material",
    "resource:particle": "particlesystem",
    "resource:texture": "texture",
    "resource_choices:model": "studio",
    "filterclass": "target_destination",
    "target_name_or_class": "target_destination",
    "angle_negative_pitch": "float",
    "scale": "float",
    "shader": "material",
}
BOOLEAN_CHOICES = (("0", "No"), ("1", "Yes"))
BOOLEAN_WORDS = {"no": "0", "false": "0", "yes": "1", "true": "1"}

# The games that HammerAddons' `SINCE_` and `UNTIL_` tags count along.
GAME_ORDER = ("HL2", "EP1", "EP2", "TF2", "P1", "L4D", "L4D2", "ASW", "P2", "CSGO", "SFM", "DOTA2")

_HEADING = re.compile(r"// Converted from [^\r\n]* for (\S+) by fgd-lsp\.[^\r\n]*(?:\r\n?|\n|\Z)")


def synonym_of(type_: str, is_key: bool) -> str | None:
    return (_KEY_SYNONYMS if is_key else _SIGNAL_SYNONYMS).get(type_)


def stand_ins(type_: str, is_key: bool) -> list[str]:
    """The types that can take the place of one, from the nearest. The last is `string`."""
    found = []
    while type_ != "string":
        info = type_info(type_, is_key)
        nearer = synonym_of(type_, is_key) or _NEARER_THAN_TEXT.get(type_)
        if not nearer and not info:
            known = KEY_TYPES.keys() - {"void", "remove_key"} if is_key else SIGNAL_TYPES
            nearer = nearest(base_type(type_), sorted(set(known) - set(LIST_TYPES)), strict=True)
        type_ = nearer or (info.stand_in if info else "string")
        found.append(type_)
    return found


def heading_for(source_name: str, editor: Editor) -> str:
    """The first line of a converted file. Files with it are stored, so it must stay readable."""
    note = "Edit the source, not this file."
    return f"// Converted from {source_name} for {editor.name} by fgd-lsp. {note}"


def read_heading(text: str) -> tuple[str | None, int]:
    """The name of the editor that a text was converted for, if any, and where that line ends."""
    match = _HEADING.match(text)
    return (match[1], match.end()) if match and match[1] in EDITORS else (None, 0)

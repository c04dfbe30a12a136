"""What each editor does with the constructs on which they differ.

The columns of `support` are TrenchBroom, Hammer and srctools, then any closed editor for which
there is evidence. Directives, types and helpers have tables of their own.
"""

from typing import NamedTuple

from fgd_lsp.language.effects import (
    CRASHES,
    CUTS,
    DOUBTFUL,
    DROPS_CLASS,
    FAILURE,
    GRUMBLES,
    HANGS,
    LOSES_CLASS,
    MISREADS,
    OK,
    REFUSES,
    REMARK,
    REPORTS,
    TOLERATES,
    TROUBLE,
    WARNS,
    Effect,
    Support,
    support,
)


class Construct(NamedTuple):
    title: str
    support: Support


TABLE: list[Construct] = []


def _row(title: str, *effects: Effect, **closed: Effect) -> Construct:
    TABLE.append(Construct(title, support(*effects, **closed)))
    return TABLE[-1]


_DROPS = DROPS_CLASS
_CLOSED = ("worldcraft", "jack", "plus", "strata", "source2")

# Hammer's limits, in bytes unless the name says otherwise.
MAX_NAME = 64
MAX_SIGNAL_NAME = 128
MAX_LABEL = 128
MAX_VALUE = 127
MAX_HELP = 8191
MAX_COMMENT = 1023
MAX_KEYS = 128

# The file and its characters
BYTE_ORDER_MARK = _row(
    "UTF-8 byte-order mark",
    REFUSES,
    Effect(FAILURE, "report an error or hang"),
    REFUSES,
    **dict.fromkeys(_CLOSED, DOUBTFUL),
)
WIDE_ENCODING = _row("UTF-16", REFUSES, REPORTS, REFUSES)
LONE_CARRIAGE_RETURN = _row(
    "Lines that end in CR alone", OK, Effect(TROUBLE, "read a comment on to the next LF"), OK
)
DOS_END_MARK = _row("DOS end mark (Ctrl+Z)", REFUSES, HANGS, REFUSES, worldcraft=OK)
ODD_SPACE = _row("No-break space or form feed between tokens", REFUSES, REPORTS, REFUSES)
LONE_SLASH = _row("A single `/` between tokens", OK, OK, REFUSES)
GLUED_COMMENT = _row("`//` directly after a word or number", REFUSES, OK, MISREADS)
LONG_COMMENT = _row("Comment over 1023 bytes", OK, Effect(FAILURE, "read the rest as code"), OK)
SPACE_AFTER_AT = _row("Space after `@`", REFUSES, OK, REFUSES)
LINE_LAYOUT = _row(
    "Entries that share a line, or a line that starts with `:` or `=`", OK, OK, REFUSES
)

# Strings
ESCAPED_QUOTE = _row('`\\"` inside a string', REFUSES, _DROPS, OK, strata=OK, source2=OK)
BACKSLASH = _row(
    "Other backslashes in a string", OK, Effect(REMARK, "lose it and the character after it"), OK
)
TRAILING_BACKSLASH = _row("String that ends in a backslash", OK, OK, REFUSES)
STRING_OVER_CRLF = _row("String over several CRLF lines", OK, _DROPS, OK)
JOINED_VALUE = _row("`+` in a default", REFUSES, OK, OK)
SPARE_PLUS = _row("`+` that joins nothing", REFUSES, OK, REFUSES)
COMMENT_AFTER_PLUS = _row("Comment between `+` and its string", REFUSES, OK, OK)
TEXT_TOO_LONG = _row("Label over 128 bytes, value over 127, help over 8191", OK, _DROPS, OK)
BARE_WORD = _row("Text without quotes", REFUSES, _DROPS, OK)
BARE_INTEGER_TEXT = _row("Bare number as a label or help text", REFUSES, OK, OK)

# Names
QUOTED_NAME = _row("Name or type in quotes", REFUSES, _DROPS, OK)
PUNCTUATED_NAME = _row("Name with `.`, `-` or a leading digit", OK, _DROPS, OK)
HOSTILE_NAME = _row("Name with `#` or `'`", OK, _DROPS, DOUBTFUL)
NUMERIC_CLASS_NAME = _row("Class name of digits alone", REFUSES, _DROPS, OK)
NAME_TOO_LONG = _row("Name over 64 bytes", OK, CUTS, OK)
KEY_NAMED_KEY = _row("Key named `key`", OK, _DROPS, OK)
KEY_NAMED_INPUT = _row("Key named `input` or `output`", OK, _DROPS, REFUSES, source2=OK)

# Class headers
DOUBLED_KEYWORD = _row("`@PointClass @PointClass`", WARNS, REPORTS, MISREADS)
CLASS_URL = _row("Link after a class description", REFUSES, _DROPS, REFUSES, jack=OK)
EMPTY_DESCRIPTION = _row("`:` with no class description", REFUSES, _DROPS, OK, source2=OK)
UNCLOSED_HELPER = _row(
    "Helper without its `)`", REFUSES, LOSES_CLASS, REFUSES, **dict.fromkeys(_CLOSED, DOUBTFUL)
)
BARE_HELPER = _row("Helper without parentheses", OK, _DROPS, OK, source2=OK)
BARE_STRICT_HELPER = _row(
    "`base`, `size` or `model` without parentheses", REFUSES, _DROPS, MISREADS
)
HALFGRIDSNAP_CALL = _row("`halfgridsnap()`", OK, _DROPS, OK)
HELPER_BLOCK = _row("`metadata { }` and other block helpers", REFUSES, _DROPS, REFUSES, source2=OK)
HELPER_CASE = _row("`Base()` and other helpers in capitals", OK, OK, Effect(TROUBLE, "ignore it"))
HOSTILE_ARGUMENT = _row("`->`, `'`, `|`, `<` or `%` in a helper", OK, HANGS, OK)
BRACES_IN_HELPER = _row("`{`, `=` or `:` in a helper", OK, OK, REFUSES)
EQUALS_IN_HELPER = _row("`=` in a helper", OK, LOSES_CLASS, OK)
NESTED_PARENTHESES = _row("Parentheses inside a helper", OK, _DROPS, REFUSES)
LOOSE_BASE_LIST = _row("`base(A B)`, `base(A,)`", REFUSES, _DROPS, OK)
EMPTY_BASE_LIST = _row("`base()`", OK, _DROPS, OK)
SECOND_BASE_LIST = _row("`base(A) base(B)`", Effect(TROUBLE, "keep only the last list"), OK, OK)
_KEEPS_LAST = Effect(TROUBLE, "keep only the last")
_MAY_KEEP_LAST = Effect(TROUBLE, "probably keep only the last", is_certain=False)
SECOND_SIZE_OR_COLOR = _row(
    "Two sizes or two colours",
    _KEEPS_LAST,
    _KEEPS_LAST,
    Effect(TROUBLE, "pass both on to an editor that keeps one"),
    **dict.fromkeys(_CLOSED, _MAY_KEEP_LAST),
)
SECOND_MODEL = _row("Two models or two decals", _KEEPS_LAST)
MALFORMED_NUMBERS = _row("`size()` or `color()` with the wrong count", REFUSES, _DROPS, REFUSES)
COLOR_WITH_COMMAS = _row("`color(1, 2, 3)`", REFUSES, _DROPS, OK)
WORD_AS_NUMBER = _row("A word in `size()` or `color()`", REFUSES, _DROPS, MISREADS)
DECIMAL_IN_HELPER = _row("Decimals in `size()` or `color()`", OK, _DROPS, OK)
COLOR_OUT_OF_RANGE = _row(
    "`color()` outside 0 to 255", REFUSES, Effect(TROUBLE, "wrap it around"), OK
)
ARGUMENT_COUNT = _row("Source helper with the wrong argument count", OK, OK, REFUSES)
INVALID_EXPRESSION = _row("Model expression with a mistake", REFUSES, OK, OK)
LEGACY_MODEL = _row("Legacy `model()` syntax", GRUMBLES, OK, OK)

# Keys, inputs and outputs
KEY_PREFIX = _row("`key` before a key", REFUSES, OK, REFUSES)
STAR_TYPE = _row("`(*type)`", Effect(TROUBLE, "treat the key as text"), OK, OK)
REPORT = _row("`report`", REFUSES, OK, OK)
EDITOR_MODIFIER = _row("`editor`", REFUSES, _DROPS, OK)
MODIFIER_ORDER = _row("`report` before `readonly`", REFUSES, _DROPS, OK)
REPEATED_MODIFIER = _row("`readonly readonly`", REFUSES, _DROPS, REFUSES)
READONLY_FORM = _row("`ReadOnly`, or `readonly` on flags", REFUSES, OK, OK)
EMPTY_LABEL = _row("Empty label field", OK, _DROPS, OK)
DANGLING_COLON = _row("`:` with nothing after it", REFUSES, _DROPS, REFUSES, source2=TOLERATES)
KEY_HELP = _row("Help text on a key", OK, OK, OK, worldcraft=DOUBTFUL)
SIGNAL_FIELDS = _row("More than a help text on an input or output", REFUSES, _DROPS, REFUSES)
FLAGS_LABEL = _row("Label on `flags`", REFUSES, _DROPS, OK, strata=OK)
FLAGS_THREE_FIELDS = _row(
    "Label, default and help on `flags`", REFUSES, _DROPS, REFUSES, source2=OK
)
FLAGS_ON_OTHER_KEY = _row(
    "`flags` on a key other than `spawnflags`",
    OK,
    Effect(TROUBLE, "show a number instead of check boxes"),
    OK,
    worldcraft=DOUBTFUL,
)
QUOTED_INTEGER = _row("Quoted default on `integer`", REFUSES, _DROPS, OK, source2=OK)
QUOTED_NODE = _row("Quoted default on `node_dest`", OK, _DROPS, OK)
BARE_DECIMAL = _row("Decimal default without quotes", WARNS, _DROPS, OK, jack=OK)
BARE_DECIMAL_CHOICE = _row("Decimal choice without quotes", OK, _DROPS, OK)
BARE_INTEGER_DEFAULT = _row("Bare number as the default of a text key", GRUMBLES, OK, OK)
PLUS_SIGN = _row("`+5`", OK, OK, REFUSES)
TAGS = _row("Tags", REFUSES, _DROPS, OK)
SNIPPET_USE = _row("`#snippet`", REFUSES, _DROPS, OK)
RESOURCES = _row("`@resources`", REFUSES, _DROPS, OK)
SRCTOOLS_MISTAKE = _row("Unknown resource type, or a tag or snippet twice", OK, OK, REFUSES)
ATTRIBUTES = _row("Attribute blocks", REFUSES, _DROPS, REFUSES, source2=OK)

# Lists
MISSING_LIST = _row("`choices` or `flags` with no list", REFUSES, _DROPS, REFUSES)
LIST_ON_PLAIN_TYPE = _row("List on another type", REFUSES, _DROPS, REFUSES, source2=DOUBTFUL)
UNLABELLED_CHOICES = _row("`choices` with no label", OK, OK, REFUSES)
CHOICE_HELP = _row("Help text on a choice", REFUSES, _DROPS, REFUSES, jack=OK)
CHOICE_LIKE_FLAG = _row("On/off field on a choice", REFUSES, _DROPS, REFUSES, jack=DOUBTFUL)
FLAG_HELP = _row("Help text on a flag", OK, _DROPS, OK, jack=OK, strata=OK, worldcraft=DOUBTFUL)
FLAG_WITHOUT_STATE = _row(
    "Flag with no on/off field", OK, _DROPS, Effect(REMARK, "turn the flag on by default")
)
FLAG_NOT_A_NUMBER = _row("Flag field that is quoted, empty or `2^5`", REFUSES, _DROPS, OK)
FLAG_NOT_A_BIT = _row("Flag that is no power of two", OK, OK, REFUSES)
FLAG_IS_A_WORD = _row("Flag whose value is no number", REFUSES, _DROPS, REFUSES)

# Across classes and files
_LOGS = Effect(FAILURE, "report an error and leave out its keys")
MISSING_BASE = _row("Unknown base", _LOGS, _DROPS, REFUSES)
BASE_DECLARED_LATER = _row("Base declared after its use", OK, _DROPS, REFUSES)
BASE_IN_OTHER_CASE = _row("Base in other letter case", _LOGS, _DROPS, OK, source2=OK)
_LISTED = Effect(REMARK, "need both files in its list of FGDs")
BASE_NOT_INCLUDED = _row(
    "Base in a file that is not included",
    _LOGS,
    _LISTED,
    _LISTED,
    **dict.fromkeys(_CLOSED, _LISTED),
)
BASE_CYCLE = _row("Bases in a cycle", REPORTS, _DROPS, REFUSES)
BASE_IS_EARLIER_SELF = _row("`base(x) = x` after an earlier `x`", REPORTS, HANGS, OK)
BASE_SHARES_NAME = _row("`base(x) = x` after an `x` of another kind", LOSES_CLASS, HANGS, OK)
OVERRIDE_CHANGES_TYPE = _row("Key declared again with another type", OK, REPORTS, OK)
TOO_MANY_KEYS = _row("More than 128 keys", OK, Effect(TROUBLE, "drop the rest without a message"))
FLAGS_NOT_MERGED = _row("Flags from two bases", OK, Effect(TROUBLE, "not show them"))
HIGH_FLAG_MERGED = _row("Inherited flags above 2^23", Effect(TROUBLE, "not show them"))
UNTYPED_LINK = _row(
    "`target(string)` beside keys with link types", Effect(TROUBLE, "draw no link for it")
)
MISSING_INCLUDE = _row("Missing include", REPORTS, REPORTS, REFUSES)
INCLUDED_TWICE = _row("File included twice", Effect(TROUBLE, "warn of each class in it"))
INCLUDE_CYCLE = _row("Includes in a cycle", REPORTS, CRASHES, REFUSES)
INCLUDE_OUTSIDE = _row(
    "Include outside the main file's folder", Effect(FAILURE, "report an error and skip it")
)
INCLUDE_BACKSLASH = _row("Backslash in an include", OK, Effect(FAILURE, "not find the file"), OK)
INCLUDE_WITHOUT_EXTENSION = _row("Include without `.fgd`", REPORTS, REPORTS, OK)

"""What a conversion could not keep, or keeps only in another form."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from fgd_lsp.model.symbols import Place

_FIRST_WORD = re.compile(r"@?\w+")
_NAMES_LISTED = 5
_BAD_NAME = "{} with a name that it cannot read, or tell from another"


class Kind(NamedTuple):
    noun: str  # What is counted.
    frame: str = "{}"
    is_loss: bool = True  # Otherwise the mapper can still set all that they could.

    def describe(self, count: int | None = None) -> str:
        """Such as `help on 3 choices`, or with no count `help on choice`."""
        plural = self.noun + ("es" if self.noun.endswith("s") else "s")
        noun = self.noun if count in (1, None) else plural
        return self.frame.format(noun if count is None else f"{count} {noun}")


CLASS = Kind("class")
CLASS_NAME = Kind("class", _BAD_NAME)
KEY_NAME = Kind("key", _BAD_NAME)
KEY_PAST_LIMIT = Kind("key", "{} past the last that it shows")
INPUT = Kind("input")
OUTPUT = Kind("output")
CHOICE = Kind("choice")
FLAG = Kind("flag")
DEFAULT = Kind("default")
TYPE = Kind("key", "the type of {}, widened to keep a default")
CHECK_BOXES = Kind("key", "the check boxes of {}")
KEY_HELP = Kind("key", "help on {}")
CHOICE_HELP = Kind("choice", "help on {}")
FLAG_HELP = Kind("flag", "help on {}")
FLAGS_LABEL = Kind("flags key", "the label of {}")
TEXT_END = Kind("long text", "the end of {}")
QUOTE = Kind("text", "double quotes in {}, now `'`")
BACKSLASH = Kind("text", "backslashes in {}, now `/`")
CHARACTER = Kind("text", "characters in {} that the encoding lacks")
LINK = Kind("help link")
MODIFIER = Kind("key", "modifiers or attributes of {}")
HELPER = Kind("helper")
MODEL_SWITCH = Kind("model", "all but the default look of {}")
MODEL_SETTING = Kind("model", "the settings of {}")
MODEL_PARTS = {part: Kind("model", f"the {part} of {{}}") for part in ("skin", "frame", "scale")}
DECAL_TEXTURE = Kind("decal", "the texture of {}, now that of the key `texture`")
SIZE_DECIMALS = Kind("size", "the decimals of {}")
COLOR_PART = Kind("colour", "what is not three numbers from 0 to 255 in {}")
DIRECTIVE = Kind("directive")
RESOURCES = Kind("resource list")
TAGS = Kind("condition", "{} on tags (see --tag)")

NEAREST_TYPE = Kind("type", "{} replaced by the nearest known", is_loss=False)
LIST_TYPE = Kind("key", "{} with a list declared as `choices` or `flags`", is_loss=False)
POINT_KIND = Kind("class", "{} declared as `@PointClass`", is_loss=False)
INHERITED_HELPER = Kind("class", "{} now also drawn with the helpers of a base", is_loss=False)
FLAGS_AS_NUMBER = Kind("flags key", "{} shown as a number, with no check boxes", is_loss=False)
COMMENT = Kind("comment", "characters in {} that the encoding lacks", is_loss=False)
WITHOUT_EFFECT = Kind("declaration", "{} left out that had no effect", is_loss=False)


class Loss(NamedTuple):
    kind: Kind
    place: Place
    subject: str  # Source text, such as a name.


def tally(losses: Iterable[Loss]) -> list[str]:
    """Such as `12 inputs`, from the commonest kind to the rarest."""
    subjects: dict[Kind, list[str]] = {}
    for loss in losses:
        subjects.setdefault(loss.kind, []).append(loss.subject)
    return [
        kind.describe(len(found)) + (_names_in(found) if kind in (HELPER, DIRECTIVE) else "")
        for kind, found in sorted(subjects.items(), key=lambda pair: -len(pair[1]))
    ]


def _names_in(subjects: list[str]) -> str:
    counts = Counter(word[0] for word in map(_FIRST_WORD.match, subjects) if word)
    names = [f"`{name}`" for name, _ in counts.most_common(_NAMES_LISTED)]
    return f": {', '.join(names + ['...'] * (len(counts) > len(names)))}" if names else ""

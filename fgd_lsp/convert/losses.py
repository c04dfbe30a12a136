"""What a conversion could not keep, or keeps only in another form."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from fgd_lsp.model.symbols import Place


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
KEY = Kind("key")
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
HELPER_DETAIL = Kind("helper", "a part of {}")
DIRECTIVE = Kind("directive")
RESOURCES = Kind("resource list")
TAGS = Kind("condition", "{} on tags (see --tag)")

NEAREST_TYPE = Kind("type", "{} replaced by the nearest known", is_loss=False)
POINT_KIND = Kind("class", "{} declared as `@PointClass`", is_loss=False)
INHERITED_HELPER = Kind("class", "{} now also drawn with the helpers of a base", is_loss=False)
COMMENT = Kind("comment", "characters in {} that the encoding lacks", is_loss=False)
WITHOUT_EFFECT = Kind("declaration", "{} left out that had no effect", is_loss=False)


class Loss(NamedTuple):
    kind: Kind
    place: Place
    subject: str  # Source text, such as a name.


def tally(losses: Iterable[Loss]) -> list[str]:
    """Such as `12 inputs`, from the commonest kind to the rarest."""
    counts = Counter(loss.kind for loss in losses)
    return [kind.describe(count) for kind, count in counts.most_common()]

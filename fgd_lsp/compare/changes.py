"""What a comparison is given, and what it finds."""

from collections.abc import Callable
from typing import NamedTuple

from fgd_lsp.compare.values import Values
from fgd_lsp.language.editors import Editor
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place

BREAKING, NOTABLE, COMPATIBLE = IMPACTS = "breaking", "notable", "compatible"
# How far up a change is traced. Far more than real files need, and it keeps a long chain linear.
MAX_LINEAGE = 100


class Side(NamedTuple):
    scope: Scope
    classes: list[ClassSymbol]  # Less those of files that only lend their bases.

    @property
    def editor(self) -> Editor:
        return self.scope.editors[0]


class Sentence(NamedTuple):
    """Keeps our words apart from the user's, which each report has to quote in its own way."""

    template: str
    quotations: tuple[str, ...] = ()

    def render(self, quote: Callable[[str], str]) -> str:
        return self.template.format(*map(quote, self.quotations))

    def then(self, template: str, *quotations: str) -> "Sentence":
        return Sentence(self.template + template, self.quotations + quotations)


def say(template: str, *quotations: str) -> Sentence:
    return Sentence(template, quotations)


class Difference(NamedTuple):
    """Names no class, so it is equal for all classes that get it from one base."""

    impact: str
    name: str  # Such as `key-removed`.
    sentence: Sentence
    kind: str | None = None  # Key, input or output.
    member: str | None = None
    lost: str | float | None = None  # The choice or the bit that is gone.
    allowed: Values | None = None  # What a changed type still takes.


class Change(NamedTuple):
    difference: Difference
    class_name: str  # Where it was made, which may be a base.
    reached: list[ClassSymbol]  # The old classes that have it; for a new class, that class.
    place: Place | None  # On the new side.

    @property
    def detail(self) -> Sentence:
        """What changed, and for a change in a base, how far it reaches."""
        sentence, count = self.difference.sentence, len(self.reached)
        names = [symbol.name for symbol in self.reached[:3]]
        if names == [self.class_name]:
            return sentence
        classes = "1 class" if count == 1 else f"{count} classes"
        listed = ", ".join(["{}"] * len(names) + ["..."] * (count > len(names)))
        return sentence.then(f" (reaches {classes}: {listed})", *names)

    @property
    def message(self) -> Sentence:
        return say("{}: ", self.class_name).then(self.detail.template, *self.detail.quotations)

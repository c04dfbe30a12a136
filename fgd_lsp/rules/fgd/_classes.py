"""What the rules across classes share."""

from collections.abc import Iterator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.editors import HAMMERS
from fgd_lsp.model.linking import OddBase
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import HINT, Finding, did_you_mean, rename_to
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.wording import quoted

MAX_GUESSES = 50  # Each compares a name with all others.


def where(place: Place, here: SourceFile) -> str:
    """For scope and file rules only: a line number would go stale in a remembered result."""
    return f"line {place.line}" + ("" if place.file is here else f" of {place.file.name}")


def base_place(scope: Scope, odd: OddBase) -> Place:
    user = scope.symbols[odd.user]
    return Place(user.file, user.node, odd.argument.span)


def doubt(name: str, guess: str, span: Span) -> Finding:
    """For a name that may be declared in what is missing, but is also a slip away from `guess`."""
    message = f"{quoted(name)} is not declared in what could be read{did_you_mean(guess)}"
    return Finding(span, message, None, rename_to(guess, span), severity=HINT)


def redefinitions(scope: Scope) -> Iterator[tuple[ClassSymbol, ClassSymbol]]:
    """Each class that another replaces, with that other."""
    for indexes in scope.index.repeated:
        latest: dict[str, ClassSymbol] = {}
        for later in (scope.symbols[index] for index in indexes):
            name = "" if scope.inheritance.folds_class_case else later.name
            earlier, latest[name] = latest.get(name), later
            if earlier is None or earlier.node.slips or later.node.slips:
                continue
            if not scope.is_neighbour(earlier.file) and not scope.is_excluded(earlier):
                yield earlier, later


def is_replaced_in_use(audience: Audience, scope: Scope, earlier: ClassSymbol) -> bool:
    """Whether replacing this class harms those that inherit from it."""
    return audience.has(*HAMMERS) and earlier in scope.children

from collections.abc import Iterator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.constructs import INCLUDED_TWICE
from fgd_lsp.model import includes
from fgd_lsp.model.includes import IncludeLink
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._classes import where
from fgd_lsp.rules.fgd._editing import removal
from fgd_lsp.rules.findings import WARNING, Finding, replace
from fgd_lsp.rules.registry import SCOPE, rule
from fgd_lsp.syntax.wording import quoted


@rule("repeated-include", WARNING, SCOPE)
def repeated_include(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """A file is included a second time, directly or through another.

    Hammer and TrenchBroom read it again, which undoes every class that had replaced one of its own.
    TrenchBroom also warns of each class. srctools reads a file once.

    ```fgd trenchbroom
    //- common.fgd
    @BaseClass = Glows []
    //- main.fgd
    @include "common.fgd"
    @include "common.fgd"
    ```
    """
    load = scope.load
    if not load.rereads:
        return
    undone = _undone(scope)
    entered_by = {link.target: link for link in load.links if link.status == includes.FOUND}
    for number, link in enumerate(load.links):
        if link.status != includes.REPEATED or not link.target or link.target not in entered_by:
            continue
        lost = undone.get(number, [])
        is_same_root = load.root_of[link.target] is link.root
        if not is_same_root or (not lost and link.target not in load.class_files):
            continue
        # A library that includes what it needs is sound. The repeat lies in the file that leads to
        # both readings.
        first_reading = {x.file for x in _trail(entered_by[link.target], entered_by)}
        shown = next(x for x in _trail(link, entered_by) if x.file in first_reading)
        span = shown.node.path.span
        message = f"this reads {quoted(link.target.name)} a second time"
        if lost:
            others = f" and {len(lost) - 1} more" if len(lost) > 1 else ""
            line = where(lost[0].place, shown.file)
            message += f", which undoes {quoted(lost[0].name)} on {line}{others}"
        fix = replace("Remove this `@include`", removal(shown.node.text, shown.node.span), "")
        related = tuple((symbol.place, "this class has no effect") for symbol in lost[:10])
        effects = None if lost else INCLUDED_TWICE.support
        finding = Finding(span, message, effects, fix if shown is link else (), related)
        yield Place(shown.file, shown.node, span), finding


def _trail(
    link: IncludeLink, entered_by: dict[SourceFile | None, IncludeLink]
) -> Iterator[IncludeLink]:
    """From an include up to the one in the root that leads to it."""
    yield link
    while link.file in entered_by:
        link = entered_by[link.file]
        yield link


def _undone(scope: Scope) -> dict[int, list[ClassSymbol]]:
    """By the number of a link, the classes that lose to an earlier one that it reads again."""
    undone: dict[int, list[ClassSymbol]] = {}
    for namesakes in scope.index.repeated:
        last = scope.symbols[namesakes[-1]]
        winner = scope.symbols[scope.in_reading_order(namesakes)[-1]]
        if winner is not last and winner.name == last.name:
            undone.setdefault(scope.load.rereads[winner.file], []).append(last)
    return undone

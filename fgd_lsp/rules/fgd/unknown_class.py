from collections.abc import Iterator

from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._classes import MAX_GUESSES, doubt
from fgd_lsp.rules.findings import HINT, WARNING, Finding, did_you_mean, rename_to
from fgd_lsp.rules.registry import SCOPE, rule
from fgd_lsp.syntax.wording import quoted


@rule("unknown-class", WARNING, SCOPE)
def unknown_class(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """A visgroup, an `@exclude` or an amendment names a class that does not exist.

    Editors pass over it in silence, so the entry does nothing. A visgroup often lists the classes
    of other games too, so there it is a hint, unless the name is close to a class's.

    ```fgd
    @PointClass = crate []
    @AutoVisGroup = "Props" [ "Boxes" [ "crates" ] ]
    ```
    """
    unknown = unknown_classes(scope)
    # A file of nothing but visgroups or amendments is meant to be loaded beside others.
    if len(unknown) > max(len(scope.index.by_name), 1) and not scope.lacks_files:
        return
    for count, (name, place) in enumerate(unknown):
        guess = scope.index.nearest_name(name, strict=True) if count < MAX_GUESSES else None
        if scope.lacks_files or name in scope.unknown_bases:
            if guess:
                yield place, doubt(name, guess, place.relative)
            continue
        message = f"there is no class {quoted(name)}{did_you_mean(guess)}"
        # An `@exclude` that outlived its class does no harm.
        directive = place.declaration.directive
        is_harmless = directive == "exclude" or (directive == "autovisgroup" and not guess)
        severity = HINT if is_harmless else WARNING
        fixes = rename_to(guess, place.relative)
        yield place, Finding(place.relative, message, None, fixes, severity=severity)


def unknown_classes(scope: Scope) -> list[tuple[str, Place]]:
    named = [
        (name.text, Place(file, node, name.span))
        for file, node in scope.directives
        for name in node.class_references
    ]
    orphans = (scope.symbols[index] for index in scope.index.orphans.values())
    named += [(symbol.name, symbol.place) for symbol in orphans]
    return [(name, place) for name, place in named if not scope.find_class(name)]

from collections.abc import Iterator

from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import HINT, WARNING, Finding, did_you_mean, rename_to
from fgd_lsp.rules.registry import SCOPE, rule
from fgd_lsp.syntax.wording import quoted


@rule("unknown-class", WARNING, SCOPE)
def unknown_class(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """A visgroup, an `@exclude` or an amendment names a class that does not exist.

    Editors pass over it in silence, so the entry does nothing.

    ```fgd
    @PointClass = crate []
    @AutoVisGroup = "Props" [ "Boxes" [ "crates" ] ]
    ```
    """
    if any(link.target is None for link in scope.load.links):
        return
    places = [
        Place(file, node, name.span)
        for file, node in scope.directives
        for name in node.class_references
    ]
    places += [scope.symbols[index].place for index in scope.index.orphans]
    unknown = [x for x in places if not scope.find_class(x.declaration.text[slice(*x.relative)])]
    # A file of nothing but visgroups or amendments is meant to be loaded beside others.
    if len(unknown) > max(len(scope.index.by_name), 1):
        return
    for count, place in enumerate(unknown):
        name = place.declaration.text[slice(*place.relative)]
        guess = scope.index.nearest_name(name, strict=True) if count < 50 else None
        message = f"there is no class {quoted(name)}{did_you_mean(guess)}"
        # An `@exclude` that outlived its class does no harm.
        severity = HINT if place.declaration.directive == "exclude" else WARNING
        fixes = rename_to(guess, place.relative)
        yield place, Finding(place.relative, message, None, fixes, severity=severity)

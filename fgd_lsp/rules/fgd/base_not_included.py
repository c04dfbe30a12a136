from collections.abc import Iterator

from fgd_lsp.language.constructs import BASE_NOT_INCLUDED
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import Place
from fgd_lsp.rules.adding_includes import include_fix
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._repeats import where_kept
from fgd_lsp.rules.findings import HINT, Finding
from fgd_lsp.rules.registry import BY_EDITOR, SCOPE, rule
from fgd_lsp.syntax.wording import quoted


@rule("base-not-included", BY_EDITOR, SCOPE)
def base_not_included(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """A base comes from a neighbouring file that this one does not include.

    That works in editors that load a list of FGDs, if both are on the list. TrenchBroom loads one
    file. Add the `@include`, or list both files as a game in `fgd-lsp.toml`.

    ```fgd trenchbroom
    //- common.fgd
    @BaseClass = Glows []
    //- main.fgd
    @PointClass base(Glows) = lamp []
    ```
    """
    if not scope.plan.neighbours or scope.lacks_files:
        return
    told = set()
    for symbol in scope.symbols:
        for argument, base in zip(symbol.node.bases, symbol.bases, strict=True):
            if base is None or not scope.is_neighbour(base.file) or scope.is_neighbour(symbol.file):
                continue
            root = scope.load.root_of[base.file]
            effects = where_kept(audience, BASE_NOT_INCLUDED.support, symbol.node, argument)
            if (symbol.file, root) in told or not audience.verdict(effects):
                continue
            told.add((symbol.file, root))
            is_needed = audience.has("trenchbroom") and not audience.is_detected
            fix = include_fix(symbol.file, root, symbol.node.offset)._replace(is_safe=is_needed)
            message = (
                f"{quoted(base.name)} comes from {base.file.name}, which is not included; "
                f"add an `@include` for {root.name}"
            )
            related = ((base.place, "declared here"),)
            finding = Finding(argument.span, message, effects, (fix,), related, HINT)
            yield Place(symbol.file, symbol.node, argument.span), finding

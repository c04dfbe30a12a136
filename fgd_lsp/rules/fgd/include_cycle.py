from collections.abc import Iterator

from fgd_lsp.language.constructs import INCLUDE_CYCLE
from fgd_lsp.model import includes
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import ERROR, Finding
from fgd_lsp.rules.registry import SCOPE, rule


@rule("include-cycle", ERROR, SCOPE)
def include_cycle(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """A file includes itself, directly or through others.

    ```fgd
    @include "main.fgd"
    ```
    """
    links = scope.load.links
    entered_by = {link.target: link for link in links if link.status == includes.FOUND}
    for closing in links:
        if closing.status != includes.CYCLE or closing.target is None:
            continue
        chain = [closing]
        while chain[0].file.identity != closing.target.identity and chain[0].file in entered_by:
            chain.insert(0, entered_by[chain[0].file])
        names = " -> ".join([link.file.name for link in chain] + [closing.target.name])
        # Each file of the cycle is told, whichever of them is open.
        for link in chain:
            span = link.node.path.span
            message = f"these files include each other in a circle: {names}; remove one `@include`"
            yield Place(link.file, link.node, span), Finding(span, message, INCLUDE_CYCLE.support)

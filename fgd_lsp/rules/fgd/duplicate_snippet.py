from collections.abc import Iterator
from itertools import pairwise

from fgd_lsp.language.constructs import SRCTOOLS_MISTAKE
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import Finding
from fgd_lsp.rules.registry import BY_EDITOR, SCOPE, rule
from fgd_lsp.syntax.members import INPUT, KEY, OUTPUT
from fgd_lsp.syntax.wording import quoted


@rule("duplicate-snippet", BY_EDITOR, SCOPE)
def duplicate_snippet(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """A file defines a text or list snippet twice. Write `replace` before the name to mean that.

    ```fgd srctools
    @snippet desc Weight = "In kilograms."
    @snippet desc Weight = "In pounds."
    ```
    """
    for (kind, _), snippets in scope.snippets.items():
        for earlier, later in pairwise(snippets) if kind not in (KEY, INPUT, OUTPUT) else ():
            if earlier.file is later.file and not later.node.record["Replace"]:
                name, span = later.node.name
                message = (
                    f"the snippet {quoted(name)} is already defined on line {earlier.place.line}"
                )
                related = ((earlier.place, "defined first here"),)
                yield later.place, Finding(span, message, SRCTOOLS_MISTAKE.support, (), related)

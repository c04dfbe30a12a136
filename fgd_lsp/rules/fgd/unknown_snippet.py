from collections.abc import Iterator

from fgd_lsp.language.constructs import SNIPPET_USE
from fgd_lsp.language.spelling import nearest
from fgd_lsp.model.symbols import ClassSymbol, find_snippets
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._classes import doubt
from fgd_lsp.rules.findings import ERROR, Finding, did_you_mean, rename_to
from fgd_lsp.rules.registry import CLASS, rule
from fgd_lsp.syntax.members import Name
from fgd_lsp.syntax.snippets import snippet_references
from fgd_lsp.syntax.wording import quoted


@rule("unknown-snippet", ERROR, CLASS)
def unknown_snippet(audience: Audience, symbol: ClassSymbol) -> Iterator[Finding]:
    """`#snippet` names a snippet that no loaded file defines. Each kind has names of its own.

    ```fgd srctools
    @snippet desc Weight = "In kilograms."
    @PointClass = crate : #snippet Wieght []
    ```
    """
    for kind, (name, span) in unknown_snippets(symbol) if not audience.minds(SNIPPET_USE) else ():
        known = [found[0].node.name.text for (x, _), found in symbol.snippets.items() if x == kind]
        guess = nearest(name, known, strict=audience.lacks_files)
        if not audience.lacks_files:
            message = f"there is no snippet {quoted(name)} of the kind {quoted(kind)}"
            yield Finding(span, message + did_you_mean(guess), None, rename_to(guess, span))
        elif guess:
            yield doubt(name, guess, span)


def unknown_snippets(symbol: ClassSymbol) -> Iterator[tuple[str, Name]]:
    for kind, name in snippet_references(symbol.node):
        if not find_snippets(symbol.snippets, kind, name.text, symbol.file):
            yield kind, name

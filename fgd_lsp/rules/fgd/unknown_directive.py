from collections.abc import Iterator

from fgd_lsp.language.directives import DIRECTIVES, directive_support
from fgd_lsp.language.effects import DOUBTFUL
from fgd_lsp.language.spelling import nearest
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import ERROR, Finding, did_you_mean, rename_to
from fgd_lsp.rules.registry import DECLARATION, rule
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.wording import quoted

_SPELLINGS = [info.name for info in DIRECTIVES.values()]


def is_unknown_directive(node: Declaration) -> bool:
    return node.directive not in DIRECTIVES and node.span_of("Directive") is not None


@rule("unknown-directive", ERROR, DECLARATION)
def unknown_directive(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """No editor knows the word after `@`.

    A class of an unknown kind is still indexed, as a point class.

    ```fgd
    @PiontClass = crate []
    ```
    """
    if is_unknown_directive(node):
        start, end = node.directive_span
        guess = nearest(node.directive, _SPELLINGS)
        guess = guess and f"@{guess}"
        message = f"unknown directive {quoted(node.text[start:end])}{did_you_mean(guess)}"
        # Each Source 2 game may bring kinds of its own.
        effects = directive_support("") | ({} if guess else {"source2": DOUBTFUL})
        yield Finding((start, end), message, effects, rename_to(guess, (start, end)))
    elif node.directive == "resources":
        message = "`@resources` belongs inside the brackets of a class"
        yield Finding(node.directive_span, message, directive_support(""))

from collections.abc import Iterator

from fgd_lsp.language.constructs import MISSING_INCLUDE
from fgd_lsp.language.effects import Support
from fgd_lsp.model import includes
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import ERROR, WARNING, Finding
from fgd_lsp.rules.registry import SCOPE, rule
from fgd_lsp.syntax.wording import quoted


@rule("missing-include", ERROR, SCOPE)
def missing_include(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """An `@include` leads to no file that can be read.

    The path is relative to the including file. If the file lies in the game's folder, add that to
    `include-paths` in `fgd-lsp.toml`. A network share is read only if it is listed there.

    ```fgd
    @include "comon.fgd"
    ```
    """
    for link in scope.load.links:
        written, span = link.node.path
        name = quoted(written)
        effects: Support | None = MISSING_INCLUDE.support
        severity = None
        if link.status == includes.MISSING:
            message = (
                f"cannot find {name}; correct the path, "
                "or add its folder to `include-paths` in fgd-lsp.toml"
            )
        elif link.status == includes.UNREADABLE and link.target:
            message = f"cannot read {name}: {link.target.read_error}"
        elif link.status == includes.NETWORK:
            message = (
                f"{name} lies on a network share; to have it read, "
                "add its folder to `include-paths` in fgd-lsp.toml"
            )
            effects, severity = None, WARNING
        elif link.status == includes.PAST_LIMIT:
            message, effects = (
                f"{name} is not read: includes are nested too deeply, or are too many",
                None,
            )
        else:
            continue
        yield Place(link.file, link.node, span), Finding(span, message, effects, severity=severity)

import re
from collections.abc import Iterator

from fgd_lsp.files import paths
from fgd_lsp.language.constructs import (
    INCLUDE_BACKSLASH,
    INCLUDE_OUTSIDE,
    INCLUDE_WITHOUT_EXTENSION,
)
from fgd_lsp.model import includes
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import HINT, Finding, rename_to
from fgd_lsp.rules.registry import BY_EDITOR, SCOPE, rule


@rule("include-path", BY_EDITOR, SCOPE)
def include_path(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    r"""The included file exists, but the editor will not find it by this path.

    TrenchBroom stays inside the main file's folder. Hammer takes `\` for an escape. Only srctools
    adds a missing `.fgd`.

    ```fgd trenchbroom
    //- common.fgd
    @BaseClass = Glows []
    //- mod/main.fgd
    @include "../common.fgd"
    ```
    """
    for link in scope.load.links:
        if link.target is None or link.status not in (includes.FOUND, includes.REPEATED):
            continue
        written, span = link.node.path
        place = Place(link.file, link.node, span)
        if paths.suffix_of(link.target.path) != paths.suffix_of(written):
            fix = rename_to(written + ".fgd", span, True)
            yield (
                place,
                Finding(span, "add `.fgd` to this path", INCLUDE_WITHOUT_EXTENSION.support, fix),
            )
        if "\\" in written:
            fix = rename_to(re.sub(r"(?<!^)\\+|\\", "/", written), span, True)
            yield (
                place,
                Finding(
                    span, "write this path with `/`", INCLUDE_BACKSLASH.support, fix, severity=HINT
                ),
            )
        is_absolute = paths.root_of(written.replace("\\", "/"))
        is_outside = not paths.is_inside(link.target.path, paths.parent(link.root.path))
        # Whoever sets `include-paths` has an editor that looks there.
        if (is_absolute or is_outside) and not (audience.is_detected and scope.plan.include_paths):
            message = (
                f"this path is absolute or leaves the folder of {link.root.name}; "
                "copy the file there"
            )
            yield place, Finding(span, message, INCLUDE_OUTSIDE.support, severity=HINT)

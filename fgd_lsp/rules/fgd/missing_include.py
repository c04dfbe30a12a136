from collections.abc import Iterator

from fgd_lsp.files import paths
from fgd_lsp.language.constructs import MISSING_INCLUDE
from fgd_lsp.language.editors import join_words
from fgd_lsp.language.effects import Support
from fgd_lsp.model import includes
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._gaps import withheld_errors
from fgd_lsp.rules.fgd.unknown_class import unknown_classes
from fgd_lsp.rules.fgd.unknown_key import unknown_keys
from fgd_lsp.rules.fgd.unknown_snippet import unknown_snippets
from fgd_lsp.rules.findings import ERROR, WARNING, Finding
from fgd_lsp.rules.registry import SCOPE, rule
from fgd_lsp.syntax.wording import quoted


@rule("missing-include", ERROR, SCOPE)
def missing_include(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """An `@include` leads to no file that can be read.

    The file is looked for beside the including one, in `include-paths`, and in the installed game.
    If several games have it and nothing points to one, name that with `game` in `fgd-lsp.toml`; a
    quick fix does so. A network share is read only if `include-paths` lists it. Until then it
    is a warning, or an error if a base or snippet depends on it.

    A file that is missing from a level editor's own list of FGDs is reported at the first base
    that may depend on it.

    Until the file is found, no base, class, key or snippet is reported as unknown, in the FGD or in
    its maps. The message counts the names that this leaves unchecked.

    ```fgd
    @include "comon.fgd"
    ```
    """
    if not scope.lacks_files:
        return
    count = len(_unchecked_names(audience, scope))
    unchecked = f"; {count} name{'s' * (count > 1)} could not be checked" if count else ""
    withheld = next(withheld_errors(audience, scope), None)
    if withheld and scope.plan.lost_by_editor:
        lost = paths.name_of(scope.plan.lost_by_editor[0].replace("\\", "/"))
        message = (
            f"cannot find {quoted(lost)}, which the level editor loads with this file; "
            "correct the list of FGDs in its game configuration"
        )
        yield withheld, Finding(withheld.relative, message + unchecked)
    for link in scope.load.links:
        written, span = link.node.path
        name = quoted(written)
        effects: Support | None = MISSING_INCLUDE.support
        severity = None
        if link.status == includes.MISSING:
            message = _not_found(link, scope)
        elif link.status == includes.UNREADABLE and link.target:
            message = f"cannot read {name}: {link.target.read_error}"
        elif link.status == includes.NETWORK:
            message = (
                f"{name} lies on a network share; to have it read, "
                "add its folder to `include-paths` in fgd-lsp.toml"
            )
            effects, severity = None, ERROR if withheld else WARNING
        elif link.status == includes.PAST_LIMIT:
            message, effects = (
                f"{name} is not read: includes are nested too deeply, or are too many",
                None,
            )
        else:
            continue
        finding = Finding(span, message + unchecked, effects, severity=severity)
        yield Place(link.file, link.node, span), finding


def _not_found(link: includes.IncludeLink, scope: Scope) -> str:
    name = quoted(link.node.path.text)
    if paths.root_of(link.node.path.text.replace("\\", "/")):
        return f"cannot find {name}; correct the path"
    setup = scope.setup_for(link.file)
    reason, origin = setup.reason if setup else ("", "")
    if setup and setup.choices:
        games = [app.name for app in setup.choices]
        return (
            f"{reason}, and " * bool(origin) + f"{name} could come from {join_words(games, 'or')}; "
            f'say which game this is for, as with `game = "{games[0]}"` in fgd-lsp.toml'
        )
    folders = [*scope.plan.include_paths, *(x for x, _ in (setup.include_folders if setup else ()))]
    places = [f"`{folder}`" for folder in folders if folder != paths.parent(link.file.path)]
    where = join_words(["this file's folder", *places], "or")
    if setup and not (setup.game and setup.game.app):
        where += f", and {reason if origin else 'no installed game has it'}"
    return (
        f"cannot find {name} in {where}; correct the path, or add the folder that holds it, "
        "such as the game's `bin`, to `include-paths` in fgd-lsp.toml"
    )


def _unchecked_names(audience: Audience, scope: Scope) -> set[str]:
    names = {*scope.unknown_bases, *(name for name, _ in unknown_classes(scope))}
    for symbol in scope.symbols:
        names.update(name.text for _, name in unknown_snippets(symbol))
        if not symbol.is_complete:
            names.update(name.text for _, name in unknown_keys(audience, symbol))
    return names

from collections.abc import Iterator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.gamecode.drift import Drift
from fgd_lsp.model.symbols import Place
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import WARNING, Finding, did_you_mean, rename_to
from fgd_lsp.rules.registry import CODE, rule
from fgd_lsp.syntax.wording import quoted


@rule("class-not-in-code", WARNING, CODE)
def class_not_in_code(
    workspace: Workspace, drift: Drift, file: SourceFile
) -> Iterator[tuple[Place, Finding]]:
    """The game's code cannot spawn this class, so the game drops it from every map.

    Classes that compilers, editors or scripts handle are exempt.

    ```fgd
    //- lamp.qc
    void() misc_lamp = {};
    //- game.fgd
    @PointClass = misc_lmap []
    ```
    """
    for symbol, guess in drift.unknown_classes[file].items():
        message = f"the game's code does not spawn {quoted(symbol.name)}"
        if guess and guess.lower() == symbol.name.lower():
            message += ", because letter case counts"
        span = symbol.node.name_span
        yield (
            symbol.place,
            Finding(span, message + did_you_mean(guess), None, rename_to(guess, span)),
        )

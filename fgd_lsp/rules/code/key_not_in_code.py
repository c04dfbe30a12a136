from collections.abc import Iterator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.gamecode.drift import Drift
from fgd_lsp.gamecode.facts import LINKED
from fgd_lsp.model.symbols import Place
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import WARNING, Finding, did_you_mean, rename_to
from fgd_lsp.rules.registry import CODE, rule
from fgd_lsp.syntax.wording import quoted


@rule("key-not-in-code", WARNING, CODE)
def key_not_in_code(
    workspace: Workspace, drift: Drift, file: SourceFile
) -> Iterator[tuple[Place, Finding]]:
    """The game's code does not know this key, input or output, so using it does nothing.

    What compilers, editors and engines read is exempt. A base's key is reported only if no class
    that inherits it reads it.

    ```fgd
    //- lamp.qc
    .float glow;
    void() misc_lamp = {};
    //- game.fgd
    @PointClass = misc_lamp [ golw(integer) : "Glow" ]
    ```
    """
    for member, entity, _, guess in drift.unknown_members[file]:
        kind, name = member.node.kind, member.node.name
        message = f"the game's code has no {kind} {quoted(name)}"
        if drift.program.style == LINKED and member.owner.is_placeable:
            message += f" in {quoted(entity.spawns[0].owner)} or its bases"
        if guess and guess.lower() == name.lower():
            message += ", because letter case counts"
        span = member.node.name_span
        yield (
            member.place,
            Finding(span, message + did_you_mean(guess), None, rename_to(guess, span)),
        )

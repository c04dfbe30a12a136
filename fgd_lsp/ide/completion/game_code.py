"""The members that a class's code has and its declaration lacks."""

from collections.abc import Iterator

from fgd_lsp.gamecode.declarations import member_text, type_for
from fgd_lsp.gamecode.verdicts import verdict_on
from fgd_lsp.ide.completion import suggestion as kinds
from fgd_lsp.ide.completion.site import Site
from fgd_lsp.ide.completion.suggestion import Suggestion
from fgd_lsp.ide.implementation import Implementation, describe, known_program
from fgd_lsp.syntax.members import KEY

_BEFORE_ALL_ELSE = -1


def members_in_code(site: Site, kind: str) -> Iterator[Suggestion]:
    """Before a keyword is typed, inputs and outputs are offered too, with theirs."""
    owner = site.owner
    program = known_program(site.workspace, site.scope) if owner else None
    verdict = program and owner and verdict_on(program, owner, site.scope.members(owner))
    editor = site.scope.editors[0].name
    lacking = verdict.lacking.items() if verdict else ()
    for code_owner, read in [(name, read) for name, reads in lacking for read in reads]:
        text = member_text(read, editor, "", site.indent or "\t")
        if text is None or kind not in (KEY, read.kind):
            continue
        label = read.name if kind == read.kind else f"{read.kind} {read.name}"
        if site.line_after.strip():
            text = label
        elif kind != KEY:
            text = text.removeprefix(f"{kind} ")
        yield Suggestion(
            label,
            kinds.KEY if read.kind == KEY else kinds.SIGNAL,
            text,
            f"({type_for(read, editor)}), in the game's code",
            describe([Implementation(read.spot, code_owner)]),
            rank=_BEFORE_ALL_ELSE,
        )

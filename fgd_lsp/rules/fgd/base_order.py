from collections.abc import Iterator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.constructs import BASE_DECLARED_LATER
from fgd_lsp.model import linking
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._classes import base_place, where
from fgd_lsp.rules.fgd._editing import removal
from fgd_lsp.rules.findings import Finding, Fix
from fgd_lsp.rules.registry import BY_EDITOR, SCOPE, rule
from fgd_lsp.syntax.lines import line_break_of, line_end
from fgd_lsp.syntax.nodes import Declaration, Edit
from fgd_lsp.syntax.wording import quoted


@rule("base-order", BY_EDITOR, SCOPE)
def base_order(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """A base is declared after the class that uses it. Only TrenchBroom is known to look ahead.

    ```fgd hammer
    @PointClass base(Glows) = lamp []
    @BaseClass = Glows []
    ```
    """
    # A missing file may declare the base in time.
    if scope.plan.is_unordered or scope.lacks_files or not audience.minds(BASE_DECLARED_LATER):
        return
    odd_bases = scope.linker.odd_bases
    in_cycles = {odd.user for odd in odd_bases if odd.oddity == linking.CYCLE}
    for odd in odd_bases:
        if odd.oddity != linking.LATER or odd.target is None or odd.target in in_cycles:
            continue
        place, base = base_place(scope, odd), scope.symbols[odd.target]
        if scope.is_neighbour(place.file) or base.name in scope.unknown_bases:
            continue
        fixes: tuple[Fix, ...] = ()
        if base.file is place.file and not base.node.slips and not in_cycles:
            is_safe = len(scope.index.by_name[base.name]) == 1
            fixes = (
                Fix(
                    f"Move {quoted(base.name)} above this class",
                    _move(base, place.declaration),
                    is_safe,
                ),
            )
        remedy = (
            "move it above this class"
            if base.file is place.file
            else f"load {base.file.name} first"
        )
        message = (
            f"the base {quoted(base.name)} is declared only later, "
            f"on {where(base.place, place.file)}; {remedy}"
        )
        related = ((base.place, "declared here"),)
        yield place, Finding(place.relative, message, BASE_DECLARED_LATER.support, fixes, related)


def _move(base: ClassSymbol, user: Declaration) -> tuple[Edit, ...]:
    file = base.file
    start, end = base.node.locate(base.node.span)
    start, target = _with_comments(file, start), _with_comments(file, user.offset + user.span[0])
    rest = file.text[end : line_end(file.text, end)]
    end += len(rest) if rest.lstrip().startswith("//") else 0
    first, last = removal(file.text, (start, end))
    return (
        Edit(
            (target - user.offset, target - user.offset),
            file.text[start:end] + line_break_of(file.text) * 2,
        ),
        Edit((first - user.offset, last - user.offset), ""),
    )


def _with_comments(file: SourceFile, start: int) -> int:
    """The comment lines directly above a class belong to it, unless they head the file."""
    lines = file.lines
    first = line = lines.line_of(start)
    if file.text[lines.start_of(line) : start].strip():
        return start
    while first and lines.line_text(first - 1).lstrip().startswith("//"):
        first -= 1
    return lines.start_of(first or line)

"""Applies every safe fix to a file, for `check --fix` and for fix-all in an editor."""

from bisect import bisect_left, insort
from typing import NamedTuple

from fgd_lsp.files.source import FGD, SourceFile, apply_edits
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose
from fgd_lsp.rules.findings import Diagnostic, Fix
from fgd_lsp.syntax.nodes import Edit

_MAX_ROUNDS = 50


class Fixed(NamedTuple):
    text: str
    applied: int
    saves_as_utf8: bool


def fix_all(workspace: Workspace, file: SourceFile) -> Fixed:
    """Returns the fixed text, and leaves the file as it was.

    One fix may uncover another, so this goes round until nothing is left.
    """
    original, count, saves_as_utf8 = file.text, 0, False
    try:
        for _ in range(_MAX_ROUNDS if file.kind == FGD else 0):
            fixes = compatible(_safe_fixes(diagnose(workspace, file)))
            if not saves_as_utf8 and any(fix.saves_as_utf8 for fix in fixes):
                saves_as_utf8, count = True, count + 1
            text = apply_edits(file.text, (edit for fix in fixes for edit in fix.edits))
            if text == file.text:
                break
            count += sum(bool(fix.edits) for fix in fixes)
            workspace.set_text(file, text)
        return Fixed(file.text, count, saves_as_utf8)
    finally:
        if file.text != original:
            workspace.set_text(file, original)


def _safe_fixes(diagnostics: list[Diagnostic]) -> list[Fix]:
    firsts = (next((fix for fix in x.fixes if fix.is_safe), None) for x in diagnostics)
    return [fix for fix in firsts if fix]


def compatible(fixes: list[Fix]) -> list[Fix]:
    """Those that can be applied together. Of two that touch, the first is kept."""
    chosen: list[Fix] = []
    taken: list[Edit] = []  # In the order of the text.
    for fix in fixes:
        places = ((edit, bisect_left(taken, edit)) for edit in fix.edits)
        if not any(_touch(edit, x) for edit, at in places for x in taken[max(at - 1, 0) : at + 1]):
            chosen.append(fix)
            for edit in fix.edits:
                insort(taken, edit)
    return chosen


def _touch(first: Edit, second: Edit) -> bool:
    return first.span[0] <= second.span[1] and second.span[0] <= first.span[1]

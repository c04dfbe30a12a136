"""The fixes that an editor offers at a place, and those that it applies on saving."""

import re
from difflib import SequenceMatcher
from itertools import accumulate

from fgd_lsp.files.source import SourceFile, difference
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import Diagnostic, Fix
from fgd_lsp.rules.fixing import compatible, fix_all
from fgd_lsp.rules.suppression import silencing_fixes
from fgd_lsp.syntax.decoding import Encoding
from fgd_lsp.syntax.nodes import Edit

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_MOST_DIAGNOSTICS = 20
_MOST_LINES_TO_ALIGN = 10_000  # Aligning lines can take quadratic time.


def quick_fixes(
    file: SourceFile, diagnostics: list[Diagnostic], in_file: list[Diagnostic]
) -> list[tuple[Diagnostic, Fix]]:
    """For some of the diagnostics `in_file`: remedies, then ways of silencing, each once."""
    diagnostics = diagnostics[:_MOST_DIAGNOSTICS]
    offers = [(diagnostic, fix) for diagnostic in diagnostics for fix in diagnostic.fixes]
    offers += _fixes_for_all(diagnostics, in_file)
    offers += [(x, fix) for x in diagnostics for fix in silencing_fixes(file, x)]
    first: dict[Fix, Diagnostic] = {}
    for diagnostic, fix in offers:
        first.setdefault(fix, diagnostic)
    return [(diagnostic, fix) for fix, diagnostic in first.items()]


def _fixes_for_all(
    diagnostics: list[Diagnostic], in_file: list[Diagnostic]
) -> list[tuple[Diagnostic, Fix]]:
    """For a slip that was pasted many times, its first fix at every place."""
    slips = {(x.code, x.message): x for x in diagnostics if x.fixes}
    offers = []
    for slip, diagnostic in slips.items():
        title = diagnostic.fixes[0].title
        same = (x for x in in_file if (x.code, x.message) == slip)
        fixes = compatible([fix for x in same for fix in x.fixes if fix.title == title])
        if len(fixes) > 1:
            edits = tuple(edit for fix in fixes for edit in fix.edits)
            offers.append((diagnostic, Fix(f"{title} in all {len(fixes)} places", edits)))
    return offers


def safe_edits(workspace: Workspace, file: SourceFile) -> list[Edit]:
    """Every safe fix, as small edits, which leave the cursor and the folds where they are."""
    return edits_between(file.text, fix_all(workspace, file).text)


def edits_between(old: str, new: str) -> list[Edit]:
    before, after = _LINE.findall(old), _LINE.findall(new)
    if len(before) == len(after):
        changes = [(n, n + 1, n, n + 1) for n in range(len(before)) if before[n] != after[n]]
    elif len(before) <= _MOST_LINES_TO_ALIGN:
        steps = SequenceMatcher(None, before, after).get_opcodes()
        changes = [step[1:] for step in steps if step[0] != "equal"]
    else:
        changes = [(0, len(before), 0, len(after))]
    starts = [0, *accumulate(map(len, before))]
    edits = []
    for first, last, new_first, new_last in changes:
        offset = starts[first]
        start, end, text = difference(
            old[offset : starts[last]], "".join(after[new_first:new_last])
        )
        edits.append(_around_line_breaks(old, offset + start, offset + end, text))
    return edits


def _around_line_breaks(old: str, start: int, end: int, text: str) -> Edit:
    """No position lies between a CR and its LF."""
    if start and old[start - 1 : start + 1] == "\r\n":
        start, text = start - 1, "\r" + text
    if end and old[end - 1 : end + 1] == "\r\n":
        end, text = end + 1, text + "\n"
    return Edit((start, end), text)


def save_as_utf8(workspace: Workspace, file: SourceFile) -> None:
    """Rewrites the saved file of a buffer. Raises OSError unless the two say the same."""
    saved = SourceFile(file.path)
    saved.read(file.code_page)
    if saved.read_error:
        raise OSError(0, saved.read_error)
    # Editors even out line breaks as they open a file.
    if re.split(r"\r\n?|\n", saved.text.rstrip()) != re.split(r"\r\n?|\n", file.text.rstrip()):
        raise OSError(0, "it has unsaved changes; save it first")
    saved.save(saved.text, Encoding())
    workspace.changed_on_disk(file.path)

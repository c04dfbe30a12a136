"""Works out a map's text after the client's changes, in slices, and leaves the map as it is."""

from collections.abc import Iterable

from lsprotocol import types

from fgd_lsp.files.long_text import edited_parts, join_in_slices
from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import MAP, SourceFile
from fgd_lsp.server.positions import Positions
from fgd_lsp.syntax.nodes import Edit


def text_after(
    positions: Positions, file: SourceFile, changes: Iterable[types.TextDocumentContentChangeEvent]
) -> Sliced[str]:
    pending: list[Edit] = []
    for change in changes:
        if not isinstance(change, types.TextDocumentContentChangePartial):
            file, pending = _draft(file, change.text), []
            continue
        if pending and not _lies_above(file, change.range, pending[-1]):
            file, pending = _draft(file, (yield from _edited(file, pending))), []
        yield from file.lines.prepare_in_slices()
        pending.append(Edit(positions.span(file, change.range), change.text))
        yield
    return (yield from _edited(file, pending)) if pending else file.text


def _lies_above(file: SourceFile, range_: types.Range, edit: Edit) -> bool:
    """A rename sends hundreds of edits, from the bottom up, and each alone would copy the map."""
    return max(range_.start.line, range_.end.line) < file.lines.line_of(edit.span[0])


def _edited(file: SourceFile, edits: list[Edit]) -> Sliced[str]:
    return join_in_slices(edited_parts(file.text, edits))


def _draft(file: SourceFile, text: str) -> SourceFile:
    draft = SourceFile(file.path)
    draft.kind, draft.text = MAP, text
    return draft

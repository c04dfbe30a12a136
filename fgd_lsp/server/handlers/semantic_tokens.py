"""Semantic tokens. Each section's are encoded once, so an edit costs only what it touched."""

from collections.abc import Generator
from typing import NamedTuple

from lsprotocol import types

from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.ide.sections import Section, sections_of
from fgd_lsp.ide.semantic_tokens import MODIFIERS, TYPES, marks
from fgd_lsp.server.session.server import Server
from fgd_lsp.syntax.lines import LineIndex
from fgd_lsp.syntax.records import Span


class _Encoded(NamedTuple):
    """The tokens of a section, as if it began a file."""

    data: list[int]
    last_line: int  # Of the last token.


def register(server: Server) -> None:
    legend = types.SemanticTokensLegend(list(TYPES), list(MODIFIERS))
    server.on_document(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, FGD, in_file, legend)
    server.on_document(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, FGD, in_range, legend)


async def in_file(server: Server, file: SourceFile, _: object) -> dict[str, list[int]]:
    return await server.in_slices(lambda: _tokens(server, file, (0, len(file.text))), file)


async def in_range(
    server: Server, file: SourceFile, params: types.SemanticTokensRangeParams
) -> dict[str, list[int]]:
    """Whole declarations: the protocol allows more than was asked for."""
    span = server.positions.span(file, params.range)
    return await server.in_slices(lambda: _tokens(server, file, span), file)


def _tokens(
    server: Server, file: SourceFile, span: Span
) -> Generator[None, None, dict[str, list[int]]]:
    data: list[int] = []
    previous_line = 0
    for section in sections_of(file):
        if section.offset + len(section.text) <= span[0] or section.offset >= span[1]:
            continue
        encoded = section.remembered(_Encoded, lambda section: _encode(server, section))
        if encoded.data:
            # Only blanks precede a section on its line, so no earlier token shares that line.
            line, column = server.positions.line_and_column(file, section.offset)
            first = len(data)
            data += encoded.data
            data[first + 1] += 0 if data[first] else column
            data[first] += line - previous_line
            previous_line = line + encoded.last_line
        yield
    return {"data": data}


def _encode(server: Server, section: Section) -> _Encoded:
    known = server.client.values("textDocument.semanticTokens.tokenTypes") or TYPES
    is_known = [name in known for name in TYPES]
    named = server.client.capability("textDocument.semanticTokens.tokenModifiers")
    named = named if isinstance(named, list) else MODIFIERS
    allowed = sum(1 << bit for bit, name in enumerate(MODIFIERS) if name in named)
    text, lines, width = section.text, LineIndex(section.text), server.positions.width
    data: list[int] = []
    line, line_end = 0, lines.end_of(0)
    # Columns are counted on from the token before, which keeps a very long line linear.
    previous_line = previous_start = 0
    for start, end, type_, modifiers in marks(section):
        while start < end and is_known[type_]:
            if start > line_end:
                line = lines.line_of(start)
                line_end = lines.end_of(line)
            stop = min(end, line_end)
            if start < stop:
                since = previous_start if line == previous_line else lines.start_of(line)
                column, length = width(text[since:start]), width(text[start:stop])
                data += line - previous_line, column, length, type_, modifiers & allowed
                previous_line, previous_start = line, start
            start = end if stop == end else lines.start_of(line + 1)
    return _Encoded(data, previous_line)

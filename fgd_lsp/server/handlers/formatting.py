"""Document and range formatting. There is one style, so the client's options are not read."""

from lsprotocol import types

from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.ide.formatting.edits import formatting_edits
from fgd_lsp.server.session.server import Server


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_FORMATTING, FGD, _format)
    server.on_document(types.TEXT_DOCUMENT_RANGE_FORMATTING, FGD, _format)


async def _format(
    server: Server,
    file: SourceFile,
    params: types.DocumentFormattingParams | types.DocumentRangeFormattingParams,
) -> list[dict[str, object]]:
    if server.workspace.is_of_game(file.path):
        return []
    positions, span = server.positions, None
    if isinstance(params, types.DocumentRangeFormattingParams):
        span = positions.span(file, params.range)
    edits = await server.in_slices(lambda: formatting_edits(file, span), file)
    return [{"range": positions.plain_range(file, x.span), "newText": x.text} for x in edits]

"""`fgd/preview`, our own request for the class at the cursor as HTML."""

from lsprotocol import types

from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.ide.preview import preview
from fgd_lsp.server.session.server import Server


def register(server: Server) -> None:
    server.on_document("fgd/preview", FGD, _preview, params_type=types.TextDocumentPositionParams)


def _preview(
    server: Server, file: SourceFile, params: types.TextDocumentPositionParams
) -> dict[str, str] | None:
    def locate(target: SourceFile, offset: int) -> tuple[str, int, int]:
        return server.uri(target), *server.positions.line_and_column(target, offset)

    offset = server.positions.offset(file, params.position)
    found = preview(server.workspace, file, offset, locate)
    return found._asdict() if found else None

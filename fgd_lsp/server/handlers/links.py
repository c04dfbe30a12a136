"""Links to included files and to the web."""

from lsprotocol import types

from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.ide.links import links
from fgd_lsp.server.session.server import Server


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_DOCUMENT_LINK, FGD, document_links)


def document_links(server: Server, file: SourceFile, _: object) -> list[types.DocumentLink]:
    return [
        types.DocumentLink(
            server.positions.range(file, span),
            target if isinstance(target, str) else server.uri(target),
        )
        for span, target in links(server.workspace, file)
    ]

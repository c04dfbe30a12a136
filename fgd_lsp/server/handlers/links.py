"""Links to included files, to assets and to the web."""

from lsprotocol import types

from fgd_lsp.files.source import FGD, MAP, SourceFile
from fgd_lsp.ide.links import Link, links
from fgd_lsp.ide.maps.links import asset_links
from fgd_lsp.server.session.server import Server


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_DOCUMENT_LINK, FGD, in_fgd)
    server.on_document(types.TEXT_DOCUMENT_DOCUMENT_LINK, MAP, in_map)


def in_fgd(server: Server, file: SourceFile, _: object) -> list[types.DocumentLink]:
    return _converted(server, file, links(server.workspace, file))


async def in_map(server: Server, file: SourceFile, _: object) -> list[types.DocumentLink]:
    level = await server.level(file)
    found = await server.in_slices(lambda: asset_links(level), file) if level else []
    return _converted(server, file, found)


def _converted(server: Server, file: SourceFile, found: list[Link]) -> list[types.DocumentLink]:
    return [
        types.DocumentLink(
            server.positions.range(file, span),
            target if isinstance(target, str) else server.uri(target),
        )
        for span, target in found
    ]

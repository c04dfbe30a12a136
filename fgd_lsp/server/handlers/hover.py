"""Hover."""

from lsprotocol import types

from fgd_lsp.files.source import FGD, MAP, SourceFile
from fgd_lsp.ide.hover import hover_at
from fgd_lsp.ide.implementation import note_in_fgd, note_in_map
from fgd_lsp.ide.maps.cursor import subject_at
from fgd_lsp.ide.maps.hover import describe
from fgd_lsp.ide.rich_text import Rich, paragraphs
from fgd_lsp.server.session.server import Server
from fgd_lsp.syntax.records import Span


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_HOVER, FGD, in_fgd)
    server.on_document(types.TEXT_DOCUMENT_HOVER, MAP, in_map)


def in_fgd(server: Server, file: SourceFile, params: types.HoverParams) -> object:
    offset = server.positions.offset(file, params.position)
    if found := hover_at(server.workspace, file, offset):
        content = paragraphs(found.content, note_in_fgd(server.workspace, file, offset))
        return _hover(server, file, content, found.span)
    return None


async def in_map(server: Server, file: SourceFile, params: types.HoverParams) -> object:
    level = await server.level(file)
    subject = subject_at(level, server.positions.offset(file, params.position)) if level else None
    if level and subject and (content := describe(level, subject)):
        content = paragraphs(content, note_in_map(server.workspace, level, subject))
        return _hover(server, file, content, subject.field.span)
    return None


def _hover(server: Server, file: SourceFile, content: Rich, span: Span) -> object:
    return {
        "contents": server.client.markup(content, "textDocument.hover.contentFormat"),
        "range": server.positions.plain_range(file, span),
    }

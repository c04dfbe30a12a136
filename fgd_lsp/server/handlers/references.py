"""References and highlights."""

from collections.abc import Generator
from typing import Any

from lsprotocol import types

from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.ide.cursor import cursor_at
from fgd_lsp.ide.maps.usages import map_uses
from fgd_lsp.ide.references import highlights, is_declaration, references
from fgd_lsp.server.session.server import Server

_READ, _WRITE = types.DocumentHighlightKind.Read.value, types.DocumentHighlightKind.Write.value


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_REFERENCES, FGD, find_references)
    server.on_document(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, FGD, highlight)


async def find_references(
    server: Server, file: SourceFile, params: types.ReferenceParams
) -> list[dict[str, Any]] | None:
    offset = server.positions.offset(file, params.position)

    def search() -> Generator[object, None, list[dict[str, Any]] | None]:
        cursor = cursor_at(file, offset)
        family = (yield from references(server.workspace, cursor)) if cursor else None
        if family is None:
            return None
        left_out = set() if params.context.include_declaration else set(family.origins)
        found = [(use.file, use.span) for use in family.uses if use not in left_out]
        found += [(use.file, use.span) for use in (yield from map_uses(server.workspace, family))]
        return [server.location(source, span) for source, span in found]

    return await server.in_slices(search, file)


def highlight(
    server: Server, file: SourceFile, params: types.DocumentHighlightParams
) -> list[dict[str, Any]]:
    cursor = cursor_at(file, server.positions.offset(file, params.position))
    return [
        {
            "range": server.positions.plain_range(file, use.span),
            "kind": _WRITE if is_declaration(use) else _READ,
        }
        for use in (highlights(server.workspace, cursor) if cursor else ())
    ]

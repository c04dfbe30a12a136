"""Go to implementation: into the game's code."""

from lsprotocol import types

from fgd_lsp.files.source import FGD, MAP, SourceFile
from fgd_lsp.ide import implementation
from fgd_lsp.ide.cursor import cursor_at
from fgd_lsp.ide.implementation import Implementation, awaited_program
from fgd_lsp.ide.maps.cursor import subject_at
from fgd_lsp.server.session.server import Server
from fgd_lsp.server.wire import uris


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_IMPLEMENTATION, FGD, in_fgd)
    server.on_document(types.TEXT_DOCUMENT_IMPLEMENTATION, MAP, in_map)


async def in_fgd(server: Server, file: SourceFile, params: types.ImplementationParams) -> object:
    workspace = server.workspace
    program = await server.in_slices(
        lambda: awaited_program(workspace, workspace.scope_of(file)), file
    )
    cursor = cursor_at(file, server.positions.offset(file, params.position))
    if program is None or cursor is None:
        return None
    return _locations(implementation.in_fgd(program, workspace.scope_of(file), cursor))


async def in_map(server: Server, file: SourceFile, params: types.ImplementationParams) -> object:
    level = await server.level(file)
    if level is None or (scope := level.definitions.scope) is None:
        return None
    subject = subject_at(level, server.positions.offset(file, params.position))
    program = await server.in_slices(lambda: awaited_program(server.workspace, scope), file)
    return (
        _locations(implementation.in_map(program, scope, subject)) if program and subject else None
    )


def _locations(found: list[Implementation]) -> object:
    """Code is not kept, so columns count characters. Hardly any but ASCII precede a name."""
    return [
        {
            "uri": uris.uri_of(spot.path),
            "range": {
                "start": {"line": spot.line - 1, "character": spot.column},
                "end": {"line": spot.line - 1, "character": spot.column + spot.length},
            },
        }
        for spot, _ in found
    ] or None

"""The search for symbols in the whole workspace."""

from typing import Any

from lsprotocol import types

from fgd_lsp.ide.workspace_symbols import workspace_symbols
from fgd_lsp.server.session.server import Server
from fgd_lsp.server.wire.symbol_kinds import symbol_kinds
from fgd_lsp.syntax.members import KEY


def register(server: Server) -> None:
    server.feature(types.WORKSPACE_SYMBOL)(search)


async def search(server: Server, params: types.WorkspaceSymbolParams) -> list[dict[str, Any]]:
    kinds = symbol_kinds(server.client, "workspace.symbol")
    matches = await server.in_slices(lambda: workspace_symbols(server.workspace, params.query))
    return [
        {
            "name": name,
            "kind": kinds.get(kind, kinds[KEY]),
            "location": server.location(place.file, place.span),
            "containerName": container,
        }
        for name, kind, container, place in matches
    ]

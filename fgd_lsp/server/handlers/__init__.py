"""One module for each feature. It has a `register(server)`, and is listed below.

    def register(server: Server) -> None:
        server.feature(types.WORKSPACE_SYMBOL)(search)  # pygls calls `search(server, params)`.
        server.on_document(types.TEXT_DOCUMENT_HOVER, FGD, hover)  # `hover(server, file, params)`

A handler returns lsprotocol objects or plain JSON, which is faster for a long reply. For work that
can take over 50 ms, it is an `async def` that awaits `server.in_slices`.
"""

from fgd_lsp.server.handlers import (
    code_actions,
    colors,
    completion,
    definition,
    dialect,
    export,
    file_moves,
    folding,
    formatting,
    games,
    hover,
    implementation,
    inlay_hints,
    links,
    outline,
    preview,
    refactorings,
    references,
    rename,
    selection,
    semantic_tokens,
    signature_help,
    type_hierarchy,
    workspace_symbols,
)
from fgd_lsp.server.session.server import Server

_FEATURES = (
    code_actions,
    colors,
    completion,
    definition,
    dialect,
    export,
    file_moves,
    folding,
    formatting,
    games,
    hover,
    implementation,
    inlay_hints,
    links,
    outline,
    preview,
    refactorings,
    references,
    rename,
    selection,
    semantic_tokens,
    signature_help,
    type_hierarchy,
    workspace_symbols,
)


def register(server: Server) -> None:
    for feature in _FEATURES:
        feature.register(server)

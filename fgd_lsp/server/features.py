"""Every module that handles messages. `core.py` shows what such a module looks like."""

from fgd_lsp.server import (
    code_actions,
    colors,
    completion,
    diagnostics,
    dialect,
    formatting,
    hover,
    indexing,
    inlay_hints,
    lifecycle,
    maps,
    preview,
    refactorings,
    references,
    rename,
    semantic_tokens,
    settings,
    signature_help,
    structure,
    symbols,
    text_sync,
    warm_up,
    watching,
)
from fgd_lsp.server.core import Server


def register_all(server: Server) -> None:
    lifecycle.register(server)
    text_sync.register(server)
    settings.register(server)
    diagnostics.register(server)
    watching.register(server)
    warm_up.register(server)
    completion.register(server)
    hover.register(server)
    code_actions.register(server)
    dialect.register(server)
    preview.register(server)
    colors.register(server)
    indexing.register(server)
    inlay_hints.register(server)
    refactorings.register(server)
    references.register(server)
    rename.register(server)
    semantic_tokens.register(server)
    signature_help.register(server)
    structure.register(server)
    symbols.register(server)
    maps.register(server)
    formatting.register(server)

"""Every module that handles messages. `core.py` shows what such a module looks like."""

from fgd_lsp.server import diagnostics, lifecycle, preview, settings, text_sync
from fgd_lsp.server.core import Server


def register_all(server: Server) -> None:
    lifecycle.register(server)
    text_sync.register(server)
    settings.register(server)
    diagnostics.register(server)
    preview.register(server)

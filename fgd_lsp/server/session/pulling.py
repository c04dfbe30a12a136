"""Diagnostics on request. For other clients, `publishing.py` sends them unasked."""

from lsprotocol import types

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.server.session.diagnostics import (
    include_summaries,
    is_pulled,
    own_diagnostics,
    to_json,
)
from fgd_lsp.server.session.refreshing import Refresher
from fgd_lsp.server.session.server import Server

_QUIET_SECONDS = 0.2


def register(server: Server) -> None:
    capability = "workspace.diagnostics.refreshSupport"
    refresher = Refresher(server, capability, server.workspace_diagnostic_refresh, _QUIET_SECONDS)

    async def report(params: types.DocumentDiagnosticParams) -> object:
        await server.settings_known()
        # No position is involved, so after an edit the check starts again on the new text.
        uri = params.text_document.uri
        items = await server.in_slices(lambda: _items(server, server.file(uri)))
        refresher.asked_about.add(server.file(uri))
        return {"kind": "full", "items": items}

    def offer() -> None:
        if server.client.pulls_diagnostics:
            options = types.DiagnosticOptions(True, False, identifier="fgd-lsp")
            server.feature(types.TEXT_DOCUMENT_DIAGNOSTIC, options)(report)

    server.initialize_listeners.append(offer)


def _items(server: Server, file: SourceFile) -> Sliced[list[object]]:
    if not is_pulled(server, file):
        return []
    found = yield from own_diagnostics(server, file)
    summaries = (yield from include_summaries(server, file)) if file.kind == FGD else []
    return [to_json(server, file, each) for each in found + summaries]

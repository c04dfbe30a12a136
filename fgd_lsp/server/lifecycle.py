"""`initialize` and `shutdown`."""

from typing import Any

from lsprotocol import types
from pygls.capabilities import ServerCapabilitiesBuilder
from pygls.exceptions import JsonRpcInvalidParams

from fgd_lsp import __version__
from fgd_lsp.server.client import Client
from fgd_lsp.server.core import Server
from fgd_lsp.server.positions import Positions


def register(server: Server) -> None:
    server.on(types.INITIALIZE, initialize)
    server.on(types.INITIALIZED, initialized)
    server.on(types.SHUTDOWN, shutdown)


def initialize(server: Server, params: Any) -> types.InitializeResult:
    if not isinstance(params, dict):
        raise JsonRpcInvalidParams("`initialize` needs its parameters")
    server.client = Client(params.get("capabilities"))
    # No capability says how a client decodes files, so here alone its name counts.
    is_neovim = Client(params).capability("clientInfo.name") == "Neovim"
    server.positions = Positions(server.client.position_encoding, reads_latin1=is_neovim)
    for listener in server.initialize_listeners:
        listener(params)
    capabilities = ServerCapabilitiesBuilder(
        server.client.for_pygls(),
        set(server.connection.handlers),
        server.options,
        server.commands,
        types.TextDocumentSyncKind.Incremental,
        position_encoding=server.positions.encoding,
    ).build()  # type: ignore[no-untyped-call]
    server.connection.is_initialized = True
    return types.InitializeResult(capabilities, types.ServerInfo("fgd-lsp", __version__))


def initialized(server: Server, _: object) -> None:
    while server.ready_listeners:
        server.ready_listeners.pop(0)()


def shutdown(server: Server, _: object) -> None:
    server.connection.is_shut_down = True
    server.connection.stop_background_work()

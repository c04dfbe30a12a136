"""Does in the first idle moments what would otherwise hold up the first slip and first request."""

import asyncio
import importlib
from collections.abc import Iterator

from lsprotocol import types

from fgd_lsp.server.session.server import Server
from fgd_lsp.server.session.slices import let_messages_in
from fgd_lsp.server.wire.corrections import lenient_converter
from fgd_lsp.syntax.parser import parse_section
from fgd_lsp.syntax.patterns import pattern, rule_names

_QUIET_SECONDS = 0.05
# Only text with a mistake makes the parser load the grammar itself.
_SLIP = '@PointClass base(A = b [ c(choices) "C" = [ 0 "D" ] output E( ]'
# The converter generates code for each type on first use, which takes milliseconds.
_COMMON_MESSAGES = (
    types.DidOpenTextDocumentNotification,
    types.DidChangeTextDocumentNotification,
    types.CompletionRequest,
    types.HoverRequest,
    types.DefinitionRequest,
    types.CodeActionRequest,
    types.DocumentDiagnosticRequest,
)


def register(server: Server) -> None:
    def start() -> None:
        server.start(_warm_up(server))

    server.ready_listeners.append(start)


async def _warm_up(server: Server) -> None:
    disturbed = asyncio.Event()
    disturbed.set()
    server.protocol.arrival_listeners.append(disturbed.set)
    steps = warming_steps()
    while True:
        while disturbed.is_set() or server.owes_first_check:
            disturbed.clear()
            await asyncio.sleep(_QUIET_SECONDS)
        if next(steps, None) is None:
            break
        await let_messages_in()
    server.protocol.arrival_listeners.remove(disturbed.set)


def warming_steps() -> Iterator[object]:
    """The bundled Python takes them when it is built, and starts with their results."""
    converter = lenient_converter()
    yield converter.get_unstructure_hook(types.InitializeResult)
    yield from map(converter.get_structure_hook, _COMMON_MESSAGES)
    yield from map(pattern, rule_names())
    yield importlib.import_module("fgd_lsp.syntax.plain")
    yield parse_section(_SLIP)

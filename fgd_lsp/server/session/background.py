"""Runs the workspace's long readings, such as a game's code, behind the first diagnostics."""

import asyncio

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.server.session.server import Server
from fgd_lsp.server.session.slices import run_in_slices

_POLL_SECONDS = 0.01


def register(server: Server) -> None:
    background = server.workspace.background
    background.defer = lambda work: server.start(_run(server, work))
    background.announce = server.changed


async def _run(server: Server, work: Sliced[None]) -> None:
    while server.owes_first_check:
        await asyncio.sleep(_POLL_SECONDS)
    await run_in_slices(work)

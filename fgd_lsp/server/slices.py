"""Runs long work a few milliseconds at a time, so that messages are handled in between."""

import asyncio
from collections.abc import Callable, Generator
from time import perf_counter
from typing import TypeVar

from fgd_lsp.server.collector import collect_early

Result = TypeVar("Result")
TO_BACKGROUND = object()
"""Work yields this when the rest of it concerns maps."""
_SLICE_SECONDS = 0.002
# A message takes several turns of the loop from the pipe to its handler. A timed sleep would do
# too, but lasts 16 ms on Windows.
_TURNS = 5


class StaleError(Exception):
    """What the work was about has changed."""


async def let_messages_in() -> None:
    for _ in range(_TURNS):
        await asyncio.sleep(0)


class Scheduler:
    """Work in the background, which is indexing and all that concerns maps, stands still while
    there is any other. And its jobs take turns, so that a message waits for one slice at most."""

    def __init__(self) -> None:
        self._in_foreground = 0
        self._turn = asyncio.Lock()

    async def run(
        self,
        slices: Generator[object, None, Result],
        is_stale: Callable[[], bool] = lambda: False,
        in_background: bool = False,
    ) -> Result:
        try:
            if not in_background:
                self._in_foreground += 1
                try:
                    while _run_slice(slices) is not TO_BACKGROUND:
                        await _pause(is_stale)
                finally:
                    self._in_foreground -= 1
            while True:
                await self._await_turn(is_stale)
                _run_slice(slices)
        except StopIteration as finished:
            result: Result = finished.value
            return result

    async def _await_turn(self, is_stale: Callable[[], bool]) -> None:
        async with self._turn:
            while True:
                was_free = not self._in_foreground
                await _pause(is_stale)
                if was_free and not self._in_foreground and not collect_early():
                    return


def _run_slice(slices: Generator[object, None, object]) -> object:
    """Returns what the work yielded last."""
    pause_at = perf_counter() + _SLICE_SECONDS
    while (yielded := next(slices)) is not TO_BACKGROUND and perf_counter() < pause_at:
        pass
    return yielded


async def _pause(is_stale: Callable[[], bool]) -> None:
    await let_messages_in()
    if is_stale():
        raise StaleError

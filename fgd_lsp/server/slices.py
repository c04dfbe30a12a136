"""Runs long work a few milliseconds at a time, so that messages are handled in between."""

import asyncio
from collections import deque
from collections.abc import Callable, Generator
from time import perf_counter
from typing import TypeVar

from fgd_lsp.server.collector import collect_early

Result = TypeVar("Result")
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
        self._waiting: deque[object] = deque()

    async def run(
        self,
        slices: Generator[object, None, Result],
        is_stale: Callable[[], bool] = lambda: False,
        in_background: bool = False,
    ) -> Result:
        self._in_foreground += not in_background
        try:
            while True:
                if in_background:
                    await self._await_turn(is_stale)
                try:
                    _run_slice(slices)
                except StopIteration as finished:
                    result: Result = finished.value
                    return result
                if not in_background:
                    await _pause(is_stale)
        finally:
            self._in_foreground -= not in_background

    async def _await_turn(self, is_stale: Callable[[], bool]) -> None:
        self._waiting.append(ticket := object())
        try:
            while True:
                is_next = self._waiting[0] is ticket and not self._in_foreground
                await _pause(is_stale)
                if is_next and not self._in_foreground and not collect_early():
                    return
        finally:
            self._waiting.remove(ticket)


def _run_slice(slices: Generator[object, None, object]) -> None:
    pause_at = perf_counter() + _SLICE_SECONDS
    while perf_counter() < pause_at:
        next(slices)


async def _pause(is_stale: Callable[[], bool]) -> None:
    await let_messages_in()
    if is_stale():
        raise StaleError

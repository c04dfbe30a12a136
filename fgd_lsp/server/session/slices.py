"""Runs long work a few milliseconds at a time, so that messages are handled in between."""

import asyncio
from collections.abc import Callable, Generator
from time import perf_counter
from typing import TypeVar

Result = TypeVar("Result")
_SLICE_SECONDS = 0.004
# A message takes several turns of the loop from the pipe to its reply. A timed sleep would do
# too, but lasts 16 ms on Windows.
_TURNS = 5


class StaleError(Exception):
    """What the work was about has changed."""


async def let_messages_in() -> None:
    for _ in range(_TURNS):
        await asyncio.sleep(0)


async def run_in_slices(
    work: Generator[object, None, Result], is_stale: Callable[[], bool] = lambda: False
) -> Result:
    while not is_stale():
        pause_at = perf_counter() + _SLICE_SECONDS
        try:
            while perf_counter() < pause_at:
                next(work)
        except StopIteration as finished:
            result: Result = finished.value
            return result
        await let_messages_in()
    raise StaleError

"""Keeps the pauses of Python's garbage collector short.

A full collection visits every object, and with a large file open that takes several frames. So
survivors are frozen out of its sight. Some of those die later, and only a collection of everything
finds them; one is allowed whenever the memory in use has doubled.
"""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

_WORTH_FREEZING = 10_000
_OLDEST_GENERATION = 2
_BLOCKS_PER_OBJECT = 3  # With the strings and numbers that it holds.


def _size() -> int:
    """Pyodide does not count its blocks. Counting the frozen objects takes about a frame."""
    return sys.getallocatedblocks() or gc.get_freeze_count()


class _Freezer:
    def __init__(self) -> None:
        self.expecting_growth = 0
        self._is_thawed = False
        gc.freeze()
        self._start_over()

    def _start_over(self) -> None:
        self._needed = _size()
        self._limit = 2 * self._needed
        # Measuring can be slow, so it waits until the objects frozen since could fill this.
        self._room = self._needed

    def allow_for(self, growth: int) -> None:
        """Not added to the last allowance, or opening map after map would put off the limit."""
        self._limit = max(self._limit, 2 * (self._needed + growth))

    def __call__(self, phase: str, info: dict[str, int]) -> None:
        if phase != "stop" or info["generation"] != _OLDEST_GENERATION:
            return
        survivors = len(gc.get_objects())
        if survivors <= _WORTH_FREEZING:
            return
        gc.freeze()
        self._room -= _BLOCKS_PER_OBJECT * survivors
        if self._is_thawed:
            self._is_thawed = False
            self._start_over()
        elif self._room < 0 and not self.expecting_growth:
            self._room = self._limit - _size()
            if self._room < 0:
                self._is_thawed = True
                gc.unfreeze()


def _freezers() -> list[_Freezer]:
    return [callback for callback in gc.callbacks if isinstance(callback, _Freezer)]


def collect_early() -> bool:
    """For work that builds much: left alone, Python lets a frame's worth of new objects pile up.

    Says whether there was enough to collect.
    """
    is_due = gc.get_count()[_OLDEST_GENERATION] > 0 and bool(_freezers())
    if is_due:
        gc.collect()
    return is_due


@contextmanager
def expected_growth() -> Iterator[None]:
    """For work that doubles the objects again and again, but with none that are garbage."""
    freezers, before = _freezers(), _size()
    for freezer in freezers:
        freezer.expecting_growth += 1
    try:
        yield
    finally:
        for freezer in freezers:
            freezer.expecting_growth -= 1
            freezer.allow_for(_size() - before)


@contextmanager
def short_pauses() -> Iterator[None]:
    freezer = _Freezer()
    gc.callbacks.append(freezer)
    gc.enable()
    try:
        yield
    finally:
        gc.callbacks.remove(freezer)

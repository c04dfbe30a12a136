"""Keeps the pauses of Python's garbage collector short.

A full collection visits every object, and with a large file open that takes several frames. So
survivors are frozen out of its sight. Some of those die later, and only a collection of everything
finds them; one is allowed whenever the frozen objects have doubled in number.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_WORTH_FREEZING = 20_000
_OLDEST_GENERATION = 2


class _Freezer:
    def __init__(self) -> None:
        gc.freeze()
        self._frozen = gc.get_freeze_count()
        self._limit = 2 * self._frozen
        self.expects_growth = False

    def __call__(self, phase: str, info: dict[str, int]) -> None:
        if phase != "stop" or info["generation"] != _OLDEST_GENERATION:
            return
        survivors = len(gc.get_objects())
        if not self._frozen or self.expects_growth:
            self._limit = 2 * (self._frozen + survivors)
        if self._frozen + survivors > self._limit:
            gc.unfreeze()
            self._frozen = 0
        elif survivors > _WORTH_FREEZING:
            gc.freeze()
            self._frozen += survivors


@contextmanager
def expected_growth() -> Iterator[None]:
    """For indexing, which doubles the objects again and again, but with none that are garbage."""
    freezers = [callback for callback in gc.callbacks if isinstance(callback, _Freezer)]
    for freezer in freezers:
        freezer.expects_growth = True
    try:
        yield
    finally:
        for freezer in freezers:
            freezer.expects_growth = False


@contextmanager
def short_pauses() -> Iterator[None]:
    freezer = _Freezer()
    gc.callbacks.append(freezer)
    gc.enable()
    try:
        yield
    finally:
        gc.callbacks.remove(freezer)

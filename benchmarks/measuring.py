"""Interleaved timing, so that whatever else the machine does falls on both sides alike."""

import gc
import statistics
import time
from collections.abc import Callable
from typing import NamedTuple


class Row(NamedTuple):
    label: str
    ours: float
    peer: float
    target: float
    unit: str = "s"


def seconds(work: Callable[[], object]) -> float:
    gc.collect()
    start = time.perf_counter()
    result = work()
    elapsed = time.perf_counter() - start
    del result
    return elapsed


def race(
    ours: Callable[[], object], peer: Callable[[], object], rounds: int
) -> tuple[float, float]:
    """The median of each side, after one round that warms both."""
    times = [(seconds(ours), seconds(peer)) for _ in range(rounds + 1)][1:]
    return statistics.median(x for x, _ in times), statistics.median(x for _, x in times)

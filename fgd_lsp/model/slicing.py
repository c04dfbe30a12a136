"""Long work is a generator that yields every few milliseconds, and returns its result."""

from collections.abc import Generator
from typing import TypeVar

Result = TypeVar("Result")


def run_to_end(slices: Generator[None, None, Result]) -> Result:
    while True:
        try:
            next(slices)
        except StopIteration as finished:
            result: Result = finished.value
            return result

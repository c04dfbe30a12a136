"""Long work is a generator that yields every few milliseconds, and returns its result."""

from collections.abc import Generator
from typing import TypeAlias, TypeVar

Result = TypeVar("Result")
Sliced: TypeAlias = Generator[None, None, Result]


def run_to_end(slices: Sliced[Result]) -> Result:
    while True:
        try:
            next(slices)
        except StopIteration as finished:
            result: Result = finished.value
            return result

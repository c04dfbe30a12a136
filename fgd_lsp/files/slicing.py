"""Long work is a generator that yields every few milliseconds, and returns its result."""

from collections.abc import Generator
from typing import Generic, TypeAlias, TypeVar

Result = TypeVar("Result")
Sliced: TypeAlias = Generator[None, None, Result]


class Shared(Generic[Result]):
    """Work that everyone who needs its result advances, so that none of it is done twice."""

    def __init__(self, slices: Sliced[Result | None]) -> None:
        self._slices = slices
        self._result: Result | None = None

    def result(self) -> Sliced[Result | None]:
        # Not `yield from`: a caller that gives up would close the work for everyone.
        while self._advance():
            yield
        return self._result

    def _advance(self) -> bool:
        try:
            next(self._slices)
        except StopIteration as finished:
            self._result = self._result or finished.value
            return False
        return True


def run_to_end(slices: Sliced[Result]) -> Result:
    while True:
        try:
            next(slices)
        except StopIteration as finished:
            result: Result = finished.value
            return result

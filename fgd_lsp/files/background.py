"""Long readings of the disk that diagnostics can do without at first, such as a game's code."""

from collections.abc import Callable, Hashable
from typing import Any, TypeAlias

from fgd_lsp.files.slicing import Result, Shared, Sliced, run_to_end
from fgd_lsp.files.store import FileStore

# It is given its last result, and returns that very object if nothing has changed.
Reading: TypeAlias = Callable[[Result | None], Sliced[Result]]


class _Job:
    def __init__(self) -> None:
        self.result: Any = None
        self.layout_revision = -1
        self.running: Shared[None] | None = None


class Background:
    """Remembers each reading under a key, and repeats it after files have come, gone or changed."""

    def __init__(self, files: FileStore) -> None:
        self._files = files
        self._jobs: dict[Hashable, _Job] = {}
        # The server sets both. Without them a reading is done on the spot.
        self.defer: Callable[[Sliced[None]], object] | None = None
        self.announce: Callable[[], object] = lambda: None

    def latest(self, key: Hashable, reading: Reading[Result]) -> Result | None:
        """Never waits in the server: it gives the last result, or None, and catches up later."""
        job = self._jobs.setdefault(key, _Job())
        if running := self._begin(job, reading):
            (self.defer or run_to_end)(running.result())
        result: Result | None = job.result
        return result

    def current(self, key: Hashable, reading: Reading[Result]) -> Sliced[Result | None]:
        """For a request that has no answer without the reading."""
        self.latest(key, reading)
        job = self._jobs[key]
        if job.running:
            yield from job.running.result()
        result: Result | None = job.result
        return result

    def _begin(self, job: _Job, reading: Reading[Any]) -> Shared[None] | None:
        if job.running or job.layout_revision == self._files.layout_revision:
            return None
        job.running = Shared(self._catch_up(job, reading))
        return job.running

    def _catch_up(self, job: _Job, reading: Reading[Any]) -> Sliced[None]:
        before = job.result
        try:
            while job.layout_revision != self._files.layout_revision:
                job.layout_revision = self._files.layout_revision
                job.result = yield from reading(job.result)
        finally:
            job.running = None
        if self.defer and job.result is not before:
            self._files.knowledge_changed()
            self.announce()

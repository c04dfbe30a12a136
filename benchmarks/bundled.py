"""The server on the extension's bundled Python, against the same server on CPython."""

import sys
import time
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import cycle
from pathlib import Path
from statistics import median

from benchmarks.measuring import Row
from benchmarks.server import (
    BASE,
    GAME,
    HELP_TEXT,
    REQUESTS,
    SERVER,
    SETTLING_SECONDS,
    ask,
    compile_server,
    interleaved,
    launch,
    places_of,
    typist,
)
from benchmarks.wire import Session
from tests.editors.tools import EXTENSION, program, run

_TARGET = 3


def measure_bundled(corpus: Path, rounds: int) -> Iterator[Row]:
    run("npm", "run", "build", cwd=EXTENSION, PYTHON=sys.executable)
    compile_server()
    bundled = program("node"), str(EXTENSION / "dist" / "run-on-pyodide.cjs")
    with Session(bundled) as slow, Session(SERVER) as fast:
        for session in slow, fast:
            session.open(corpus / BASE)
        time.sleep(SETTLING_SECONDS)
        typed_at = places_of(fast.text, HELP_TEXT, 150)
        times = interleaved(typist(slow, typed_at, "x"), typist(fast, typed_at, "x"), rounds)
        yield _row("Keystroke to diagnostics in `base.fgd`", times)
        asked_at = [places_of(fast.text, pattern, 150) for pattern in REQUESTS["completion"]]
        askers = [partial(ask, x, "completion", [*map(cycle, asked_at)]) for x in (slow, fast)]
        yield _row("Completion", interleaved(askers[0], askers[1], rounds))
    starts = [partial(launch, command, corpus / GAME) for command in (bundled, SERVER)]
    times = interleaved(starts[0], starts[1], max(rounds // 3, 3))
    yield _row("Launch to first diagnostics in `tf.fgd`", times)


def _row(label: str, times: Sequence[list[float]]) -> Row:
    ours, peer = map(median, times)
    return Row(f"{label}, bundled Python against CPython", ours, peer, _TARGET)

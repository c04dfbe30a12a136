"""Typing in a class's name or bases, which changes how the classes are linked."""

import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.measuring import Row
from benchmarks.server import (
    SCALE,
    SERVER,
    SETTLING_SECONDS,
    in_both_sizes,
    interleaved,
    places_of,
    srctools_seconds,
    typist,
)
from benchmarks.wire import Session

ADDON = "fgd/srctools/hammeraddons/point/light/light_spot.fgd"
_ENDS_OF_NAMES = r'(?m)(?:\bbase\(\w+|^@\w+Class[^"\r\n]*= \w+|^= \w+)()'


def measure_headers(corpus: Path, rounds: int) -> Iterator[Row]:
    with in_both_sizes(corpus) as (small, large):
        typists = (typist(x, places_of(x.text, _ENDS_OF_NAMES, 150), "x") for x in (large, small))
        ours, peer = interleaved(next(typists), next(typists), rounds)
    label = f"Keystroke in a class header at {SCALE} times `base.fgd`, against the real size"
    yield Row(label, median(ours), median(peer), 5)
    with Session(SERVER) as session:
        session.open(corpus / ADDON)
        time.sleep(SETTLING_SECONDS)
        session.ask("textDocument/definition", session.text.index("BaseLight"))  # All are loaded.
        in_addon = typist(session, places_of(session.text, _ENDS_OF_NAMES, 2), "x")
        ours, peer = interleaved(in_addon, lambda: [srctools_seconds(corpus)], rounds)
    yield Row(
        "Keystroke in a class header in one HammerAddons file", median(ours), median(peer), 0.5
    )

"""Prints the figures behind docs/performance.md. Exits with 1 if a target is missed."""

import argparse
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.beside_maps import measure_beside_maps
from benchmarks.bundled import measure_bundled
from benchmarks.comparing import measure_diff
from benchmarks.converting import measure_convert
from benchmarks.discovery import measure_discovery
from benchmarks.game_code import measure_game_code
from benchmarks.headers import measure_headers
from benchmarks.loading import measure_loading
from benchmarks.maps import measure_maps
from benchmarks.measuring import Row, seconds
from benchmarks.packages import measure_packages
from benchmarks.server import measure_server
from tests.hostile import INPUTS, check_under_cap
from tests.support import CORPUS

_HOSTILE_SECONDS = 10


def measure_hostile(corpus: Path, rounds: int) -> Iterator[Row]:
    times = {}
    for name, (write, _) in INPUTS.items():
        with tempfile.TemporaryDirectory() as folder:
            write(Path(folder))
            times[name] = seconds(lambda: check_under_cap(Path(folder)))
    slowest = max(times, key=times.__getitem__)
    label = f"Slowest of {len(times)} hostile inputs ({slowest}), against the limit"
    yield Row(label, times[slowest], _HOSTILE_SECONDS, 1)


GROUPS = {
    "loading": measure_loading,
    "server": measure_server,
    "headers": measure_headers,
    "bundled": measure_bundled,
    "maps": measure_maps,
    "beside-maps": measure_beside_maps,
    "convert": measure_convert,
    "diff": measure_diff,
    "discovery": measure_discovery,
    "packages": measure_packages,
    "game-code": measure_game_code,
    "hostile": measure_hostile,
}


def _shown(value: float, unit: str) -> str:
    return f"{value / 1e6:.2f} MB" if unit == "B" else f"{value * 1e3:.1f} ms"


def main() -> int:
    parser = argparse.ArgumentParser(prog="benchmarks", description=__doc__)
    parser.add_argument("--only", choices=GROUPS, action="append")
    parser.add_argument("--rounds", type=int, default=15)
    parser.add_argument("--corpus", type=Path, default=CORPUS)
    options = parser.parse_args()
    if not options.corpus.is_dir():
        parser.error(f"the corpus of real files is not at {options.corpus}; name it with --corpus")
    print("| Measure | fgd-lsp | Peer | Ratio | Target |\n| --- | ---: | ---: | ---: | ---: |")
    missed = False
    for group in options.only or GROUPS:
        for label, ours, peer, target, unit in GROUPS[group](options.corpus, options.rounds):
            missed |= ours > peer * target
            ratio = f"{ours / peer:.2f}{' (missed)' if ours > peer * target else ''}"
            cells = label, _shown(ours, unit), _shown(peer, unit), ratio, f"{target:g}"
            print(f"| {' | '.join(cells)} |", flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())

"""`fgd-lsp diff`, against `fgd-lsp check` on the same files."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.measuring import Row, race

PAIRS = (
    ("quake/progs_dump/pd_300.fgd", "jack/progs_dump/pd_300_JACK.fgd"),
    ("source/valve-games/tf2.fgd", "source/tf2/tf.fgd"),
    ("srctools/hammeraddons", "srctools/hammeraddons"),
)


def measure_diff(corpus: Path, rounds: int) -> Iterator[Row]:
    for names in PAIRS:
        old, new = (corpus / "fgd" / name for name in names)
        times = race(
            partial(run_command, "diff", old, new), partial(run_command, "check", old, new), rounds
        )
        yield Row(f"`fgd-lsp diff {old.name} {new.name}`, against `check`", *times, 2.0)


def run_command(command: str, *arguments: Path | str) -> None:
    done = subprocess.run(
        [sys.executable, "-m", "fgd_lsp", command, *arguments], capture_output=True
    )
    if done.returncode not in (0, 1) or not done.stdout:
        raise RuntimeError(done.stderr.decode())

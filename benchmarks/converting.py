"""`fgd-lsp convert`, against `fgd-lsp check` on the same source."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.comparing import run_command
from benchmarks.measuring import Row, race

ROUTES = (
    ("quake/progs_dump/pd_300.fgd", "jack"),
    ("source/tf2/tf.fgd", "trenchbroom"),
    ("srctools/hammeraddons", "hammer"),
)


def measure_convert(corpus: Path, rounds: int) -> Iterator[Row]:
    for name, editor in ROUTES:
        source = corpus / "fgd" / name
        ours = partial(run_command, "convert", source, f"--editor={editor}")
        times = race(ours, partial(run_command, "check", source), rounds)
        yield Row(
            f"`fgd-lsp convert {source.name} --editor {editor}`, against `check`", *times, 2.0
        )

"""`check` on a computer with 200 Steam games, against the same check with nothing to look for."""

import compileall
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import fgd_lsp
from benchmarks.measuring import Row, race
from tests.installs.machines import Computer, gameinfo, write

_GAMES = 200
_MOD = '@include "tf.fgd"\n@PointClass base(Targetname, Angles) = lamp : "A lamp." []\n'
# The peer would otherwise also check the included files, which flatters discovery.
_SAME_WORK = ("--select", "missing-include")


def measure_discovery(corpus: Path, rounds: int) -> Iterator[Row]:
    compileall.compile_dir(Path(fgd_lsp.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        computer = _computer(Path(folder), corpus / "fgd/source/tf2")
        check = partial(_check, computer.environment)
        beside = write(computer.project / "beside/a/b/mod.fgd", _MOD)
        shutil.copytree(corpus / "fgd/source/tf2", beside.parent, dirs_exist_ok=True)
        write(computer.project / "mod/gameinfo.txt", gameinfo("A Mod", 440))
        for name, label in ("mod", "by `gameinfo.txt`"), ("bare", "by searching"):
            path = write(computer.project / name / "a/b/mod.fgd", _MOD)
            times = race(partial(check, path), partial(check, beside), rounds)
            yield Row(f"`check` that finds its game {label}, among {_GAMES}", *times, 1.1)


def _computer(folder: Path, fgds: Path) -> Computer:
    computer = Computer(folder)
    libraries = computer.steam, computer.library("Second")
    shutil.copytree(fgds, computer.tf2(libraries[1]) / "bin", dirs_exist_ok=True)
    computer.portal(), computer.half_life()
    for number in range(_GAMES - 3):
        game = computer.app(10_000 + number, f"Game {number}", library=libraries[number % 2])
        write(game / ("bin/game.dll" if number % 5 == 0 else "game.exe"))
    return computer


def _check(environment: dict[str, str], path: Path) -> None:
    """Fails if the include is not found."""
    command = [sys.executable, "-m", "fgd_lsp", "check", str(path), *_SAME_WORK]
    subprocess.run(command, env=os.environ | environment, check=True, capture_output=True)

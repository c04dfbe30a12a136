"""Reading whole files, against srctools reading the same."""

import compileall
import subprocess
import sys
import sysconfig
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from srctools.fgd import FGD
from srctools.filesys import RawFileSystem

import fgd_lsp
from benchmarks.measuring import Row, race
from fgd_lsp.files import disk
from fgd_lsp.files.source import FGD as FGD_KIND
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose

FILES = ("source/tf2/base.fgd", "source/tf2/tf.fgd", "goldsrc/half-life/half-life.fgd")
DATABASE = "srctools/hammeraddons"
_SRCTOOLS_PROGRAM = """
import sys
from srctools.fgd import FGD
from srctools.filesys import RawFileSystem
FGD.parse(RawFileSystem(sys.argv[1])[sys.argv[2]])
"""


def measure_loading(corpus: Path, rounds: int) -> Iterator[Row]:
    """Each round starts from the bytes on disk, and includes are read by both sides."""
    for work, label, target in (_index, "Parse and index", 1.0), (_check, "Run every rule on", 3.0):
        for name in FILES:
            path = corpus / "fgd" / name
            times = race(partial(work, path), partial(_srctools, path), rounds)
            yield Row(f"{label} `{path.name}`", *times, target)
    yield _whole_process(corpus / "fgd" / FILES[1], rounds)
    yield from _database(corpus / "fgd" / DATABASE, max(rounds // 5, 1))


def _srctools(path: Path) -> FGD:
    return FGD.parse(RawFileSystem(str(path.parent))[path.name])


def _load(path: Path) -> tuple[Workspace, Scope]:
    workspace = Workspace(isolated=True)
    return workspace, workspace.scope_of(workspace.file(disk.absolute(str(path))))


def _index(path: Path) -> Scope:
    return _load(path)[1]


def _check(path: Path) -> object:
    workspace, scope = _load(path)
    return [diagnose(workspace, file, scope) for file in scope.files]


def _whole_process(path: Path, rounds: int) -> Row:
    # As installing does for both sides. A checkout may not have been run yet.
    compileall.compile_dir(Path(fgd_lsp.__file__).parent, quiet=1)
    ours = [str(Path(sysconfig.get_path("scripts"), "fgd-lsp")), "check", str(path)]
    peer = [sys.executable, "-c", _SRCTOOLS_PROGRAM, str(path.parent), path.name]
    run = partial(subprocess.run, check=True, capture_output=True)
    times = race(partial(run, ours), partial(run, peer), rounds)
    return Row(f"`fgd-lsp check {path.name}`, whole process", *times, 0.9)


def _database(folder: Path, rounds: int) -> Iterator[Row]:
    paths = sorted(folder.rglob("*.fgd"), key=lambda path: ("snippets" not in path.parts, path))
    readable = _srctools_database(folder, paths)
    share = sum(x.stat().st_size for x in readable) / sum(x.stat().st_size for x in paths)
    for work, label, target in (_index_all, "Index", 1.5), (_check_all, "Check", 4.0):
        peer = partial(_srctools_database, folder, readable)
        ours, theirs = race(partial(work, folder), peer, rounds)
        yield Row(f"{label} the {len(paths):,} HammerAddons files", ours, theirs / share, target)


def _srctools_database(folder: Path, paths: list[Path]) -> list[Path]:
    """Reads the files into one FGD, bases unresolved. Returns those that it could read."""
    files, fgd, read = RawFileSystem(str(folder)), FGD(), []
    with warnings.catch_warnings(action="ignore"):
        for path in paths:
            try:
                file = files[str(path.relative_to(folder))]
                fgd.parse_file(files, file, eval_bases=False, encoding="utf8")
                read.append(path)
            except Exception:  # It raises many kinds.
                continue
    return read


def _index_all(folder: Path) -> Workspace:
    workspace = Workspace((disk.absolute(str(folder)),))
    for path in workspace.source_paths(FGD_KIND):
        workspace.scope_of(workspace.file(path))
    return workspace


def _check_all(folder: Path) -> object:
    workspace = _index_all(folder)
    return [diagnose(workspace, workspace.file(x)) for x in workspace.source_paths(FGD_KIND)]

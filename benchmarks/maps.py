"""How a full check of a large map compares with srctools loading it, and how it scales."""

import gc
import re
import statistics
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from fgd_lsp.model import disk
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose, diagnose_in_slices

MAP = "maps/swarm-reloaded/ASI-Jac2-Deima.vmf"
FGD = "fgd/source/swarm-reloaded/swarmreloaded.fgd"
SCALE = 10

_ID = re.compile(r'(?<="id" ")[0-9]+')


class MapFigures(NamedTuple):
    check_seconds: float
    srctools_seconds: float
    ratio_to_srctools: float  # The target is at most 1.
    growth: float  # Time per byte at ten times the size, over that at the real size. 1 is linear.
    memory_ratio: float  # Peak memory over file size, FGD included. The target is under 10.
    large_memory_ratio: float
    longest_slice_seconds: float  # The longest that a check can keep a request waiting.


def measure_maps(corpus: Path, rounds: int = 5) -> MapFigures:
    """Times are CPU time. Each check starts cold: it reads the FGD, the map and its instances."""
    from srctools import VMF

    real, fgd = corpus / MAP, corpus / FGD
    _check(real, fgd)  # Imports the rules, as srctools is imported before it is timed.
    # Interleaved, so that whatever else the machine does falls on both alike.
    pairs = [
        (_seconds(lambda: _check(real, fgd)), _seconds(lambda: VMF.parse(str(real))))
        for _ in range(rounds)
    ]
    ours = statistics.median(pair[0] for pair in pairs)
    with tempfile.TemporaryDirectory() as folder:
        # Both are copies, so that neither finds the instances.
        small, large = Path(folder, "small.vmf"), Path(folder, "large.vmf")
        small.write_text(_enlarged(real.read_text(), 1))
        large.write_text(_enlarged(real.read_text(), SCALE))
        per_byte = [
            min(_seconds(lambda path=path: _check(path, fgd)) for _ in range(2))
            / path.stat().st_size
            for path in (small, large)
        ]
        large_memory = _memory_ratio(large, fgd)
    return MapFigures(
        check_seconds=ours,
        srctools_seconds=statistics.median(pair[1] for pair in pairs),
        ratio_to_srctools=statistics.median(check / parse for check, parse in pairs),
        growth=per_byte[1] / per_byte[0],
        memory_ratio=_memory_ratio(real, fgd),
        large_memory_ratio=large_memory,
        longest_slice_seconds=_longest_slice(real, fgd),
    )


def _workspace(fgd: Path) -> Workspace:
    return Workspace(isolated=True, map_fgds=(disk.absolute(str(fgd)),))


def _check(path: Path, fgd: Path) -> None:
    workspace = _workspace(fgd)
    diagnose(workspace, workspace.file(disk.absolute(str(path))))


def _seconds(work: Callable[..., object]) -> float:
    gc.collect()
    start = time.process_time()
    work()
    return time.process_time() - start


def _memory_ratio(path: Path, fgd: Path) -> float:
    gc.collect()
    tracemalloc.start()
    try:
        _check(path, fgd)
        return tracemalloc.get_traced_memory()[1] / path.stat().st_size
    finally:
        tracemalloc.stop()


def _longest_slice(path: Path, fgd: Path) -> float:
    """With the FGD loaded, as it is in an editor where it is open."""
    workspace = _workspace(fgd)
    workspace.scope_of(workspace.file(workspace.map_fgds[0]))
    file = workspace.file(disk.absolute(str(path)))
    gc.collect()
    moments = [time.process_time()]
    moments += (time.process_time() for _ in diagnose_in_slices(workspace, file))
    moments.append(time.process_time())
    return max(map(float.__sub__, moments[1:], moments))


def _enlarged(text: str, times: int) -> str:
    """The world's solids and the entities, each repeated with ids of its own."""
    solids, entities = text.index("\tsolid\n"), text.index("\n}\nentity\n") + 1
    end = text.index("\ncameras\n") + 1

    def repeated(part: str) -> str:
        return "".join(
            _ID.sub(lambda found, copy=copy: str(int(found[0]) + copy * 10_000_000), part)
            for copy in range(times)
        )

    body = f"{repeated(text[solids:entities])}}}\n{repeated(text[entities + 2 : end])}"
    return text[:solids] + body + text[end:]

"""How a full check of a large map compares with srctools loading it, and how it scales."""

import gc
import re
import tempfile
import tracemalloc
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from srctools import VMF

from benchmarks.measuring import Row, race
from fgd_lsp.files import disk
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose

MAP = "maps/swarm-reloaded/ASI-Jac2-Deima.vmf"
FGD = "fgd/source/swarm-reloaded/swarmreloaded.fgd"
SCALE = 10

_ID = re.compile(r'(?<="id" ")[0-9]+')


def measure_maps(corpus: Path, rounds: int) -> Iterator[Row]:
    """Each check starts cold: it reads the FGD, the map and its instances."""
    real, fgd = corpus / MAP, corpus / FGD
    times = race(partial(_check, real, fgd), partial(VMF.parse, str(real)), max(rounds // 3, 1))
    yield Row(f"Check `{real.name}`, against loading it", *times, 1)
    yield Row(
        "Peak memory for that, against the file", _peak(real, fgd), real.stat().st_size, 10, "B"
    )
    with tempfile.TemporaryDirectory() as folder:
        # Both are copies, so that neither finds the instances.
        small, large = Path(folder, "small.vmf"), Path(folder, "large.vmf")
        small.write_text(enlarged(real.read_text(), 1))
        large.write_text(enlarged(real.read_text(), SCALE))
        times = race(partial(_check, large, fgd), partial(_check, small, fgd), 3)
        # Linear growth, with a fifth to spare for noise.
        yield Row(
            f"The same map at {SCALE} times the size, against the real size", *times, SCALE * 1.2
        )
        yield Row(
            "Peak memory for that, against the file",
            _peak(large, fgd),
            large.stat().st_size,
            10,
            "B",
        )


def _check(path: Path, fgd: Path) -> None:
    workspace = Workspace(isolated=True, map_fgds=(disk.absolute(str(fgd)),))
    diagnose(workspace, workspace.file(disk.absolute(str(path))))


def _peak(path: Path, fgd: Path) -> float:
    gc.collect()
    tracemalloc.start()
    try:
        _check(path, fgd)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def enlarged(text: str, times: int) -> str:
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

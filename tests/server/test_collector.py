import gc
import sys
import weakref

from fgd_lsp.server.collector import expected_growth, short_pauses


class Cycle:
    def __init__(self):
        self.itself = self


def test_survivors_are_left_alone_until_memory_has_doubled():
    with short_pauses():
        at_start = sys.getallocatedblocks()
        cycle, kept = Cycle(), [[] for _ in range(30_000)]
        gc.collect()
        watched = weakref.ref(cycle)
        del cycle
        gc.collect()
        assert watched() is not None

        kept += [[] for _ in range(at_start)]
        gc.collect()
        gc.collect()
        assert watched() is None


def test_expected_growth_brings_on_no_full_collection():
    with short_pauses():
        at_start = sys.getallocatedblocks()
        cycle, kept = Cycle(), [[] for _ in range(30_000)]
        gc.collect()
        watched = weakref.ref(cycle)
        del cycle
        with expected_growth():
            kept += [[] for _ in range(at_start)]
        kept += [[] for _ in range(30_000)]
        gc.collect()
        gc.collect()
        assert watched() is not None

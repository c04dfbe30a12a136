import gc
import weakref

from fgd_lsp.server.collector import short_pauses


class Cycle:
    def __init__(self):
        self.itself = self


def test_survivors_are_left_alone_until_their_number_has_doubled():
    with short_pauses():
        at_start = gc.get_freeze_count()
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

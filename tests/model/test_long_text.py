"""A string built in slices is an ordinary string."""

import sys
import tracemalloc

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from fgd_lsp.files import long_text
from fgd_lsp.files.long_text import Part, edited_parts, join_in_slices
from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.syntax.nodes import Edit

TEXTS = st.text(st.sampled_from("a\n\0é€😀\udcff"))
LONG = "0123456789" * 100_000


@given(TEXTS, TEXTS, TEXTS, TEXTS)
@example("a", "😀", "a", "")
@example("é", "€", "a", "a")
def test_edited_text_is_stored_as_python_would_store_it(before, removed, after, inserted):
    edit = Edit((len(before), len(before + removed)), inserted)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(long_text, "_SHORT", 1)
        patch.setattr(long_text, "_CHUNK", 2)
        text = run_to_end(join_in_slices(edited_parts(before + removed + after, [edit])))
    expected = before + inserted + after
    assert (text, hash(text), text.isascii()) == (expected, hash(expected), expected.isascii())


def test_finished_and_abandoned_texts_are_freed():
    parts = [Part.whole(LONG), Part.whole("x")]
    steps = sum(1 for _ in join_in_slices(parts))
    tracemalloc.start()
    try:
        run_to_end(join_in_slices(parts))
        abandoned = join_in_slices(parts)
        for _ in range(steps - 2):
            next(abandoned)
        while_filling = tracemalloc.get_traced_memory()[0]
        abandoned.close()
        afterwards = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert afterwards < len(LONG) / 2 and while_filling > len(LONG)


def test_python_without_ctypes_joins_in_one_go(monkeypatch):
    monkeypatch.setitem(sys.modules, "ctypes", None)
    assert run_to_end(join_in_slices([Part(LONG, 1, len(LONG)), Part.whole("é")])) == LONG[1:] + "é"

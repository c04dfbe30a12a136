import re

from hypothesis import given
from hypothesis import strategies as st

from fgd_lsp.syntax.lines import LineIndex

TEXTS = st.text("a\r\n", max_size=24)
OFFSETS = st.integers(0, 24)


def assert_true_to_its_text(lines):
    text = lines.text
    starts = [0, *(match.end() for match in re.finditer(r"\r\n|\r|\n", text))]
    assert [lines.start_of(line) for line in range(len(starts) + 1)] == [*starts, len(text)]
    for offset in reversed(range(len(text) + 1)):
        assert lines.line_of(offset) == sum(start <= offset for start in starts) - 1
    assert len(lines) == len(starts)


@given(TEXTS, st.lists(st.tuples(OFFSETS, OFFSETS, TEXTS), max_size=4))
def test_the_index_follows_any_edits(text, edits):
    lines = LineIndex(text)
    assert_true_to_its_text(lines)
    for first, second, inserted in edits:
        start, end = sorted(min(each, len(text)) for each in (first, second))
        text = text[:start] + inserted + text[end:]
        lines.replace(start, end, len(inserted), text)
        assert_true_to_its_text(lines)

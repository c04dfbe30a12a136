"""Builds a string of megabytes in slices. `str.join` would take several frames in one go."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.syntax.nodes import Edit

_CHUNK = 1 << 15
_SHORT = 1 << 18


class Part(NamedTuple):
    """`text[start:end]`, not yet copied."""

    text: str
    start: int
    end: int

    @classmethod
    def whole(cls, text: str) -> "Part":
        return cls(text, 0, len(text))


def edited_parts(text: str, edits: Iterable[Edit]) -> list[Part]:
    """The edits all refer to `text`, and must not overlap."""
    parts: list[Part] = []
    position = 0
    for (start, end), replacement in sorted(edits, key=lambda edit: edit.span):
        parts += Part(text, position, start), Part.whole(replacement)
        position = end
    return [*parts, Part(text, position, len(text))]


def join(parts: Iterable[Part]) -> str:
    return "".join([text[start:end] for text, start, end in parts])


def join_in_slices(parts: Sequence[Part]) -> Sliced[str]:
    if sum(end - start for _, start, end in parts) < _SHORT:
        return join(parts)
    # A string stored wider than its characters need is unequal to the same text stored properly.
    length, widest = 0, "\0"
    for chunk in _chunks(parts):
        length += len(chunk)  # Counted, so that a part past its text leaves no memory unfilled.
        if not chunk.isascii():
            widest = max(widest, max(chunk))
        yield
    try:
        return (yield from _fill(_chunks(parts), length, widest))
    except (ImportError, AttributeError):  # A Python without `ctypes`, or without the C API.
        return join(parts)


def _chunks(parts: Iterable[Part]) -> Iterator[str]:
    for text, start, end in parts:
        for offset in range(start, end, _CHUNK):
            yield text[offset : min(offset + _CHUNK, end)]


def _fill(chunks: Iterable[str], length: int, widest: str) -> Sliced[str]:
    """Only CPython's C API can write into a string. It checks the bounds, and raises."""
    from ctypes import PYFUNCTYPE, c_ssize_t, c_uint32, c_void_p, cast, py_object, pythonapi

    create = PYFUNCTYPE(c_void_p, c_ssize_t, c_uint32)(("PyUnicode_New", pythonapi))
    copy = PYFUNCTYPE(c_ssize_t, c_void_p, c_ssize_t, py_object, c_ssize_t, c_ssize_t)(
        ("PyUnicode_CopyCharacters", pythonapi)
    )
    release = PYFUNCTYPE(None, c_void_p)(("Py_DecRef", pythonapi))
    # Held by its address, because a string that has a second reference may not be written to.
    address = create(length, ord(widest))
    try:
        filled = 0
        for chunk in chunks:
            filled += copy(address, filled, chunk, 0, len(chunk))
            yield
        text: str = cast(address, py_object).value
        return text
    finally:
        release(address)

"""Reads and writes JSON of megabytes in slices, where the `json` module would take one long go."""

import json
import re
from collections.abc import Iterable
from itertools import islice
from typing import Any, NamedTuple

from fgd_lsp.files.long_text import Part, join_in_slices
from fgd_lsp.files.slicing import Sliced
from fgd_lsp.syntax.decoding import printable

_TEXT_FIELD = re.compile(rb'[{,]\s*"text"\s*:\s*"')
_PIECE_BYTES = 1 << 16
_PIECE_ITEMS = 20
_STAND_IN = "\0the long text\0"
_DECODER = json.JSONDecoder(strict=False)


class Encoded(NamedTuple):
    """A result that is JSON already, in pieces."""

    pieces: list[bytes]


def encode(value: object, **options: Any) -> bytes:
    text = json.dumps(
        value, ensure_ascii=False, check_circular=False, separators=(",", ":"), **options
    )
    # Some clients refuse a whole message for one lone surrogate.
    return printable(text).encode()


def encode_list(items: Iterable[object]) -> Sliced[Encoded]:
    """For items of plain JSON, which are best made only as they are asked for."""
    pieces, remaining = [b"["], iter(items)
    while batch := list(islice(remaining, _PIECE_ITEMS)):
        pieces.append(b"," * (len(pieces) > 1) + encode(batch)[1:-1])
        yield
    return Encoded([*pieces, b"]"])


def decode(body: bytes | bytearray) -> Any:
    return _DECODER.decode(_text_of(body))


def decode_in_slices(body: bytes | bytearray) -> Sliced[Any]:
    """The same as `decode`, for a message whose bulk is its first field called `text`."""
    field = _TEXT_FIELD.search(body)
    if field is None:
        return decode(body)
    pieces, start = [], field.end()
    while True:
        # No escape and no UTF-8 sequence goes on after an `n`.
        end = body.find(b"n", start + _PIECE_BYTES) + 1 or len(body)
        source = f'"{_text_of(body[start:end])}"'
        piece, length = _DECODER.raw_decode(source)
        pieces.append(Part.whole(piece))
        yield
        if length < len(source) or end == len(body):
            break
        start = end
    text = yield from join_in_slices(pieces)
    while pieces:  # Freeing them takes time too.
        pieces.pop()
        yield

    def restore(fields: dict[str, Any]) -> dict[str, Any]:
        return {**fields, "text": text} if fields.get("text") == _STAND_IN else fields

    before, after = _text_of(body[: field.end()]), source[length - 1 : -1] + _text_of(body[end:])
    return json.loads(before + _STAND_IN + after, strict=False, object_hook=restore)


def _text_of(data: bytes | bytearray) -> str:
    # Neovim sends the bytes of its buffer, which need not be UTF-8.
    return data.decode(errors="surrogateescape")

"""Bytes to text and back, so that a rewrite changes no byte that it did not mean to."""

import codecs
from typing import NamedTuple

DEFAULT_CODE_PAGE = "cp1252"
ENCODING_SAMPLE = 64  # So many bytes show a byte-order mark, or UTF-16 without one.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


class Encoding(NamedTuple):
    name: str = "utf-8"
    mark: bytes = b""  # The byte-order mark. It is not part of the text.

    @property
    def is_wide(self) -> bool:
        return self.name.startswith(("utf-16", "utf-32"))


def decode(data: bytes, code_page: str = DEFAULT_CODE_PAGE) -> tuple[str, Encoding]:
    """Reads Unicode if the bytes are that, and `code_page` otherwise. Never fails."""
    mark, name = next(((m, name) for m, name in _MARKS if data.startswith(m)), (b"", None))
    body = data[len(mark) :]
    name = name or _unmarked_utf16(data) or "utf-8"
    try:
        return body.decode(name), Encoding(name, mark)
    except UnicodeDecodeError:
        if name != "utf-8":
            return body.decode(name, "replace"), Encoding(name, mark)
    # Bytes that the code page lacks become lone surrogates, which `encode` turns back.
    name = "utf-8" if mark else code_page
    try:
        return body.decode(name, "surrogateescape"), Encoding(name, mark)
    except UnicodeDecodeError:
        return body.decode(DEFAULT_CODE_PAGE, "surrogateescape"), Encoding(DEFAULT_CODE_PAGE, mark)


def encode(text: str, encoding: Encoding) -> bytes:
    """Raises UnicodeEncodeError if the text holds a character that the encoding lacks."""
    return encoding.mark + text.encode(encoding.name, "surrogateescape")


def is_code_page(name: str) -> bool:
    """Whether Python knows this encoding, and it writes ASCII as ASCII."""
    try:
        return '@+["\\~'.encode(name) == b'@+["\\~'
    except (LookupError, ValueError):
        return False


def printable(text: str) -> str:
    """Replaces the stand-ins for undecodable bytes, which no output encoding accepts."""
    if text.isascii():
        return text
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _unmarked_utf16(data: bytes) -> str | None:
    sample = data[:ENCODING_SAMPLE]
    if len(sample) < 4 or b"\0" not in sample:
        return None
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if odd > len(sample) // 4 and not even:
        return "utf-16-le"
    return "utf-16-be" if even > len(sample) // 4 and not odd else None

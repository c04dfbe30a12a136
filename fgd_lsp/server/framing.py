"""Between a stream of bytes and the bodies of its messages."""

import re
from collections.abc import Iterator
from typing import TypeAlias

Body: TypeAlias = bytes | bytearray
_LENGTH = re.compile(rb"content-length:[ \t]*([0-9]{1,10})[ \t]*\r?\n", re.IGNORECASE)
_HEADER_END = re.compile(rb"\n\r?\n")
_LONGEST_HEADER = 4096
_WORTH_NO_COPY = 1 << 20
_BATCH_PIECES = 16


class Frames:
    """Skips whatever precedes a `Content-Length`, so one broken frame does not end the session."""

    def __init__(self) -> None:
        self._buffer = bytearray()

    def feed(self, data: bytes) -> list[Body]:
        """The bodies that this data completes."""
        buffer = self._buffer
        buffer += data
        bodies: list[Body] = []
        position = 0
        while length := _LENGTH.search(buffer, position):
            header_end = _HEADER_END.search(buffer, length.end() - 1)
            if header_end is None or header_end.end() + int(length[1]) > len(buffer):
                position = length.start()
                break
            position = header_end.end() + int(length[1])
            if int(length[1]) < _WORTH_NO_COPY:
                bodies.append(bytes(buffer[header_end.end() : position]))
                continue
            body, buffer = buffer, buffer[position:]
            del body[position:], body[: header_end.end()]
            bodies.append(body)
            self._buffer, position = buffer, 0
        else:
            position = max(position, len(buffer) - _LONGEST_HEADER)
        del buffer[:position]
        return bodies


def frame_in_batches(pieces: list[bytes]) -> Iterator[bytes]:
    """A body of megabytes is never put together, which would take longer than sending it."""
    pieces = [b"Content-Length: %d\r\n\r\n" % sum(map(len, pieces)), *pieces]
    for start in range(0, len(pieces), _BATCH_PIECES):
        yield b"".join(pieces[start : start + _BATCH_PIECES])

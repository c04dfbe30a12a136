"""Cuts a stream of bytes into the bodies of its messages."""

import re

_LENGTH = re.compile(rb"content-length:[ \t]*([0-9]{1,10})[ \t]*\r?\n", re.IGNORECASE)
_HEADER_END = re.compile(rb"\n\r?\n")
_LONGEST_HEADER = 4096


class Frames:
    """Skips whatever precedes a `Content-Length`, so one broken frame does not end the session."""

    def __init__(self) -> None:
        self._buffer = bytearray()

    def feed(self, data: bytes) -> list[bytes]:
        """The bodies that this data completes."""
        buffer = self._buffer
        buffer += data
        bodies = []
        position = 0
        while length := _LENGTH.search(buffer, position):
            header_end = _HEADER_END.search(buffer, length.end() - 1)
            if header_end is None or header_end.end() + int(length[1]) > len(buffer):
                position = length.start()
                break
            position = header_end.end() + int(length[1])
            bodies.append(bytes(buffer[header_end.end() : position]))
        else:
            position = max(position, len(buffer) - _LONGEST_HEADER)
        del buffer[:position]
        return bodies


def frame(body: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n%b" % (len(body), body)

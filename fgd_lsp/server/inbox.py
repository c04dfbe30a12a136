"""The order in which messages are handled: as they came, with one exception.

Decoding a whole map takes longer than a frame, and so does applying an edit to it. Such a message
is prepared in slices, and meanwhile those about FGDs go ahead, unless that could change their
answers.
"""

import re
from collections import deque
from collections.abc import Callable
from typing import Any, TypeAlias

from lsprotocol import types

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import MAP_SUFFIXES
from fgd_lsp.server import long_json
from fgd_lsp.server.framing import Body

Message: TypeAlias = Any
"""Whatever JSON the client sent, or `UNREADABLE`."""
UNREADABLE = object()

_LONG_BYTES = 1 << 18
_ENDS_BYTES = 1 << 13
_MAP_URI = re.compile(rb'"uri"\s*:\s*"[^"]*\.(?i:vmf|map)"')
_READING_MAPS = (types.TEXT_DOCUMENT_REFERENCES, types.TEXT_DOCUMENT_RENAME)


class Inbox:
    def __init__(self) -> None:
        self._held: deque[Message | Body] = deque()

    def __bool__(self) -> bool:
        return bool(self._held)

    def sort(self, bodies: list[Body]) -> list[Message]:
        """The messages to handle now. The others are held."""
        ready = []
        for body in bodies:
            if _carries_a_map(body):
                self._held.append(body)
                continue
            message = _decoded(body)
            is_next = not self._held and not _edits_a_map(message)
            if is_next or (_is_about_an_fgd_alone(message) and self._may_be_passed):
                ready.append(message)
            else:
                self._held.append(message)
        return ready

    def prepare_first(self, prepare_edit: Callable[[Message], Sliced[None]]) -> Sliced[None]:
        """The message stays in its place, so that those arriving meanwhile queue behind it."""
        if isinstance(self._held[0], bytes | bytearray):
            try:
                self._held[0] = yield from long_json.decode_in_slices(self._held[0])
            except (ValueError, RecursionError):
                self._held[0] = UNREADABLE
            yield
        if _edits_a_map(self._held[0]):
            yield from prepare_edit(self._held[0])

    def release(self) -> list[Message]:
        """The first message, and those after it up to the next that has to be prepared."""
        ready = [self._held.popleft()]
        while self._held and not _needs_preparing(self._held[0]):
            ready.append(self._held.popleft())
        return ready

    @property
    def _may_be_passed(self) -> bool:
        return all(map(_has_no_bearing_on_fgds, self._held))


def _decoded(body: Body) -> Message:
    try:
        return long_json.decode(body)
    except (ValueError, RecursionError):
        return UNREADABLE


def _carries_a_map(body: Body) -> bool:
    """Clients write the URI before the text or after it. Inside it, every quote is escaped."""
    starts = (0, len(body) - _ENDS_BYTES) if len(body) > _LONG_BYTES else ()
    return any(_MAP_URI.search(body, start, start + _ENDS_BYTES) for start in starts)


def _edits_a_map(message: Message) -> bool:
    is_about_a_map = _uri_of(message).endswith(MAP_SUFFIXES)
    return is_about_a_map and message.get("method") == types.TEXT_DOCUMENT_DID_CHANGE


def _needs_preparing(message: Message | Body) -> bool:
    return isinstance(message, bytes | bytearray) or _edits_a_map(message)


def _is_about_an_fgd_alone(message: Message) -> bool:
    return _uri_of(message).endswith(".fgd") and message.get("method") not in _READING_MAPS


def _has_no_bearing_on_fgds(message: Message | Body) -> bool:
    if not isinstance(message, dict):
        return True
    is_cancel_or_response = message.get("method") in (types.CANCEL_REQUEST, None)
    return is_cancel_or_response or _uri_of(message).endswith(MAP_SUFFIXES)


def _uri_of(message: Message) -> str:
    """In lower case, or empty."""
    try:
        return str.lower(message["params"]["textDocument"]["uri"])
    except (KeyError, TypeError):
        return ""

"""One file's text, from the disk or from an editor's buffer."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from fgd_lsp.files import disk, paths
from fgd_lsp.files.limits import MAX_FGD_BYTES, MAX_MAP_BYTES
from fgd_lsp.syntax.decoding import ENCODING_SAMPLE, Encoding, decode, encode
from fgd_lsp.syntax.document import Document, leading_includes
from fgd_lsp.syntax.lines import LineIndex
from fgd_lsp.syntax.nodes import Edit

FGD, MAP, CONFIGURATION = "fgd", "map", "configuration"
CONFIGURATION_NAME = "fgd-lsp.toml"
MAP_SUFFIXES = (".vmf", ".map")
_SHORT = 16


def kind_of(path: str) -> str:
    suffix = paths.suffix_of(path)
    return MAP if suffix in MAP_SUFFIXES else CONFIGURATION if suffix == ".toml" else FGD


def byte_limit_of(kind: str) -> int:
    return MAX_MAP_BYTES if kind == MAP else MAX_FGD_BYTES


class SourceFile:
    """Change it through the workspace, which knows what depends on it.

    The path of a buffer that is no file, such as `untitled:Untitled-1`, is its URI.
    """

    def __init__(self, path: str) -> None:
        self.path = path
        self.kind = kind_of(path)
        self.text = ""
        self.version = 0  # Counts changes of the text or the encoding.
        self.is_open = False
        self.encoding = Encoding()  # Of the file on disk, also while it is open.
        self.code_page = ""
        self.stamp: disk.Stamp | None = None
        self.read_error: str | None = None
        self.memo: dict[object, Any] = {}  # For upper layers, which check that it still holds.
        self._lines: LineIndex | None = None
        self._document: Document | None = None
        self._includes: list[tuple[str, bool]] | None = None
        self._identity: str | None = None
        self._absent: set[re.Pattern[str]] = set()

    def __repr__(self) -> str:
        return f"SourceFile({self.path!r})"

    @property
    def name(self) -> str:
        return paths.name_of(self.path)

    @property
    def identity(self) -> str:
        if self._identity is None:
            self._identity = disk.identity(self.path)
        return self._identity

    @property
    def lines(self) -> LineIndex:
        if self._lines is None:
            self._lines = LineIndex(self.text)
        return self._lines

    @property
    def document(self) -> Document:
        """The text as an FGD. It is parsed when first asked for."""
        if self._document is None:
            self._document = Document(self.text if self.kind == FGD else "")
        return self._document

    def parse_in_slices(self) -> Iterator[None]:
        """Makes `document` a few kilobytes at a time. Gives up if the text changes meanwhile."""
        text, document, done = self.text, Document(""), 0
        step = max(4000, len(text) // 200)
        while self._document is None and self.text is text and self.kind == FGD:
            end = text.find("\n@", done + step) + 1 or len(text)
            document.replace(done, done, end - done, text[:end])
            done = end
            if done == len(text):
                self._document = document
            yield

    @property
    def includes(self) -> list[tuple[str, bool]]:
        if self._includes is None:
            self._includes = leading_includes(self.text)
        return self._includes

    def search(self, short: re.Pattern[str]) -> re.Match[str] | None:
        """For a pattern of a few characters. Once it is known to be absent, only the text around
        each edit is searched, so that a keystroke costs the same in a file of any size."""
        match = None if short in self._absent else short.search(self.text)
        if match is None:
            self._absent.add(short)
        return match

    def read(self, code_page: str) -> None:
        """An open buffer keeps its text, and learns only how the file is saved."""
        self.stamp = disk.stamp(self.path)
        self.code_page = code_page
        self._identity = None
        if self.is_open and self.kind == MAP:
            # Only the mark matters, and the rest may be many megabytes.
            self.encoding = decode(disk.read_start(self.path, ENCODING_SAMPLE), code_page)[1]
            return
        try:
            data = disk.read_bytes(self.path, byte_limit_of(self.kind))
            self.read_error = None
        except OSError as error:
            data = b""
            self.read_error = None if self.is_open else error.strerror or "it cannot be read"
        text, self.encoding = decode(data, code_page)
        self.version += 1
        if not self.is_open:
            self.set_text(text)

    def set_text(self, text: str) -> None:
        if text == self.text:
            return
        if self.kind == MAP or (self._document is None and self._lines is None):
            self.text, self._lines, self._includes, self._absent = text, None, None, set()
            self.version += 1
        else:
            start, end, replacement = difference(self.text, text)
            self.replace(start, end, replacement)

    def replace(self, start: int, end: int, replacement: str) -> None:
        text = self.text = "".join((self.text[:start], replacement, self.text[end:]))
        self.version += 1
        self._includes = None
        around = max(start - _SHORT, 0), start + len(replacement) + _SHORT
        self._absent = {short for short in self._absent if not _starts_in(short, text, *around)}
        if self._lines is not None:
            self._lines.replace(start, end, len(replacement), text)
        if self._document is not None and self.kind == FGD:
            self._document.replace(start, end, len(replacement), text)

    def save(self, text: str, encoding: Encoding | None = None) -> None:
        """Writes new text in the file's own encoding. Raises OSError rather than lose anything."""
        old = disk.read_bytes(self.path, MAX_MAP_BYTES)
        disk.write_atomically(self.path, self.rewritten(old, text, encoding))

    def rewritten(self, old: bytes, text: str, encoding: Encoding | None = None) -> bytes:
        """The bytes to put in place of `old`, which must be those of the present text."""
        if old != self._encoded(self.text, self.encoding):
            raise OSError(0, "it has changed meanwhile, or holds bytes that cannot be written back")
        return self._encoded(text, encoding or self.encoding)

    def _encoded(self, text: str, encoding: Encoding) -> bytes:
        try:
            return encode(text, encoding)
        except UnicodeEncodeError as error:
            raise OSError(0, f"{encoding.name} cannot hold {text[error.start]!r}") from error


def _starts_in(short: re.Pattern[str], text: str, start: int, end: int) -> bool:
    match = short.search(text, start, end + _SHORT)
    return match is not None and match.start() < end


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    """The edits all refer to `text`, and must not overlap."""
    parts: list[str] = []
    position = 0
    for (start, end), replacement in sorted(edits, key=lambda edit: edit.span):
        parts += text[position:start], replacement
        position = end
    return "".join([*parts, text[position:]])


def difference(old: str, new: str) -> tuple[int, int, str]:
    """The one edit that turns `old` into `new`: start, end and replacement."""
    most = min(len(old), len(new))
    low, high = 0, most
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if old[low:middle] == new[low:middle] else (low, middle - 1)
    start = low
    low, high = 0, most - start
    while low < high:
        middle = (low + high + 1) // 2
        is_same = old[len(old) - middle : len(old) - low] == new[len(new) - middle : len(new) - low]
        low, high = (middle, high) if is_same else (low, middle - 1)
    return start, len(old) - low, new[start : len(new) - low]

"""Valve's KeyValues text, in which Steam, Hammer and Source keep their settings."""

import re
import sys
from collections.abc import Iterator

from fgd_lsp.files import disk

# A string ends with its line, so that a lost quote costs one value and not the rest of the file.
_TOKEN = (
    r'//.*|/\*(?s:.*?)(?:\*/|\Z)|"(%s*)("?)|(\[[ !(]{0,9}\$[^\]\n]{0,200}\])|([{}])'
    r'|((?:[^\s"{}/]|/(?!/))+)'
)
_PLAIN, _ESCAPED = r'[^"\n]', r'(?:[^"\\\n]|\\.)'


class Block:
    """Keys may repeat, and are asked for in lower case. The first of a name counts."""

    def __init__(self) -> None:
        self.entries: list[tuple[str, str | Block]] = []
        self.is_damaged = False  # Of the whole file. What could be read is there all the same.

    def texts(self) -> Iterator[tuple[str, str]]:
        return ((key, value) for key, value in self.entries if isinstance(value, str))

    def blocks(self) -> Iterator[tuple[str, "Block"]]:
        return ((key, value) for key, value in self.entries if isinstance(value, Block))

    def text(self, name: str) -> str:
        return next((value.strip() for key, value in self.texts() if key.lower() == name), "")

    def block(self, name: str = "") -> "Block":
        """Empty if there is none. With no name the first, which is how Valve finds a file's top."""
        return next((value for key, value in self.blocks() if name in ("", key.lower())), Block())


def parse(text: str, has_escapes: bool = False) -> Block:
    """Only Steam's own files have escapes. In the others, a `\\` is part of a path."""
    top = Block()
    open_blocks = [top]
    key: str | None = None
    is_wanted = True
    tokens = re.findall(_TOKEN % (_ESCAPED if has_escapes else _PLAIN), _lines(text))
    for quoted, closing_quote, condition, brace, word in tokens:
        entries = open_blocks[-1].entries
        if condition:
            if key is not None:
                is_wanted = _holds(condition)
            elif entries and not _holds(condition):
                entries.pop()
        elif brace == "}":
            top.is_damaged |= key is not None or len(open_blocks) == 1
            key, open_blocks = None, open_blocks[:-1] or open_blocks
        elif brace or quoted or closing_quote or word:
            top.is_damaged |= key is None if brace else not (word or closing_quote)
            if has_escapes and "\\" in quoted:
                quoted = re.sub(r'\\([\\"])', r"\1", quoted)
            if key is None and not brace:
                key = quoted or word
                continue
            value = Block() if brace else quoted or word
            if is_wanted:
                entries.append((key or "", value))
            if isinstance(value, Block):
                open_blocks.append(value)
            key, is_wanted = None, True
    top.is_damaged |= key is not None or len(open_blocks) > 1 or not any(top.blocks())
    return top


def _lines(text: str) -> str:
    return text.rstrip("\0\x1a \t\r\n").replace("\r", "\n").replace("\ufeff", "")


def _holds(condition: str) -> bool:
    """`[$WIN32]`, `[!$X360]`, `[$LINUX || $OSX]`. To Valve, `$WIN32` is any desktop computer."""
    system = "$OSX" if sys.platform == "darwin" else "$LINUX"
    true = ("$WIN32", "$WINDOWS", "$WIN64") if disk.is_windows() else ("$WIN32", "$POSIX", system)
    return any(
        all((term.strip("[]()! \t") in true) != ("!" in term) for term in either.split("&&"))
        for either in condition.upper().split("||")
    )

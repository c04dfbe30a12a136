"""From the source of a field, such as `"a" + "b"`, to what it says."""

import re
from collections.abc import Callable

from fgd_lsp.syntax.tokens import STRING, Token, code_tokens

_ESCAPE = re.compile(r'\\[n"]|\r\n?')
_FILE_PATH = r'[^\s"]+\.[A-Za-z]\w{1,4}'  # Such as `common\null.wav`.
_INTEGER = re.compile(r"[-+]?[0-9]{1,40}")
_DECIMAL = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_POWER = re.compile(r"2?\^([0-9]{1,2})")


def unquote(source: str) -> str:
    return source[1:-1] if source[:1] == '"' and len(source) > 1 else source


def is_single_string(source: str) -> bool:
    return source[0] == '"' == source[-1] and source.count('"') == 2


def text_of(source: str | None, expand: Callable[[str], str] | None = None) -> str:
    """Joins and unquotes a field. `expand` gives the text of a `#snippet` by its name."""
    if not source:
        return ""
    if is_single_string(source):
        return _unescape(source[1:-1])
    parts: list[str] = []
    for token, is_snippet in pieces(source):
        if is_snippet:
            parts.append(expand(unquote(token.text)) if expand else "")
        else:
            parts.append(_unescape(token.text[1:-1]) if token.kind == STRING else token.text)
    return "".join(parts)


def pieces(source: str) -> list[tuple[Token, bool]]:
    """The joined parts of a field, each with whether it names a snippet."""
    found = []
    after_mark = False
    for token in code_tokens(source):
        if token.text.lower() == "#snippet" and not after_mark:
            after_mark = True
        elif token.text not in ("+", "/"):
            found.append((token, after_mark))
            after_mark = False
    return found


def _unescape(text: str) -> str:
    # Other backslashes stay: they are nearly always part of a Windows path.
    if ("\\" not in text and "\r" not in text) or re.fullmatch(_FILE_PATH, text):
        return text
    return _ESCAPE.sub(lambda match: '"' if match[0] == '\\"' else "\n", text)


def as_integer(text: str) -> int | None:
    return int(text) if _INTEGER.fullmatch(text) else None


def as_number(text: str) -> float | None:
    return float(text) if _DECIMAL.fullmatch(text) else None


def as_bit(text: str) -> int | None:
    """A flag's value, which srctools also lets one write as `2^5` or `^5`."""
    power = _POWER.fullmatch(text) if "^" in text else None
    return 1 << int(power[1]) if power else as_integer(text)

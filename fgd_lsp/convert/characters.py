"""Characters that the target cannot read: in its encoding, between tokens, and in comments."""

import re
import unicodedata

from fgd_lsp.convert.draft import Route
from fgd_lsp.language.constructs import (
    GLUED_COMMENT,
    LONE_SLASH,
    LONG_COMMENT,
    MAX_COMMENT,
    ODD_SPACE,
)
from fgd_lsp.language.conversion import DECODES_STRICTLY
from fgd_lsp.syntax.tokens import BARE, COMMENT, tokenize

_LONGEST_LINE = len("//") + MAX_COMMENT
_ODD_SPACE = re.compile("[\xa0\f\v\x1a\ufeff]")
_SUSPECT_SLASH = re.compile(r'/(?:(?<![^\s"()\[\]:=]/)(?!/)|/(?<=[^\s"()\[\]:,=+/]//))')
_CHARACTER = re.compile(r'\\[n"]|.', re.DOTALL)
_LONG_COMMENT = re.compile(r"//[^\r\n]{340}")


def can_encode(route: Route, text: str) -> bool:
    # Bytes that the source's code page lacks can pass through to an editor that only shows them.
    is_strict = route.encoding == "utf-8" or route.target.name in DECODES_STRICTLY
    try:
        text.encode(route.encoding, "strict" if is_strict else "surrogateescape")
    except UnicodeEncodeError:
        return False
    return True


def encodable(route: Route, text: str) -> str:
    """A letter that the encoding lacks loses its accent, and any other character becomes `?`."""

    def nearest(match: re.Match[str]) -> str:
        if can_encode(route, match[0]):
            return match[0]
        if unicodedata.combining(match[0]):
            return ""
        letters = filter(str.isalnum, unicodedata.normalize("NFKD", match[0]))
        return "".join(letter for letter in letters if letter.isascii()) or "?"

    if can_encode(route, text):
        return text
    # macOS and some web pages write an accent apart from its letter.
    return re.sub(r"[^\x00-\x7f]", nearest, unicodedata.normalize("NFC", text))


def clean_between_tokens(route: Route, text: str) -> str:
    """For text that starts between two tokens. Each change is one that the target requires."""
    minds_slash, minds_glue, minds_length = (
        route.refuses(construct.support) for construct in (LONE_SLASH, GLUED_COMMENT, LONG_COMMENT)
    )
    is_suspect = (
        (route.refuses(ODD_SPACE.support) and _ODD_SPACE.search(text))
        or ((minds_slash or minds_glue) and _SUSPECT_SLASH.search(text))
        or (minds_length and _LONG_COMMENT.search(text))
    )
    if not is_suspect:
        return text
    parts: list[str] = []
    position, follows_word = 0, False
    for token in tokenize(text):
        gap, written = _plain_gap(text[position : token.start]), token.text
        if token.kind == COMMENT:
            gap += " " * (minds_glue and follows_word and not gap)
            written = _wrapped(route, written) if minds_length else written
        elif written == "/" and minds_slash:
            written = " "
        parts += gap, written
        position, follows_word = token.end, token.kind == BARE
    return "".join(parts) + _plain_gap(text[position:])


def _plain_gap(gap: str) -> str:
    return _ODD_SPACE.sub(" ", gap.replace("\x1a", ""))


def _wrapped(route: Route, comment: str) -> str:
    lines = []
    # To the reader, a backslash in a comment starts no escape.
    while (end := len(fitting_start(route, comment.replace("\\", "/"), _LONGEST_LINE))) < len(
        comment
    ):
        end = end if comment[:end].strip("/ ") else MAX_COMMENT // 4  # For one endless word.
        lines.append(comment[:end])
        comment = "// " + comment[end:].lstrip()
    return "\n".join((*lines, comment))


def fitting_start(route: Route, text: str, limit: int) -> str:
    """As much as fits into so many bytes, cut at a word if there is one. An escape is one byte."""
    if len(text) * 4 <= limit or (len(text) <= limit and text.isascii()):
        return text
    word_end = 0
    for character in _CHARACTER.finditer(text):
        if character[0] in (" ", "\t", "\\n"):
            word_end = character.start()
        limit -= len(character[0][-1].encode(route.encoding, "replace"))
        if limit < 0:
            return text[: word_end or character.start()]
    return text

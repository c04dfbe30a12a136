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

_ODD_SPACE = re.compile("[\xa0\f\v\x1a\ufeff]")
_SUSPECT_SLASH = re.compile(r'/(?:(?<![^\s"()\[\]:=]/)(?!/)|/(?<=[^\s"()\[\]:,=+/]//))')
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
        letters = filter(str.isalnum, unicodedata.normalize("NFKD", match[0]))
        return "".join(letter for letter in letters if letter.isascii()) or "?"

    return text if text.isascii() else re.sub(r"[^\x00-\x7f]", nearest, text)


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
    parts, position, follows_word = [], 0, False
    for token in tokenize(text):
        gap, written = _plain_gap(text[position : token.start]), token.text
        if token.kind == COMMENT:
            gap += " " * (minds_glue and follows_word and not gap)
            written = _wrapped(written) if minds_length else written
        elif written == "/" and minds_slash:
            written = " "
        parts += gap, written
        position, follows_word = token.end, token.kind == BARE
    return "".join(parts) + _plain_gap(text[position:])


def _plain_gap(gap: str) -> str:
    return _ODD_SPACE.sub(" ", gap.replace("\x1a", ""))


def _wrapped(comment: str) -> str:
    lines = []
    while len(comment) - 2 > MAX_COMMENT:
        cut = comment.rfind(" ", MAX_COMMENT // 2, MAX_COMMENT) + 1 or MAX_COMMENT
        lines.append(comment[:cut].rstrip())
        comment = "// " + comment[cut:]
    return "\n".join((*lines, comment))

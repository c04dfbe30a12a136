"""Whether a space stands between two tokens of one line."""

from fgd_lsp.ide.formatting.structure import VERBATIM
from fgd_lsp.syntax.tokens import AT_WORD, BARE, COMMENT, Token

_WORDS = (BARE, AT_WORD)


def is_spaced(left: Token, right: Token, bracket: str) -> bool:
    """`bracket` is the innermost open one around the gap, or "" if that opens a block."""
    was_spaced = left.end < right.start
    if right.kind == COMMENT:
        # To TrenchBroom and srctools `0//x` is one word, so a space would change what they read.
        return was_spaced or left.kind not in _WORDS
    if "/" in (left.text, right.text) or VERBATIM in (left.kind, right.kind):
        return was_spaced
    if left.text == "(" or right.text in (")", ","):
        return False
    if bracket:
        return _in_brackets(left.text, right.text, bracket, was_spaced)
    if right.text == "(" or (left.text, right.text) == ("[", "]"):
        return False
    if right.kind == BARE and (left.kind in _WORDS or left.text == "+"):
        return was_spaced  # `+5` is a number.
    return True


def _in_brackets(left: str, right: str, bracket: str, was_spaced: bool) -> bool:
    """Here may stand paths, operators and types such as `resource:model`. They stay as written."""
    if left in ("{", "}") and right in ("{", "}"):
        return was_spaced  # `}}` ends a switch, but `} }` ends two maps.
    if left == "{" or right == "}" or (left == "," and right != "]"):
        return True
    if bracket == "{" and ":" in (left, right):
        return left == ":"
    return was_spaced

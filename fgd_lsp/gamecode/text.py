"""Source text with its comments and dead branches blanked, so that patterns find only code."""

import re
from bisect import bisect
from functools import cached_property

from fgd_lsp.gamecode.facts import Spot

# A string that is never closed ends with its line. Failing there instead takes quadratic time.
_STRING = r'"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\'\\?.\''
_COMMENT_OR_STRING = re.compile(rf"(//[^\n]*|/\*[^*]*(?:\*+[^*/][^*]*)*(?:\*+/|\**\Z)|{_STRING})")
_BRACE = re.compile(rf"{_STRING}|[{{}}]")
_CONSTANT_IF = re.compile(r"#[ \t]*(?:el)?if[ \t(]*(?:[01]|false|FALSE)\b")
_CONDITIONAL = re.compile(r"#[ \t]*(if|elif|else|endif)(?:n?def)?\b([^\n]*)")
_FALSE = re.compile(r"[\s(]*(?:0|false|FALSE)[\s)]*(?:&&[^|]*)?")
_TRUE = re.compile(r"[\s(]*1[\s)]*")
_DEFINE = re.compile(
    r"#[ \t]*define[ \t]+(\w+)(?:\(([^()]*)\))?([^\n\\]*(?:\\(?:[ \t\r]*\n)?[^\n\\]*)*)"
)


class CodeText:
    """Whatever remains of the text keeps its line and column."""

    def __init__(self, path: str, text: str) -> None:
        self.path = path
        parts = _COMMENT_OR_STRING.split(text if "\n" in text else text.replace("\r", "\n"))
        tokens = parts[1::2]
        self.strings = {token for token in tokens if token[0] == '"'}
        parts[1::2] = [x if x[0] != "/" else "" if x[1] == "/" else _blank(x) for x in tokens]
        # The line break lets a pattern find the start of any line by a literal, which is fast.
        self.code = "\n" + "".join(parts)
        if _CONSTANT_IF.search(self.code):
            self.code = _without_dead_branches(self.code)
            self.strings = self.strings.intersection(re.findall(_STRING, self.code))
        self._last = 0, 0

    def spot(self, match: re.Match[str], group: int | str = 1) -> Spot:
        start, end = match.span(group)
        # Readers go through the text in order, so counting from the last place keeps this linear.
        offset, line = self._last
        line += self.code.count("\n", offset, start) - self.code.count("\n", start, offset)
        self._last = start, line
        return Spot(self.path, line, start - self.code.rfind("\n", 0, start) - 1, end - start)

    def end_of_block(self, opening: int, limit: int) -> int:
        """Where the brace at `opening` is closed, or else `limit`."""
        depth = 0
        for token in _BRACE.finditer(self.code, opening, limit):
            depth += (token[0] == "{") - (token[0] == "}")
            if not depth:
                return token.end()
        return limit

    @cached_property
    def defines(self) -> list[re.Match[str]]:
        """The groups are the name, the parameters if there are any, and the body."""
        return list(_DEFINE.finditer(self.code))

    def is_in_define(self, offset: int) -> bool:
        index = bisect(self.defines, offset, key=lambda define: define.start())
        return bool(index) and offset < self.defines[index - 1].end()


def _blank(text: str) -> str:
    return "\n" * text.count("\n") + " " * (len(text) - text.rfind("\n") - 1)


def _without_dead_branches(code: str) -> str:
    """Any condition but a constant may hold, so both of its branches count."""
    pieces, done = [], 0
    levels: list[tuple[bool, bool]] = []  # Whether this branch is dead, and all later ones.
    dead_levels = 0
    for directive in _CONDITIONAL.finditer(code):
        piece, done = code[done : directive.start()], directive.start()
        pieces.append(_blank(piece) if dead_levels else piece)
        word, condition = directive.groups()
        was_dead, is_decided = levels.pop() if word != "if" and levels else (False, False)
        dead_levels -= was_dead
        if word != "endif":
            is_dead = is_decided or _FALSE.fullmatch(condition) is not None
            levels.append((is_dead, is_decided or _TRUE.fullmatch(condition) is not None))
            dead_levels += is_dead
    return "".join(pieces) + (_blank(code[done:]) if dead_levels else code[done:])

"""One-token slips, made at random in valid text."""

import random
import re
from typing import NamedTuple

KINDS = ("dropped", "doubled", "swapped", "mistyped", "quoted", "unquoted", "quote lost")
# Independent of the product's own tokens, so that a fault in those cannot hide here.
_TOKEN = re.compile(r'//[^\r\n]*|"[^"]*"|@?[-\w.]+|\{\{|\}\}|->|==|\S')


class Slipped(NamedTuple):
    kind: str
    start: int
    end: int
    replacement: str

    def applied_to(self, text):
        return text[: self.start] + self.replacement + text[self.end :]


def slips_in(text, seed, kinds=KINDS):
    """An endless, repeatable series."""
    chance = random.Random(seed)
    tokens = [match for match in _TOKEN.finditer(text) if not match[0].startswith("//")]
    while True:
        kind = chance.choice(kinds)
        for _ in range(100):
            index = chance.randrange(len(tokens) - 1)
            token, following = tokens[index], tokens[index + 1]
            replacement = _replacement(kind, token, following, chance)
            if replacement is not None:
                end = following.end() if kind == "swapped" else token.end()
                yield Slipped(kind, token.start(), end, replacement)
                break


def _replacement(kind, token, following, chance):
    word = token[0]
    is_string, is_word = word[0] == '"', word[0] != '"' and word[-1].isalnum()
    if kind == "dropped":
        return ""
    if kind == "doubled":
        return f"{word} {word}"
    if kind == "swapped" and word != following[0]:
        gap = token.string[token.end() : following.start()] or " "
        return f" {following[0]}{gap}{word} "
    if kind == "mistyped" and is_word and len(word) > 3:
        place = chance.randrange(1, len(word) - 1)
        return word[:place] + word[place + 1 :]
    if kind == "quoted" and is_word:
        return f'"{word}"'
    if kind == "unquoted" and is_string:
        return word[1:-1]
    if kind == "quote lost" and is_string:
        return chance.choice((word[1:], word[:-1]))
    return None

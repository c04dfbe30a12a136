"""Turns a PEG rule into one regular expression. Atomic groups give it PEG semantics."""

import re

from parsimonious.expressions import Literal, Lookahead, OneOf, Quantifier, Regex, Sequence

from fgd_lsp.syntax.grammar import Rule, is_kept, load_rules
from fgd_lsp.syntax.grammar_file import grammar_checksum

# Fused without their `rare_` parts, which keeps them short and quick to compile. Where a rare part
# is needed, the pattern stops before it and the caller takes the plain route.
COMMON_RULES = (
    "Head",
    "Helper",
    "Member",
    "Item",
    "SnippetUse",
    "Resources",
    "Resource",
    "Include",
    "MapSize",
    "MaterialExclusion",
    "AutoVisGroup",
)
# Fused whole: these match exactly what the rule matches.
EXACT_RULES = (
    "_",
    "lead",
    "section_start",
    "directive_start",
    "argument",
    "token",
    "string",
    "word",
    "whole_member",
    "Junk",
    "Stray",
    "HeadJunk",
    "ItemJunk",
    "DamagedDirective",
    "LooseArguments",
)
_FAIL = "(?!)"
_GIVE_UP = "(?s:.*+)"  # Runs to the end of the text, where no fused match is trusted.
_FLAGS = {"a": re.ASCII, "i": re.IGNORECASE, "s": re.DOTALL}
# The `regex` package, which parsimonious prefers, gives ASCII another bit than `re` does.
_REGEX_ASCII = 0x80


def render_store() -> str:
    rules = load_rules()
    lines = [grammar_checksum()]
    for name in COMMON_RULES + EXACT_RULES:
        fuser = _Fuser(exact=name in EXACT_RULES)
        lines.append(f"{name}\t{fuser.body(rules[name], capture=True)}")
    return "\n".join(lines) + "\n"


class _Fuser:
    def __init__(self, exact: bool) -> None:
        self._exact = exact
        self._open: list[int] = []

    def part(self, rule: Rule, capture: bool) -> str:
        if rule.name.startswith("rare_") and not self._exact:
            return _FAIL
        body = self.body(rule, capture)
        return f"(?P<{rule.name}>{body})" if capture and is_kept(rule.name) else body

    def body(self, rule: Rule, capture: bool) -> str:
        if id(rule) in self._open:
            raise ValueError(f"a regular expression cannot hold the recursive rule {rule.name}")
        self._open.append(id(rule))
        try:
            return self._translate(rule, capture)
        finally:
            self._open.pop()

    def _translate(self, rule: Rule, capture: bool) -> str:
        if isinstance(rule, Literal):
            return str(re.escape(rule.literal))
        if isinstance(rule, Regex):
            return _terminal(rule.re.pattern, rule.re.flags)
        if isinstance(rule, Sequence):
            parts = [self.part(member, capture) for member in rule.members]
            if parts[1:] == [_FAIL] and parts[0].startswith("(?="):
                # `&x rare_y`: going on without the rare part could read the text another way.
                return parts[0] + _GIVE_UP
            return _FAIL if _FAIL in parts else "".join(parts)
        if isinstance(rule, OneOf):
            parts = [self.part(member, capture) for member in rule.members]
            parts = [part for part in parts if part != _FAIL] or [_FAIL]
            return parts[0] if len(parts) == 1 else f"(?>{'|'.join(parts)})"
        if isinstance(rule, Lookahead):
            return f"(?{'!' if rule.negativity else '='}{self.part(rule.members[0], False)})"
        assert isinstance(rule, Quantifier)
        return self._repetition(rule, capture)

    def _repetition(self, rule: Rule, capture: bool) -> str:
        # A group inside a loop would keep only its last round.
        member = self.part(rule.members[0], capture and rule.max == 1)
        if member == _FAIL:
            return _FAIL if rule.min else ""
        if (rule.min, rule.max) == (0, 1):
            return f"(?>{member}|)"  # `re` runs a choice much faster than a loop.
        most = "" if rule.max == float("inf") else rule.max
        # Not `(?:x)*+`: Python 3.11.2 gets possessive groups wrong.
        loop = f"(?:{member}){{{rule.min},{most}}}"
        first = re.match(r"(?:\(\?>)?(/)", member)
        if first and rule.min == 0:
            # Skips the cost of setting up the loop where it would not run once.
            return f"(?>(?={first[1]}){loop}|)"
        return f"(?>{loop})"


def _terminal(source: str, flags: int) -> str:
    if flags & _REGEX_ASCII:
        flags |= re.ASCII
    letters = "".join(letter for letter, flag in _FLAGS.items() if flags & flag)
    if letters:
        return f"(?>(?{letters}:{source}))"
    # What is left once escapes and character classes are gone decides if it can backtrack.
    skeleton = re.sub(r"\\.|\[(?:\\.|[^\]\\])*\]", "x", source).replace("*+", "")
    skeleton = re.sub(r"\(\?<?[!=]x\)", "", skeleton)
    return f"(?>{source})" if re.search(r"[*+?|{]", skeleton) else source

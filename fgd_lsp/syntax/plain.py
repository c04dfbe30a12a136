"""The plain route: parsimonious matches a rule, and its tree is reduced to the kept parts."""

import re
from collections import defaultdict
from functools import cache
from typing import Any

from parsimonious.expressions import Expression
from parsimonious.nodes import Node

from fgd_lsp.syntax.fusion import EXACT_RULES
from fgd_lsp.syntax.grammar import Rule, is_kept, load_rules
from fgd_lsp.syntax.patterns import pattern
from fgd_lsp.syntax.records import Captures

# A fused member that stops before one of these may have stopped before a rare part of itself.
_MAY_CONTINUE = re.compile(r'["{\[:=+/]|\Z')
# Wrappers whose parts count as parts of the rule around them.
_TRANSPARENT = ("Helpers", "Items", "ResourceList")


class _FusedNode(Node):  # type: ignore[misc]
    __slots__ = ("match",)
    match: re.Match[str]


class _FusedRule(Expression):  # type: ignore[misc]
    """Stands in for a rule, so that the sound members of a damaged class still parse quickly."""

    def __init__(self, rule: Rule, exact: bool) -> None:
        super().__init__(rule.name)
        self._rule = rule
        self._exact = exact

    def _uncached_match(self, text: str, pos: int, memo: Any, error: Any) -> Any:
        match = pattern(self.name).match(text, pos)
        if self._exact:
            return match and Node(self, text, pos, match.end())
        if match is None or _MAY_CONTINUE.match(text, match.end()):
            return self._rule.match_core(text, pos, memo, error)
        node = _FusedNode(self, text, pos, match.end())
        node.match = match
        return node


class _FurthestFailure:
    """Takes the place of parsimonious's error, which ignores the failures of unnamed parts."""

    pos = 0
    expr = property(lambda self: None, lambda self, value: None)


@cache
def _rules(fused: bool) -> dict[str, Rule]:
    rules = load_rules()
    if not fused:
        return rules
    stand_ins = {name: _FusedRule(rules[name], exact=True) for name in EXACT_RULES}
    stand_ins |= {name: _FusedRule(rules[name], exact=False) for name in ("Member", "Item")}
    pending, seen = list(rules.values()), set()
    while pending:
        rule = pending.pop()
        if id(rule) not in seen and hasattr(rule, "members"):
            seen.add(id(rule))
            pending += rule.members
            rule.members = tuple(stand_ins.get(member.name, member) for member in rule.members)
    return rules


def match_rule(rule: str, text: str, start: int = 0, fused: bool = True) -> Captures | None:
    node = _rules(fused)[rule].match_core(text, start, defaultdict(dict), _FurthestFailure())
    return None if node is None else _reduce(node, text)


def furthest_failure(rule: str, text: str, start: int) -> int:
    """How far a rule gets before it fails: where the slip is, or just after it."""
    failure = _FurthestFailure()
    _rules(True)[rule].match_core(text, start, defaultdict(dict), failure)
    return max(failure.pos, start)


def _reduce(node: Any, text: str) -> Captures:
    captures = Captures(node.expr.name, text, (node.start, node.end))
    if node.expr.name in EXACT_RULES:
        return captures
    pending = node.children[::-1]
    while pending:
        child = pending.pop()
        name = child.expr.name
        if is_kept(name):
            captures.spans.setdefault(name, (child.start, child.end))
        if isinstance(child, _FusedNode):
            captures.children.append((name, child.match))
        elif is_kept(name) and name not in _TRANSPARENT:
            captures.children.append((name, _reduce(child, text)))
        else:
            pending += child.children[::-1]
    return captures

"""Loads grammar.peg with parsimonious."""

from typing import Any

from parsimonious.expressions import Sequence
from parsimonious.grammar import LazyReference, RuleVisitor, rule_grammar

from fgd_lsp.syntax.grammar_file import grammar_text

Rule = Any  # parsimonious ships no type information.


class _AliasKeepingVisitor(RuleVisitor):  # type: ignore[misc]
    """Gives `Label = text` a node of its own, where parsimonious would call it `text`."""

    def visit_rule(self, node: Any, rule: Any) -> Rule:
        label, _, expression = rule
        if isinstance(expression, LazyReference):
            expression = Sequence(expression)
        expression.name = label
        return expression


def load_rules() -> dict[str, Rule]:
    """A fresh graph of the grammar's rules, which the caller may change."""
    rules, _ = _AliasKeepingVisitor({}).visit(rule_grammar.parse(grammar_text()))
    return dict(rules)


def is_kept(rule_name: str) -> bool:
    return rule_name[:1].isupper()

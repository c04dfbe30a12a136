"""Regular expressions fused from the grammar's rules.

Deriving them means importing parsimonious and loading the grammar, which takes longer than checking
a whole game. So they are stored beside this file, under the checksum of the grammar they came from.
"""

import os
import re
from functools import cache

from fgd_lsp.syntax.grammar_file import grammar_checksum

STORE_PATH = os.path.join(os.path.dirname(__file__), "fused_patterns.txt")


@cache
def _sources() -> dict[str, str]:
    with open(STORE_PATH, encoding="utf-8") as file:
        lines = file.read().splitlines()
    if lines[:1] != [grammar_checksum()]:
        from fgd_lsp.syntax.fusion import render_store

        lines = render_store().splitlines()
    return dict(line.split("\t", 1) for line in lines[1:])


def rule_names() -> list[str]:
    """The rules that have a fused form."""
    return list(_sources())


@cache
def pattern(rule: str) -> re.Pattern[str]:
    """The fused form of a rule. Its capitalised parts are named groups."""
    return re.compile(_sources()[rule])

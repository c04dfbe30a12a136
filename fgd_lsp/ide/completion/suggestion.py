"""One thing that completion offers."""

import re
from typing import NamedTuple

from fgd_lsp.ide.rich_text import NOTHING, Rich
from fgd_lsp.syntax.nodes import Edit

MOST_SUGGESTIONS = 800
KEYWORD, CLASS, HELPER, KEY, SIGNAL, TYPE, VALUE, FILE, FOLDER, SNIPPET = range(10)
_TEMPLATE_SYNTAX = re.compile(r"\\(.)|\$\{[0-9]+:((?:\\.|[^\\}])*)\}|\$[0-9]+", re.DOTALL)
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)


class Suggestion(NamedTuple):
    label: str
    kind: int
    text: str  # What a client without snippets inserts. Later lines lack the first's indentation.
    detail: str = ""
    documentation: Rich = NOTHING
    template: str | None = None  # The same with tab stops, in the snippet syntax of LSP.
    rank: int = 0  # Lower ranks are listed first.
    filter_text: str | None = None  # In place of the label, for matching what is typed.
    overhang: int = 0  # How many characters after the word it replaces too.
    also: Edit | None = None  # A plain edit elsewhere in the file.


def literal(text: str) -> str:
    """Text as part of a template."""
    return text.replace("\\", "\\\\").replace("$", "\\$").replace("}", "\\}")


def without_stops(template: str) -> str:
    return _TEMPLATE_SYNTAX.sub(lambda x: x[1] or _ESCAPE.sub(r"\1", x[2] or ""), template)


def from_template(
    label: str, kind: int, template: str, detail: str = "", documentation: Rich = NOTHING
) -> Suggestion:
    return Suggestion(label, kind, without_stops(template), detail, documentation, template)

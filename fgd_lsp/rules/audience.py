"""Turns what editors do with a construct into a severity and a sentence."""

from typing import NamedTuple

from fgd_lsp.language.constructs import Construct
from fgd_lsp.language.editors import Editor, join_words
from fgd_lsp.language.effects import FAILURE, REMARK, TROUBLE, Support
from fgd_lsp.rules.findings import ERROR, HINT, WARNING

_SEVERITIES = {FAILURE: ERROR, TROUBLE: WARNING, REMARK: HINT}


class Audience(NamedTuple):
    """The editors that a file is checked for, and how they come to read it."""

    editors: tuple[Editor, ...]
    is_detected: bool
    reads_utf8: bool = True  # Otherwise each character is one byte, as limits count them.
    lacks_files: bool = False  # An include was not read, so any name may be declared after all.

    def has(self, *names: str) -> bool:
        if len(self.editors) == 1:
            return self.editors[0].name in names
        return any(editor.name in names for editor in self.editors)

    def minds(self, construct: Construct) -> bool:
        """Lets a rule skip the search for something that would not be reported."""
        if len(self.editors) == 1:
            return bool(construct.support[self.editors[0].name].level)
        return any(construct.support[editor.name].level for editor in self.editors)

    def bytes_of(self, text: str) -> int:
        return len(text.encode("utf-8", "replace")) if self.reads_utf8 else len(text)

    def verdict(self, support: Support, at_most: str | None = None) -> tuple[str, str] | None:
        """The severity, and what to add to the message. None if there is nothing to report."""
        level = 0
        for editor in self.editors:
            level = max(level, support[editor.name].level)
        if not level:
            return None
        if self.is_detected:
            loads_somewhere = any(x.level < FAILURE and x.is_certain for x in support.values())
            if level == FAILURE and not loads_somewhere and at_most is None:
                return ERROR, ""
            editor = self.editors[0]
            effect = f" ({editor.title}, the detected editor, will {support[editor.name].verb})"
            return at_most or _SEVERITIES[min(level, TROUBLE)], effect
        by_verb: dict[str, list[str]] = {}
        for editor in sorted(self.editors, key=lambda editor: -support[editor.name].level):
            if support[editor.name].level:
                by_verb.setdefault(support[editor.name].verb, []).append(editor.title)
        effects = (f"{join_words(titles)} will {verb}" for verb, titles in by_verb.items())
        return _SEVERITIES[level], f" ({'; '.join(effects)})"

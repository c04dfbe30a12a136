"""The edits to one declaration, and the record of a whole conversion that they go into."""

import re

from fgd_lsp.convert.losses import Kind, Loss
from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.constructs import Construct
from fgd_lsp.language.conversion import HAS_PLAINER_SPELLING, WANTS_PLAIN_SPELLING
from fgd_lsp.language.editors import Editor
from fgd_lsp.language.effects import FAILURE, LOSES_CLASS, TROUBLE, WARNS, Support
from fgd_lsp.model.symbols import Place
from fgd_lsp.syntax.lines import line_start
from fgd_lsp.syntax.nodes import Declaration, Edit
from fgd_lsp.syntax.records import Span

_BLANKS = re.compile(r"[ \t]*")
_BLANK_REST = re.compile(r"[ \t]*(?:\r\n?|\n)")
_BLANK_LINE_AT_END = re.compile(r"(?<=\n)[ \t]*\r?\n\Z")
_BLANK_OR_CLOSING = re.compile(r"[ \t]*[\r\n\]]")


class Route:
    """From one editor to another.

    Some edits only spare the mapper a warning. A file in which no edit is required stays as it is.
    """

    def __init__(self, source: Editor, target: Editor, encoding: str) -> None:
        self.source, self.target, self.encoding = source, target, encoding
        self.must_change: set[SourceFile] = set()
        self.losses: dict[tuple[Kind, Place], Loss] = {}  # A snippet is met once for each use.

    def knows(self, editors: frozenset[str]) -> bool:
        return self.target.name in editors or self.source is self.target

    def refuses(self, support: Support) -> bool:
        """Whether the target would fail on a construct, or read it otherwise than the source."""
        effect = support[self.target.name]
        if effect.level == FAILURE or effect is LOSES_CLASS:
            return True
        if effect.level != TROUBLE or effect is WARNS or self.source is self.target:
            return False
        return not effect.is_certain or effect != support[self.source.name]

    def avoids(self, construct: Construct) -> bool:
        is_wary = self.target.name in WANTS_PLAIN_SPELLING and self.source is not self.target
        return self.refuses(construct.support) or (is_wary and construct in HAS_PLAINER_SPELLING)

    def differ_on(self, support: Support) -> bool:
        return support[self.source.name] != support[self.target.name]

    def lose(self, kind: Kind, place: Place, subject: str) -> None:
        self.losses[kind, place] = Loss(kind, place, subject)


class Draft:
    """Spans are those of `declaration`. Edits must not overlap."""

    def __init__(self, route: Route, file: SourceFile, declaration: Declaration) -> None:
        self.route, self.file, self.declaration = route, file, declaration
        self.text = declaration.text
        self.edits: list[Edit] = []

    def require(self) -> None:
        self.route.must_change.add(self.file)

    def must_avoid(self, construct: Construct) -> bool:
        """Ask only on meeting the construct: a yes means that the file cannot stay as it is."""
        is_refused = self.route.avoids(construct)
        if is_refused:
            self.require()
        return is_refused

    def should_avoid(self, construct: Construct) -> bool:
        """For a construct that has a plainer spelling, which is then also used against warnings."""
        route = self.route
        is_minded = construct.support[route.target.name].level and route.source is not route.target
        return self.must_avoid(construct) or bool(is_minded)

    def lose(self, kind: Kind, span: Span, subject: str | None = None) -> None:
        subject = self.text[span[0] : span[1]] if subject is None else subject
        self.route.lose(kind, Place(self.file, self.declaration, span), subject)

    def replace(self, span: Span, text: str) -> None:
        if self.text[span[0] : span[1]] != text:
            self.edits.append(Edit(span, text))

    def insert(self, position: int, text: str) -> None:
        self.replace((position, position), text)

    def remove(self, span: Span) -> None:
        """Also takes the line, if nothing else stands on it. A comment after it stays."""
        start, end = span
        before = self.text[line_start(self.text, start) : start]
        if before.strip():
            start -= len(before) - len(before.rstrip())
            is_glued = self.text[end : end + 1].isalnum()
            self.replace((start, end), " " * is_glued)
        elif rest := _BLANK_REST.match(self.text, end):
            self.replace((start - len(before), rest.end()), "")
        else:
            # One blank stays, which the next removal on this line may take.
            blanks = _BLANKS.match(self.text, end)
            is_comment = blanks and self.text.startswith("//", blanks.end())
            self.replace((start, blanks.end() if blanks and is_comment else end), "")

    def indent_at(self, position: int) -> str:
        blanks = _BLANKS.match(self.text, line_start(self.text, position))
        return blanks[0] if blanks else ""

    def result(self, span: Span | None = None) -> str:
        position, end = span or self.declaration.span
        parts: list[str] = []
        for (first, last), text in sorted(self.edits, key=lambda edit: edit.span):
            if first > position:
                parts.append(self.text[position:first])
            position = max(position, last)
            if text:
                parts.append(text)
            elif parts and self.text[last - 1] == "\n" and _BLANK_OR_CLOSING.match(self.text, last):
                # Lines that went as a group leave no second blank line behind.
                parts[-1] = _BLANK_LINE_AT_END.sub("", parts[-1])
        return "".join(parts) + self.text[position:end]

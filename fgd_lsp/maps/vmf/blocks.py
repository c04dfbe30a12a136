"""The syntax of a VMF: named blocks that hold pairs and other blocks."""

import re
from dataclasses import dataclass, field
from typing import Protocol

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.maps.document import MapDocument, Pair
from fgd_lsp.maps.scanner import BLANK, PAIR, SLICE_CHARACTERS, Scanner
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.wording import quoted

MAX_DEPTH = 100
_INDENT_SAMPLE = 24_000
_LOOK_AHEAD = 240_000

_NAME = r"[A-Za-z_][A-Za-z0-9_]*"
_TRIVIA = rf"(?>(?:{BLANK}+|//[^\r\n]*)*)"
_ITEM = re.compile(rf"(?>{BLANK}*)(?:{PAIR}|({_NAME}){_TRIVIA}\{{|(\}}))")
_VALUE_GROUP, _NAME_GROUP = 2, 3
_SKIP_TRIVIA = re.compile(_TRIVIA)
_QUOTED_OPENER = re.compile(rf'"({_NAME})"{_TRIVIA}\{{')
_NAME_ALONE = re.compile(rf"({_NAME})[ \t]*(?=[\r\n]|\Z)")
# The compiler takes a bare word for a key or a value, though not a bare number.
_WORD_OR_STRING = rf'("[^"\r\n]*"|{_NAME})'
_BARE_PAIR = re.compile(rf"{_WORD_OR_STRING}[ \t]+{_WORD_OR_STRING}(?=[ \t]*(?:[\r\n}}]|//|\Z))")
_INDENTED_PAIR = re.compile(r'[\r\n][ \t]+"')
_BRACE_LINE = re.compile(r"[\r\n]([ \t]*)([{}])")

_TOP = ""
_NAMELESS = "{"
_PARENTS = {
    **dict.fromkeys(("versioninfo", "visgroups", "viewsettings", "world"), (_TOP,)),
    **dict.fromkeys(("cameras", "cordons", "quickhide"), (_TOP,)),
    "cordon": (_TOP, "cordons"),
    "camera": ("cameras",),
    "entity": (_TOP, "hidden"),
    "hidden": (_TOP, "world", "entity"),
    "connections": ("entity", "world"),
    "group": ("world",),
    "solid": ("world", "entity", "hidden"),
    "side": ("solid",),
    "dispinfo": ("side",),
    "editor": ("entity", "world", "solid", "group"),
}


@dataclass(slots=True, eq=False)
class Block:
    name: str
    """In lower case, since block names ignore it."""
    start: int
    parent: "Block | None"
    end: int = 0
    pairs: list[Pair] = field(default_factory=list)
    children: list["Block"] = field(default_factory=list)
    damaged: bool = False
    brush_count: int = 0
    hidden_brush_count: int = 0
    closed_later: bool = False
    """A `}` that lines up with the name has been seen further on."""

    @property
    def head(self) -> Span:
        return self.start, self.start + len(self.name)

    def by_key(self) -> dict[str, Pair]:
        """The pair in effect for each key, in lower case."""
        return {pair.key.lower(): pair for pair in self.pairs}

    def named(self, name: str) -> list["Block"]:
        return [child for child in self.children if child.name == name]


class BlockHandler(Protocol):
    def take_whole(self, name: str, parent: Block, text: str, body: int) -> int:
        """Take in a block of a common shape straight from the text. Return its end, or 0."""

    def close(self, block: Block) -> bool:
        """Take in a finished block, and say whether its parent still needs it."""


class BlockReader(Scanner):
    """Hands each block to the handler as it ends.

    Braces are believed unless `repair` is set. A file whose braces turn out not to balance is
    read again with it, and then indentation and the usual nesting show where the slip is.
    """

    def __init__(
        self, text: str, document: MapDocument, handler: BlockHandler, *, repair: bool
    ) -> None:
        super().__init__(text, document)
        self._handler = handler
        self._repair = repair
        self._top = self._block = Block(_TOP, 0, None)
        self._depth = 0
        self._astray = False
        self._indented = _INDENTED_PAIR.search(text, 0, _INDENT_SAMPLE) is not None

    def read(self) -> Sliced[bool]:
        """Read the text, and say whether it was read to the end without needing repair."""
        while self.position < self.end:
            if not self._read_slice():
                return False
            yield
        if self._depth and not self._repair and self.end:
            return False
        if self._depth:
            self.document.truncated = True
            name = quoted(self._block.name)
            self.error_at_end(
                self._block.head, f"the file ends inside this {name}: `}}` is missing"
            )
        while self._depth:
            self._block.damaged = True
            self._close(len(self.text))
        return True

    def _read_slice(self) -> bool:
        text, match_item, repair = self.text, _ITEM.match, self._repair
        take_whole = self._handler.take_whole
        position = self.position
        pause = position + SLICE_CHARACTERS
        while position < pause and position < self.end:
            match = match_item(text, position)
            if match is None:
                self.position = position
                self._read_unusual()
                position = self.position
                continue
            position = match.end()
            kind = match.lastindex
            if kind == _VALUE_GROUP:
                start = match.start(1)
                pair = Pair(match[1], match[2], start, match.start(2) - start)
                if repair or not self._depth:
                    self._add(pair)
                else:
                    self._block.pairs.append(pair)
            elif kind == _NAME_GROUP:
                name = match[3].lower()
                if not repair and (end := take_whole(name, self._block, text, position)):
                    position = end
                else:
                    self._open(name, match.start(3))
            elif repair:
                self._close_with_care(position - 1)
            elif self._depth:
                self._close(position)
            else:
                return False
        self.position = position
        return True

    def error(self, span: Span, message: str) -> None:
        super().error(span, message)
        self._block.damaged = True

    def _read_unusual(self) -> None:
        text = self.text
        start = self.position
        self.position = self._after_trivia(start)
        if self.position > start or self.skip_foreign_text():
            return
        if match := _QUOTED_OPENER.match(text, start):
            self.position = match.end()
            self._open(match[1].lower(), match.start(1))
        elif text[start] == "{":
            self.position += 1
            self._open_nameless(start)
        elif (match := _NAME_ALONE.match(text, start)) and self._opens_block(match):
            self.position = match.end()
            self._open(match[1].lower(), start)
            self.error(match.span(1), f"expected `{{` after {quoted(match[1])}")
        elif pair := self.read_unusual_pair():
            if "\r" in pair.value:
                self.error(pair.key_span, f"the value of {quoted(pair.key)} must stay on one line")
            self._add(pair)
        elif self._depth and (match := _BARE_PAIR.match(text, start)):
            self.position = match.end()
            key_start = match.start(1) + match[1].startswith('"')
            value_start = match.start(2) + match[2].startswith('"')
            key, value = match[1].strip('"'), match[2].strip('"')
            self._add(Pair(key, value, key_start, value_start - key_start))
        else:
            self._read_slip()

    def _read_slip(self) -> None:
        line = self.rest_of_line() if self.text[self.position] != '"' else ""
        expected = '`"key" "value"` or a block' if self._depth else "a block such as `entity`"
        pair = self.read_faulty_line(expected)
        if pair and self._depth:
            self._block.pairs.append(pair)
        elif (name := re.match(_NAME, line)) and (brace := self._brace_after_line()):
            # The line was a block's name with something after it, such as a no-break space.
            self._open(name.group().lower(), self.position - len(line.rstrip("} \t")))
            self._block.damaged = True
            self.position = brace

    def _brace_after_line(self) -> int:
        """Where the `{` that belongs to the faulty line ends, or 0."""
        if self.text[self.position - 1] == "{":
            return self.position
        brace = self._after_trivia(self.position)
        return brace + 1 if self.text.startswith("{", brace) else 0

    def _opens_block(self, name: re.Match[str]) -> bool:
        """Whether a word alone on its line is a block that lost its `{`, or only a stray word."""
        if name[1].lower() in _PARENTS:
            return True
        indent = self._indent(name.start())
        inner = self._indent(self._after_trivia(name.end()))
        if indent is None or inner is None or inner <= indent:
            return False
        is_inside = not self._depth or indent > (self._indent(self._block.start) or 0)
        return is_inside and self._closer_follows(name.end(), indent)

    def _after_trivia(self, offset: int) -> int:
        trivia = _SKIP_TRIVIA.match(self.text, offset)
        return trivia.end() if trivia else offset

    def _open_nameless(self, start: int) -> None:
        follows_brace = self.text[max(start - 2 * MAX_DEPTH, 0) : start].rstrip().endswith("{")
        is_deeper = (self._indent(start) or 0) > (self._indent(self._block.start) or 0)
        if self._depth and follows_brace and not is_deeper:
            self.error((start, start + 1), "this `{` is one too many")
            return
        self._open(_NAMELESS, start)
        self.error((start, start + 1), "this block needs a name, such as `entity`, before its `{`")

    def _add(self, pair: Pair) -> None:
        if self._repair:
            self._close_outdented(pair.start - 1, is_closer=False)
        if self._depth:
            self._block.pairs.append(pair)
        else:
            self._stray(pair.key_span, f"{quoted(pair.key)} is outside every block")

    def _stray(self, span: Span, message: str) -> None:
        """After a `}` too many, the rest of its block lies at the top level. That is one slip."""
        if not self._astray:
            self.error(span, message)
        self._astray = True

    def _open(self, name: str, start: int) -> None:
        if self._repair:
            self._close_outdented(start, is_closer=False)
            self._close_until_parent_of(name, start)
        if self._depth == MAX_DEPTH:
            self.error((start, start + 1), f"blocks are nested more than {MAX_DEPTH} deep")
            self.document.truncated = True
            self.end = 0
            return
        if not self._depth and _TOP in _PARENTS.get(name, ()):
            self._astray = False
        self._block = Block(name, start, self._block)
        self._depth += 1

    def _close(self, end: int) -> None:
        block = self._block
        block.end = end
        if block.name == _NAMELESS and (classname := block.by_key().get("classname")):
            block.name = "world" if classname.value == "worldspawn" else "entity"
        self._block = parent = block.parent or self._top
        self._depth -= 1
        if block.damaged:
            parent.damaged = True
        if self._handler.close(block) and self._depth:
            parent.children.append(block)

    def _close_unclosed(self, offset: int) -> None:
        self.error(self._block.head, f"this {quoted(self._block.name)} has no closing `}}`")
        self._close(offset - 1)

    def _close_with_care(self, offset: int) -> None:
        self._close_outdented(offset, is_closer=True)
        span = (offset, offset + 1)
        if not self._depth:
            self._stray(span, "this `}` closes nothing")
            return
        indent, expected = self._indent(offset), self._indent(self._block.start)
        too_deep = indent is not None and expected is not None and indent > expected
        if too_deep and self._is_closed_later(offset):
            self.error(span, "this `}` is one too many")
        else:
            self._close(offset + 1)

    def _close_outdented(self, offset: int, *, is_closer: bool) -> None:
        """Close each block that the item at the offset is, by its indentation, no part of."""
        indent = self._indent(offset)
        while self._depth and indent is not None:
            block = self._block
            own = self._indent(block.start)
            if own is None or indent + is_closer > own or not self._is_indented(block, own):
                return
            if self._is_closed_later(offset):
                return
            self._close_unclosed(offset)

    def _close_until_parent_of(self, name: str, offset: int) -> None:
        parents = _PARENTS.get(name)
        ancestor: Block | None = self._block
        while parents and ancestor and ancestor.name not in parents:
            # What a block of some other tool may hold is not known.
            ancestor = ancestor.parent if ancestor.name in _PARENTS or ancestor.pairs else None
        while parents and ancestor and self._block is not ancestor:
            self._close_unclosed(offset)

    def _is_indented(self, block: Block, own: int) -> bool:
        first = block.pairs[0].start - 1 if block.pairs else None
        return self._indented and (first is None or (self._indent(first) or 0) > own)

    def _is_closed_later(self, offset: int) -> bool:
        block = self._block
        if not block.closed_later:
            block.closed_later = self._closer_follows(offset, self._indent(block.start) or 0)
        return block.closed_later

    def _closer_follows(self, offset: int, indent: int) -> bool:
        """Whether the next brace that is indented no deeper is a `}` at exactly this depth."""
        # The bound keeps a file of nothing but slips from being searched once for each.
        start, end = max(offset - indent - 1, 0), offset + _LOOK_AHEAD
        for brace in _BRACE_LINE.finditer(self.text, start, end):
            if len(brace[1]) <= indent:
                return len(brace[1]) == indent and brace[2] == "}"
        return end < len(self.text)

    def _indent(self, offset: int) -> int | None:
        """How far the offset is indented, or None if it is not first on its line."""
        before = self.text[max(offset - 2 * MAX_DEPTH, 0) : offset]
        kept = before.rstrip(" \t")
        return len(before) - len(kept) if kept[-1:] in "\r\n" else None

"""Between offsets and LSP positions, whose columns count the units that the client chose."""

from lsprotocol import types

from fgd_lsp.files.source import SourceFile
from fgd_lsp.syntax.nodes import Edit
from fgd_lsp.syntax.records import Span

UTF8, UTF16, UTF32 = "utf-8", "utf-16", "utf-32"


class Positions:
    def __init__(self, encoding: str = UTF16, reads_latin1: bool = False) -> None:
        self.encoding = encoding
        # The client opens whatever is not Unicode as Latin-1, in which some characters of the real
        # code page have another width. An edit to an unopened file must count as the client will.
        self._reads_latin1 = reads_latin1

    def width(self, text: str) -> int:
        """How many columns a text takes."""
        if self.encoding == UTF32 or text.isascii():
            return len(text)
        if self.encoding == UTF8:
            return len(text.encode("utf-8", "replace"))  # A stray byte counts as the one it is.
        return len(text.encode("utf-16-le", "surrogatepass")) // 2

    def offset(self, file: SourceFile, position: types.Position) -> int:
        """A column past the end of its line means that end; a line past the last, the text's."""
        lines = file.lines
        start = lines.start_of(position.line)
        # No character is narrower than one column.
        before = file.text[start : min(start + position.character, lines.end_of(position.line))]
        if self.width(before) <= position.character:
            return start + len(before)
        codec, size = ("utf-8", 1) if self.encoding == UTF8 else ("utf-16-le", 2)
        kept = before.encode(codec, "replace")[: position.character * size]
        return start + len(kept.decode(codec, "ignore"))

    def span(self, file: SourceFile, range_: types.Range) -> Span:
        start, end = self.offset(file, range_.start), self.offset(file, range_.end)
        return min(start, end), max(start, end)

    def line_and_column(self, file: SourceFile, offset: int) -> tuple[int, int]:
        text = file.text
        offset = min(max(offset, 0), len(text))
        if offset and text[offset - 1 : offset + 1] == "\r\n":
            offset -= 1  # No position lies inside a line break.
        line, column = file.lines.position(offset)
        before = text[offset - column : offset]
        if self._reads_latin1 and not (file.is_open or file.encoding.name.startswith("utf")):
            before = before.encode(file.encoding.name, "surrogateescape").decode("latin-1")
        return line, self.width(before)

    def position(self, file: SourceFile, offset: int) -> types.Position:
        return types.Position(*self.line_and_column(file, offset))

    def range(self, file: SourceFile, span: Span) -> types.Range:
        return types.Range(self.position(file, span[0]), self.position(file, span[1]))

    def plain_range(self, file: SourceFile, span: Span) -> dict[str, dict[str, int]]:
        """A range as JSON, for replies so long that lsprotocol's objects would be slow."""
        line, column = self.line_and_column(file, span[0])
        end_line, end_column = self.line_and_column(file, span[1])
        return {
            "start": {"line": line, "character": column},
            "end": {"line": end_line, "character": end_column},
        }

    def text_edit(self, file: SourceFile, edit: Edit) -> types.TextEdit:
        return types.TextEdit(self.range(file, edit.span), edit.text)

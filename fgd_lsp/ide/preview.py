"""The class at the cursor, as the mapper will see it."""

from collections.abc import Callable
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.entity_view.heading import name_of
from fgd_lsp.ide.entity_view.markup import escape
from fgd_lsp.ide.entity_view.view import EntityView, rows_of, view_style
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, Place
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.decoding import printable
from fgd_lsp.syntax.lines import line_end, spans_lines

# From a file and an offset to the URI, line and character that the client knows them by.
Locate = Callable[[SourceFile, int], tuple[str, int, int]]


class Preview(NamedTuple):
    name: str
    html: str
    css: str


def preview(workspace: Workspace, file: SourceFile, offset: int, locate: Locate) -> Preview | None:
    scope = workspace.scope_of(file)
    symbol = _class_at(scope, file, offset)
    if symbol is None:
        return None
    html = EntityView(scope, _Jumps(locate)).render(symbol, rows_of(scope, symbol))
    return Preview(printable(name_of(symbol)), html, view_style())


def _class_at(scope: Scope, file: SourceFile, offset: int) -> ClassSymbol | None:
    """The cursor may stand anywhere on the class's lines."""
    document = file.document
    node = document.declaration_at(offset)
    if node is None or spans_lines(file.text, node.locate(node.span)[1], offset):
        node = document.declaration_at(line_end(file.text, offset))
    symbol = scope.symbol_of.get(node) if node else None
    if symbol is None:
        return None
    # A class that is still being typed has no end yet.
    end = symbol.node.locate(symbol.node.span)[1]
    if symbol.node.body_end and spans_lines(file.text, end, offset):
        return None
    amended = scope.find_class(symbol.name)
    return amended if amended and amended.original is symbol.original else symbol


class _Jumps:
    def __init__(self, locate: Locate) -> None:
        self._locate = locate

    def to_place(self, place: Place) -> str:
        uri, line, character = self._locate(place.file, place.span[0])
        return (
            f' data-uri="{escape(uri)}" data-line="{line}" data-character="{character}"'
            ' tabindex="0"'
        )

    def to_class(self, symbol: ClassSymbol) -> str:
        return self.to_place(symbol.place)

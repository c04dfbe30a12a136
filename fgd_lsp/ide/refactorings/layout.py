"""What refactorings share: their result, and the class that they work on."""

from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.directives import DATA
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.nodes import Edit


class Refactoring(NamedTuple):
    title: str
    edits: list[Edit]  # In the file of the request. They do not overlap.


def class_around(scope: Scope, file: SourceFile, offset: int) -> ClassSymbol | None:
    node = file.document.declaration_at(offset)
    symbol = scope.symbol_of.get(node) if node else None
    if symbol is None or symbol.role == DATA or offset > symbol.node.locate(symbol.node.span)[1]:
        return None
    return symbol

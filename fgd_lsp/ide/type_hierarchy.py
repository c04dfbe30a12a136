"""The bases of a class, and the classes that are based on it."""

from collections.abc import Generator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.ide.cursor import class_of, cursor_at
from fgd_lsp.ide.loads import related_scopes
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.nodes import Declaration


def class_at(scope: Scope, file: SourceFile, offset: int) -> ClassSymbol | None:
    """The class that is named at the cursor, or else the one around it."""
    cursor = cursor_at(file, offset)
    symbol = class_of(scope, cursor) if cursor else None
    node = file.document.declaration_at(offset)
    if symbol is None and node is not None and offset <= node.locate(node.span)[1]:
        symbol = scope.symbol_of.get(node)
    return symbol.original if symbol else None


def find_again(scope: Scope, file: SourceFile, name: str, offset: int) -> ClassSymbol | None:
    """A class that was shown earlier, although edits may have moved it since."""
    namesakes = [x for x in scope.symbols if x.name == name and x.file is file and not x.amends]
    return min(namesakes, key=lambda x: abs(x.place.span[0] - offset), default=None)


def supertypes(scope: Scope, symbol: ClassSymbol) -> list[ClassSymbol]:
    """In the order written, and then those that an `@ExtendClass` adds."""
    amendments = [x for x in scope.symbols if x.amends and x.original is symbol]
    bases = (base.original for part in (symbol, *amendments) for base in part.bases if base)
    return list(dict.fromkeys(bases))


def subtypes(workspace: Workspace, symbol: ClassSymbol) -> Generator[None, None, list[ClassSymbol]]:
    """In every game that loads the class."""
    found: dict[Declaration, ClassSymbol] = {}
    for scope in (yield from related_scopes(workspace, symbol.file)):
        if symbol.node in scope.symbol_of:
            for child in scope.children.get(scope.symbol_of[symbol.node], ()):
                found.setdefault(child.original.node, child.original)
    return list(found.values())

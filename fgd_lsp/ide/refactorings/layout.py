"""What refactorings share: their result, and fitting new text to the text around it."""

import re
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.directives import DATA
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.lines import line_start
from fgd_lsp.syntax.nodes import ClassDeclaration, Edit

_INDENT = re.compile(r"[ \t]*")
_INDENTED_LINE = re.compile(r"[\r\n]([ \t]+)[A-Za-z_]")


class Refactoring(NamedTuple):
    title: str
    edits: list[Edit]  # In the file of the request. They do not overlap.


def class_around(scope: Scope, file: SourceFile, offset: int) -> ClassSymbol | None:
    node = file.document.declaration_at(offset)
    symbol = scope.symbol_of.get(node) if node else None
    if symbol is None or symbol.role == DATA or offset > symbol.node.locate(symbol.node.span)[1]:
        return None
    return symbol


def starts_line(text: str, offset: int) -> bool:
    return not text[line_start(text, offset) : offset].strip(" \t\ufeff")


def indent_at(text: str, offset: int) -> str:
    match = _INDENT.match(text, line_start(text, offset))
    return match[0] if match else ""


def member_indent(file: SourceFile, node: ClassDeclaration) -> str:
    """That of the class's first member, else the file's, else a tab."""
    for member in node.members[:1]:
        if starts_line(node.text, member.span[0]):
            return indent_at(node.text, member.span[0])
    match = _INDENTED_LINE.search(file.text)
    return match[1] if match else "\t"

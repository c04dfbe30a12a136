"""Fits a new member to the text around it."""

import re

from fgd_lsp.files.source import SourceFile
from fgd_lsp.syntax.lines import line_start
from fgd_lsp.syntax.nodes import ClassDeclaration
from fgd_lsp.syntax.records import Span

_INDENT = re.compile(r"[ \t]*")
_INDENTED_LINE = re.compile(r"[\r\n]([ \t]+)[A-Za-z_]")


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


def end_of_body(node: ClassDeclaration) -> tuple[Span, str, str]:
    """Where a last member goes, with the line breaks that it needs before and after it."""
    text, close = node.text, (node.body_end or node.span)[0]
    if starts_line(text, close):
        start = line_start(text, close)
        return (start, start), "", "\n"
    return (len(text[:close].rstrip(" \t")), close), "\n", "\n"

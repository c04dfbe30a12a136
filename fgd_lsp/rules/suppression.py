"""`// fgd-lsp: ignore[rule]` comments, and the fixes that write them."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fgd_lsp.files.source import CONFIGURATION, FGD, SourceFile
from fgd_lsp.rules.findings import Diagnostic, Fix
from fgd_lsp.syntax.lines import LineIndex, line_break_of
from fgd_lsp.syntax.nodes import Edit
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import COMMENT, tokenize

_MARK = re.compile("fgd-lsp:")
_COMMENT = re.compile(r"fgd-lsp:[ \t]*ignore(-file)?[ \t]*\[([^\]\r\n]*)\]")


class Suppression(NamedTuple):
    rule: str
    span: Span  # Of the rule's name in the comment.
    lines: range
    is_file_wide: bool


def suppressions_in(file: SourceFile) -> Iterator[Suppression]:
    for match in _COMMENT.finditer(file.text) if file.search(_MARK) else ():
        lines = file.lines
        line = lines.line_of(match.start())
        tokens = list(tokenize(file.text, lines.start_of(line), match.start()))
        if tokens and tokens[-1].kind == COMMENT:
            covered = None if match[1] else _covered(lines, line, is_alone=len(tokens) == 1)
            for name in re.compile(r"[^\s,]+").finditer(file.text, *match.span(2)):
                yield Suppression(name[0], name.span(), covered or range(len(lines)), not covered)


def _covered(lines: LineIndex, line: int, is_alone: bool) -> range | None:
    """None for the whole file."""
    if not is_alone:
        return range(line, line + 1)
    first = line + 1
    while lines.line_text(first).lstrip().startswith("//"):
        first += 1
    if not lines.line_text(first).strip() and _is_header(lines, line):
        return None
    last = first
    while last + 1 < len(lines) and _continues(lines, last + 1):
        last += 1
    return range(line, last + 1)


def _is_header(lines: LineIndex, line: int) -> bool:
    return all(lines.line_text(before).lstrip()[:2] in ("", "//") for before in range(line))


def _continues(lines: LineIndex, line: int) -> bool:
    """Whether a line goes on with the entry of the line before it."""
    before = lines.line_text(line - 1).strip()
    is_open = before.endswith(("+", ":")) and not before.startswith("//")
    return is_open or lines.line_text(line).lstrip()[:1] == "+"


def unsuppressed(
    file: SourceFile, diagnostics: list[Diagnostic], suppressions: Iterable[Suppression]
) -> list[Diagnostic]:
    silenced: dict[str, list[range]] = {}
    for suppression in suppressions if diagnostics else ():
        silenced.setdefault(suppression.rule, []).append(suppression.lines)
    return [
        diagnostic
        for diagnostic in diagnostics
        if not any(
            file.lines.line_of(diagnostic.span[0]) in lines
            for lines in silenced.get(diagnostic.code, ())
        )
    ]


def silencing_fixes(file: SourceFile, diagnostic: Diagnostic) -> list[Fix]:
    """For a line and for the file. Offered after a diagnostic's own fixes."""
    # Hiding a syntax error would only put off learning that the file does not load.
    if file.kind == CONFIGURATION or diagnostic.code.endswith("syntax-error"):
        return []
    lines, code, line_break = file.lines, diagnostic.code, line_break_of(file.text)
    whole = Edit((0, 0), f"// fgd-lsp: ignore-file[{code}]{line_break}")
    fixes = [Fix(f"Ignore `{code}` in this file", (whole,))]
    line = lines.line_of(diagnostic.span[0])
    # A comment between `+` and its string would make TrenchBroom refuse the file.
    while line and _continues(lines, line):
        line -= 1
    start = lines.start_of(line)
    if file.kind == FGD:
        tokens = tokenize(file.text, file.document.section_start(start), start)
        if any(token.end > start for token in tokens):
            return fixes  # The line starts inside a string.
    source = lines.line_text(line)
    indent = source[: len(source) - len(source.lstrip(" \t"))]
    edit = Edit((start, start), f"{indent}// fgd-lsp: ignore[{code}]{line_break}")
    return [Fix(f"Ignore `{code}` on this line", (edit,)), *fixes]

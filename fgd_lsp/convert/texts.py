"""Labels, help texts and values: quoted, joined, split and cut as the target needs them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.convert import losses
from fgd_lsp.convert.characters import encodable, fitting_start
from fgd_lsp.convert.draft import Draft, Route
from fgd_lsp.language import constructs
from fgd_lsp.language.conversion import ESCAPES, MAX_PIECE
from fgd_lsp.model.symbols import ClassSymbol, find_snippets
from fgd_lsp.syntax.members import Node
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import STRING
from fgd_lsp.syntax.values import as_integer, pieces, unquote

_STRING = r'"[ !#-\[\]-~\t]*"'
_JOIN = r"[ \t]*(?:\+\s*|\r?\n[ \t]*\+[ \t]*)"
_PLAIN_VALUE = re.compile(_STRING)
_PLAIN_TEXT = re.compile(f"{_STRING}(?:{_JOIN}{_STRING})*")
_PLAIN_JOIN = re.compile(_JOIN)
_COMMENT = re.compile(r"//[^\r\n]*")
_LINE_BREAK = re.compile(r"\r\n?|\n")
_MAX_SNIPPET_DEPTH = 8


class Piece(NamedTuple):
    join: str  # What stands between the piece before and this one.
    text: str  # As written, without its quotes.


def rewrite_text(draft: Draft, symbol: ClassSymbol, owner: Node, part: str, limit: int) -> None:
    """For a field in which every editor takes `+`."""
    source = owner.record[part]
    if not source or (len(source) <= min(limit, MAX_PIECE) and _PLAIN_TEXT.fullmatch(source)):
        return
    span = owner.record.span(part)
    next_line = f" +\n{draft.indent_at(span[0])}\t"
    found = _readable(draft, span, list(_pieces(draft, symbol, source)), is_value=False)
    if any("\n" in piece.text or "\r" in piece.text for piece in found):
        found = _without_line_breaks(draft, found, next_line)
    found = _cut(draft, span, found, limit)
    if draft.route.refuses(constructs.TEXT_TOO_LONG.support):
        found = [short for piece in found for short in _split(draft.route, piece, next_line)]
    draft.replace(span, "".join(f'{piece.join}"{piece.text}"' for piece in found))


def value_text(draft: Draft, symbol: ClassSymbol, source: str, span: Span) -> str | None:
    """A default, a choice's value or a path, for one pair of quotes. None if it is too long."""
    if len(source) <= constructs.MAX_VALUE and _PLAIN_VALUE.fullmatch(source):
        return source[1:-1]
    found = list(_pieces(draft, symbol, source, is_value=True))
    if len(found) > 1:
        draft.must_avoid(constructs.JOINED_VALUE)
    text = "".join(piece.text for piece in _readable(draft, span, found, is_value=True))
    if _LINE_BREAK.search(text) and _minds_line_breaks(draft, text):
        text = _LINE_BREAK.sub(r"\\n", text)
    fits = fitting_start(draft.route, text, constructs.MAX_VALUE) == text
    return text if fits or not draft.must_avoid(constructs.TEXT_TOO_LONG) else None


def _pieces(
    draft: Draft, symbol: ClassSymbol, source: str, is_value: bool = False, depth: int = 0
) -> Iterator[Piece]:
    position = 0
    found = pieces(source)
    if not found or "+" in source[: found[0][0].start] + source[found[-1][0].end :]:
        draft.must_avoid(constructs.SPARE_PLUS)
    for token, is_snippet in found:
        gap = re.sub(r"(?i)#snippet[ \t]*\Z", "", source[position : token.start])
        join = _join(draft, gap) if position else ""
        position = token.end
        if is_snippet:
            draft.require()
            snippets = find_snippets(
                symbol.snippets, "description", unquote(token.text), draft.file
            )
            text = snippets[-1].node.record["Description"] if snippets else None
            if text and depth < _MAX_SNIPPET_DEPTH:
                first, *rest = _pieces(draft, symbol, text, is_value, depth + 1)
                yield from (first._replace(join=join), *rest)
            else:
                yield Piece(join, "")
        elif token.kind == STRING:
            yield Piece(join, token.text[1:-1])
        else:
            if len(found) > 1:
                draft.require()  # Only srctools joins a bare word.
            if not is_value:
                is_number = as_integer(token.text) is not None
                draft.must_avoid(
                    constructs.BARE_INTEGER_TEXT if is_number else constructs.BARE_WORD
                )
            yield Piece(join, token.text)
    if not found:
        yield Piece("", "")


def _join(draft: Draft, gap: str) -> str:
    """The `+` goes before or after any comments, whichever the target takes."""
    if _PLAIN_JOIN.fullmatch(gap):
        return gap
    comments = _COMMENT.findall(gap)
    code = _COMMENT.sub("", gap)
    if code.count("+") != 1:
        draft.must_avoid(constructs.SPARE_PLUS)
    if "//" in gap.partition("+")[2]:
        draft.must_avoid(constructs.COMMENT_AFTER_PLUS)
    if "\n" in code.partition("+")[0]:
        draft.must_avoid(constructs.LINE_LAYOUT)
    if "\n" not in gap:
        return " + "
    indent = code.rpartition("\n")[2].partition("+")[0]
    lines = f"\n{indent}".join(comments) + f"\n{indent}"
    is_last = draft.route.refuses(constructs.COMMENT_AFTER_PLUS.support)
    return f" {lines}+ " if is_last else f" + {lines}"


def _readable(draft: Draft, span: Span, found: list[Piece], is_value: bool) -> list[Piece]:
    result = []
    for join, text in found:
        if "\\" in text:
            text = _with_known_escapes(draft, span, text, is_value)
        if (plain := encodable(draft.route, text)) != text:
            draft.require()
            draft.lose(losses.CHARACTER, span)
        result.append(Piece(join, plain))
    return result


def _with_known_escapes(draft: Draft, span: Span, text: str, is_value: bool) -> str:
    route = draft.route
    if '\\"' in text and draft.must_avoid(constructs.ESCAPED_QUOTE):
        draft.lose(losses.QUOTE, span)
        text = text.replace('\\"', "'")
    row = constructs.BACKSLASH.support
    loses_all = row[route.target.name].level and route.differ_on(row)
    meant = ESCAPES.get(route.source.name, "")
    misread = set(ESCAPES.get(route.target.name, "")).symmetric_difference(meant)

    def readable(match: re.Match[str]) -> str:
        letter = match[1]
        if letter == '"' or (letter == "n" and not (is_value and loses_all)):
            return match[0]
        is_unsafe_end = not letter and route.refuses(constructs.TRAILING_BACKSLASH.support)
        if not (loses_all or letter in misread or is_unsafe_end):
            return match[0]
        draft.require()
        draft.lose(losses.BACKSLASH, span)
        return "/" + letter.strip("\\")

    return re.sub(r"(?s)\\(.?)", readable, text)


def _minds_line_breaks(draft: Draft, text: str) -> bool:
    """Also where lines end in LF, since Git on Windows makes that CRLF."""
    if "\r" in text:
        return draft.must_avoid(constructs.STRING_OVER_CRLF)
    return draft.route.refuses(constructs.STRING_OVER_CRLF.support)


def _without_line_breaks(draft: Draft, found: list[Piece], next_line: str) -> list[Piece]:
    if not _minds_line_breaks(draft, "".join(piece.text for piece in found)):
        return found
    result = []
    for join, text in found:
        *lines, last = _LINE_BREAK.split(text)
        for line in lines:
            result.append(Piece(join, line + "\\n"))
            join = next_line
        if last or not lines:
            result.append(Piece(join, last))
    return result


def _cut(draft: Draft, span: Span, found: list[Piece], limit: int) -> list[Piece]:
    whole = "".join(piece.text for piece in found)
    start = fitting_start(draft.route, whole, limit)
    if start == whole or not draft.must_avoid(constructs.TEXT_TOO_LONG):
        return found
    draft.lose(losses.TEXT_END, span)
    room = len(start.rstrip())
    kept: list[Piece] = []
    for join, text in found:
        if room > 0 or not kept:
            kept.append(Piece(join, text[: max(room, 0)]))
        room -= len(text)
    return kept


def _split(route: Route, piece: Piece, next_line: str) -> Iterator[Piece]:
    join, text = piece
    # An escape takes two bytes of a piece, which `fitting_start` counts as one.
    while len(text) > MAX_PIECE:
        escapes = min(text.count("\\", 0, MAX_PIECE), MAX_PIECE // 2)
        start = fitting_start(route, text, MAX_PIECE - escapes)
        yield Piece(join, start)
        join, text = next_line, text[len(start) :]
    yield Piece(join, text)

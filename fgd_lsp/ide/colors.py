"""The colours written in a file, and how to write another in the place of one."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.editors import TRENCHBROOM, Editor
from fgd_lsp.language.helpers import HELPERS
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.members import KEY, Member
from fgd_lsp.syntax.nodes import Declaration, Helper
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import code_tokens

_NUMBER = r"(?:[0-9]{1,9}(?:\.[0-9]*)?|\.[0-9]+)"
_GAP = r"[ \t,]+"
_THREE = re.compile(rf"{_NUMBER}(?:{_GAP}{_NUMBER}){{2}}(?![\w.])")
_FOUR = re.compile(rf"{_NUMBER}(?:{_GAP}{_NUMBER}){{3}}(?![\w.])")
_OPENING_QUOTE = re.compile(r'"[ \t]*')
# What stands for full intensity.
_BYTE, _UNIT, _BY_EDITOR = 255, 1, 0
_SCALES = {"color255": _BYTE, "color255alpha": _BYTE, "color1": _UNIT}


class Color(NamedTuple):
    """Each from 0 to 1."""

    red: float
    green: float
    blue: float
    alpha: float = 1.0


class Swatch(NamedTuple):
    span: Span  # The numbers of the colour alone, so a brightness after them is never touched.
    color: Color
    scale: int


def full_intensity(numbers: list[str], editor: Editor) -> int:
    """The scale of a `color()`. TrenchBroom takes 0 to 1 wherever all three numbers allow it."""
    may_be_shares = editor is TRENCHBROOM or any("." in number for number in numbers)
    return _UNIT if may_be_shares and max(map(float, numbers)) <= 1 else _BYTE


def swatches(workspace: Workspace, file: SourceFile) -> list[Swatch]:
    editor = workspace.scope_of(file).editors[0]
    found = []
    for node in file.document.declarations:
        if "colors" not in node.memo:
            node.memo["colors"] = list(_written_colors(node))
        for match, scale in node.memo["colors"]:
            words = re.split(_GAP, match[0])
            numbers = [float(word) for word in words]
            if scale == _BY_EDITOR:
                scale = full_intensity(words, editor)
            elif max(numbers) > 1:
                scale = _BYTE
            if max(numbers) <= _BYTE:
                color = Color(*(number / scale for number in numbers))
                found.append(Swatch(node.locate(match.span()), color, scale))
    return found


def respell(workspace: Workspace, file: SourceFile, span: Span, color: Color) -> str:
    """The text for a new colour at `span`, on the scale and with the spacing of the old one."""
    around = (x for x in swatches(workspace, file) if x.span[0] <= span[0] <= x.span[1])
    old = next(around, None)
    gaps = re.findall(_GAP, file.text[slice(*old.span)]) if old else [" ", " "]
    words: list[str] = []
    for channel, gap in zip(color, ["", *gaps], strict=False):
        share = min(max(channel, 0.0), 1.0)
        is_unit = old is not None and old.scale == _UNIT
        words += gap, f"{round(share, 3):g}" if is_unit else str(round(share * _BYTE))
    return "".join(words)


def _written_colors(node: Declaration) -> Iterator[tuple[re.Match[str], int]]:
    starts = [start for helper in node.helpers for start in _in_helper(helper)]
    if node.directive == "colorvar":
        tokens = list(code_tokens(node.text, *node.span))
        starts += [(x.start, _BYTE) for i, x in enumerate(tokens) if tokens[i - 1].text == "="]
    for start, scale in starts:
        if match := _THREE.match(node.text, start):
            yield match, scale
    for member in node.members:
        if member.type in _SCALES and member.kind == KEY and (match := _in_default(member)):
            yield match, _SCALES[member.type]


def _in_helper(helper: Helper) -> Iterator[tuple[int, int]]:
    parameters = HELPERS[helper.name].parameters if helper.name in HELPERS else []
    if "red" in parameters and len(helper.arguments) > parameters.index("red"):
        start = helper.arguments[parameters.index("red")].span[0]
        yield start, _BY_EDITOR if helper.name == "color" else _BYTE


def _in_default(member: Member) -> re.Match[str] | None:
    text, span = member.record.string, member.span_of("Default")
    quote = _OPENING_QUOTE.match(text, span[0]) if span else None
    if quote is None:
        return None
    with_alpha = _FOUR.match(text, quote.end()) if member.type == "color255alpha" else None
    return with_alpha or _THREE.match(text, quote.end())

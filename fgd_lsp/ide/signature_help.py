"""The arguments of the helper, or the colon-separated fields of the entry, that is being typed."""

from itertools import pairwise
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.helpers import HELPERS, KEY_MARK, HelperInfo
from fgd_lsp.syntax.lines import spans_lines
from fgd_lsp.syntax.members import KEY, Member
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration, Helper, Snippet
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.tokens import COMMENT, Token, tokenize


class Parameter(NamedTuple):
    span: Span  # In the signature's label.
    help: str  # Markdown, as is the summary.


class Signature(NamedTuple):
    label: str
    summary: str
    parameters: list[Parameter]
    active: int  # Past the last parameter if there are too many arguments.


class _Form(NamedTuple):
    label: str
    fields: dict[str, str]  # Each name occurs in the label, in this order.


_HELP = "The text that the editor shows on request."
_KEY = _Form(
    'name(type) : "Label" : default : "Help"',
    {
        "name(type)": "The name that maps store, and the kind of value it takes.",
        '"Label"': "What the property dialog calls this key.",
        "default": "The starting value. For a help text without one, write `: :`.",
        '"Help"': _HELP,
    },
)
_FLAG = _Form(
    'bit : "Label" : on : "Help"',
    {
        "bit": "A power of two: 1, 2, 4, 8 and so on.",
        '"Label"': "The text beside the check box.",
        "on": "1 if the box starts ticked, otherwise 0.",
        '"Help"': f"{_HELP} Hammer does not accept one on a flag.",
    },
)
_CHOICE = _Form(
    'value : "Label" : "Help"',
    {
        "value": "What the map stores. Anything but a whole number needs quotes.",
        '"Label"': "The text in the drop-down.",
        '"Help"': f"{_HELP} Only J.A.C.K. accepts one on a choice.",
    },
)
_CLASS = _Form(
    '= classname : "Description"',
    {"classname": "The name that maps store.", '"Description"': _HELP},
)


def signature_at(file: SourceFile, offset: int) -> Signature | None:
    node = file.document.declaration_at(offset)
    if node is None:
        return None
    position = offset - node.offset
    member = next((x for x in reversed(node.members) if x.record.start() <= position), None)
    tokens = _tokens_before(node.text, member.record.start() if member else node.span[0], position)
    if not tokens:
        return None
    if member:
        return _in_member(member, tokens, position)
    for helper in node.helpers:
        start, end = helper.arguments_span or (0, -1)
        if start <= position <= end and helper.name in HELPERS:
            return _in_helper(helper, HELPERS[helper.name], position)
    return _in_head(node, tokens, position)


def _tokens_before(text: str, start: int, position: int) -> list[Token]:
    """None at all if the cursor is in a comment."""
    tokens = list(tokenize(text, start, position))
    if tokens and tokens[-1].kind == COMMENT and position <= tokens[-1].end:
        return []
    return [token for token in tokens if token.kind != COMMENT]


def _in_helper(helper: Helper, info: HelperInfo, position: int) -> Signature | None:
    names = [name for name in info.parameters if name != "..."]
    if not names:
        return None
    active = sum(x.span[1] + x.quoted < position for x in helper.arguments)
    if len(names) == 1:
        active = 0  # A model expression is one argument, however many words it has.
    elif len(names) < len(info.parameters):
        active = min(active, len(names) - 1)
    fields = [
        (name.lstrip(KEY_MARK), "The name of a key of this class." if name[0] == KEY_MARK else "")
        for name in names
    ]
    parameters = _locate(info.usage, fields, len(info.name))
    return Signature(info.usage, info.summary, parameters, active)


def _in_member(member: Member, tokens: list[Token], position: int) -> Signature | None:
    text = member.record.string
    if (opening := member.span_of("ListOpen")) and opening[1] <= position:
        return _in_list(member.type, text, [x for x in tokens if x.start >= opening[1]], position)
    close = (member.span_of("Close") or member.type_span)[1]
    fields = [token for token in tokens if token.start >= close]
    if not _goes_on(text, tokens[-1], position) or _has_ended(text, close, fields):
        return None
    if member.kind != KEY:
        label = f'{member.kind} Name(type) : "Help"'
        form = _Form(label, {"Name(type)": "Its name, and its parameter's type.", '"Help"': _HELP})
        return _of_form(form, fields)
    return _of_form(_KEY, fields)


def _in_list(kind: str, text: str, tokens: list[Token], position: int) -> Signature | None:
    if sum(x.text == "]" for x in tokens) > sum(x.text == "[" for x in tokens):
        return None
    first = len(tokens)
    while first and _goes_on(text, tokens[first - 1], position):
        first -= 1
        position = tokens[first].start
        # Two values in a row, with no colon between them, belong to two items on one line.
        if first and {tokens[first].text, tokens[first - 1].text}.isdisjoint(":+"):
            break
    return _of_form(_FLAG if kind == "flags" else _CHOICE, tokens[first:])


def _in_head(node: Declaration, tokens: list[Token], position: int) -> Signature | None:
    if isinstance(node, Snippet) and (opening := node.span_of("ListOpen")):
        items = [token for token in tokens if token.start >= opening[1]]
        return _in_list(node.kind, node.text, items, position) if opening[1] <= position else None
    name = node.span_of("Name") if isinstance(node, ClassDeclaration) else None
    if name is None or position < name[0] or not _goes_on(node.text, tokens[-1], position):
        return None
    fields = [token for token in tokens if token.start >= name[1]]
    has_ended = any(token.text == "[" for token in fields) or _has_ended(node.text, name[1], fields)
    return None if has_ended else _of_form(_CLASS, fields)


def _goes_on(text: str, last: Token, position: int) -> bool:
    """Whether what is typed at `position` belongs to the same entry as the token before it."""
    return last.text in (":", "+") or not spans_lines(text, last.end, position)


def _has_ended(text: str, start: int, fields: list[Token]) -> bool:
    """Whether these tokens leave the fields: for a list, an attribute block or the next entry."""
    depth = 0
    for before, token in pairwise([Token("", "", start, start), *fields]):
        if token.text in ("[", "{", "]", "}"):
            depth += 1 if token.text in "[{" else -1
        is_new = token.text not in (":", "+", "]", "}") and not _goes_on(text, before, token.start)
        if depth < 0 or (depth == 0 and (is_new or token.text == "=")):
            return True
    return depth > 0


def _of_form(form: _Form, fields: list[Token]) -> Signature:
    parameters = _locate(form.label, list(form.fields.items()), 0)
    return Signature(form.label, "", parameters, sum(token.text == ":" for token in fields))


def _locate(label: str, fields: list[tuple[str, str]], start: int) -> list[Parameter]:
    parameters = []
    for name, help_ in fields:
        first = label.index(name, start)
        start = first + len(name)
        parameters.append(Parameter((first, start), help_))
    return parameters

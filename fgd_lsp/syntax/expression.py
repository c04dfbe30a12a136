"""TrenchBroom's model expressions, as trees."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.syntax.members import Name
from fgd_lsp.syntax.records import Captures, Span

# From the loosest binding to the tightest. All associate to the left.
_LEVELS = ("->", "||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %")
PRECEDENCE = {sign: level for level, signs in enumerate(_LEVELS) for sign in signs.split()}
_LONE_STRING = re.compile(r'[ \t]*("[^"\\]*")?[ \t]*')
_LEAVES = ("Quoted", "Numeral", "Constant", "Variable", "KeyName")


class Expression(NamedTuple):
    kind: str  # The grammar's rule, or "Binary".
    span: Span
    text: str = ""  # The source of a leaf; the operator of a Unary or Binary.
    children: tuple["Expression", ...] = ()

    def walk(self) -> Iterator["Expression"]:
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            # The name in `{ path: x }` is no variable.
            pending += reversed(node.children[1:] if node.kind == "Pair" else node.children)


class ModelArguments(NamedTuple):
    tree: Expression | None = None  # None if the parentheses are empty, or on an error.
    error: tuple[Span, str] | None = None

    @property
    def is_legacy(self) -> bool:
        return self.tree is not None and self.tree.kind == "Legacy"

    @property
    def key_references(self) -> list[Name]:
        names = []
        for node in self.tree.walk() if self.tree else ():
            if node.kind == "Variable" and node.text != "undefined":
                names.append(Name(node.text, node.span))
            elif node.kind == "KeyName":
                names.append(Name(node.text[1:-1], (node.span[0] + 1, node.span[1] - 1)))
        return names


def parse_model_arguments(text: str, span: Span) -> ModelArguments:
    if simple := _LONE_STRING.fullmatch(text, *span):
        # By far the commonest form, and not worth loading parsimonious for.
        return ModelArguments(
            Expression("Quoted", simple.span(1), simple[1]) if simple[1] else None
        )
    from fgd_lsp.syntax.plain import furthest_failure, match_rule

    source = text[span[0] : span[1]]
    try:
        record = match_rule("model_arguments", source)
        if record is None:
            return ModelArguments(
                None, _error(source, furthest_failure("Expression", source.lstrip(), 0), span)
            )
        return ModelArguments(_lower(_children(record)[0], span[0]) if record.children else None)
    except RecursionError:
        return ModelArguments(None, ((span[0], span[0] + 1), "it is nested too deeply"))


def _error(source: str, stuck: int, span: Span) -> tuple[Span, str]:
    stuck += len(source) - len(source.lstrip())
    found = re.compile(r'"[^"\r\n]*"|[A-Za-z0-9_]+|=>|\}\}|\{\{|\S').search(source, stuck)
    if found is None:
        end = span[0] + len(source.rstrip())
        return (end - 1, end), "the expression stops before it is complete"
    word = found[0]
    before = source[: found.start()].rstrip()
    place = span[0] + found.start(), span[0] + found.end()
    if word in ("=", "=>"):
        return place, f"there is no `{word}` operator; `==` compares, and `->` gives a result"
    if word in ("}", "}}", "]") and before.endswith(","):
        end = span[0] + len(before)
        return (end - 1, end), "nothing follows this `,`; remove it"
    if word[0] == "}" and source[: found.start()].endswith("}"):
        return (place[0] - 1, place[0] + 1), "`}}` ends a switch; write `} }` to close a map first"
    if word[0] == '"' and before.endswith(('"', "}")):
        return place, f"expected `,`, `:` or an operator before `{word[:40]}`"
    return place, f"unexpected `{word[:40]}`"


def _children(record: Captures) -> list[Captures]:
    return [child for _, child in record.children if isinstance(child, Captures)]


def _lower(record: Captures, offset: int) -> Expression:
    span = record.start() + offset, record.end() + offset
    if record.rule in (*_LEAVES, "Operator", "Sign"):
        return Expression(record.rule, span, record[0] or "")
    parts = [_lower(child, offset) for child in _children(record)]
    if record.rule == "Expression":
        return _by_precedence(parts)
    if record.rule == "Unary":
        return Expression("Unary", (span[0], parts[1].span[1]), parts[0].text, (parts[1],))
    return Expression(record.rule, span, "", tuple(parts))


def _by_precedence(parts: list[Expression]) -> Expression:
    operands, signs = [parts[0]], list[str]()

    def combine() -> None:
        right, left = operands.pop(), operands.pop()
        span = left.span[0], right.span[1]
        operands.append(Expression("Binary", span, signs.pop(), (left, right)))

    for operator, operand in zip(parts[1::2], parts[2::2], strict=True):
        while signs and PRECEDENCE[signs[-1]] >= PRECEDENCE[operator.text]:
            combine()
        signs.append(operator.text)
        operands.append(operand)
    while signs:
        combine()
    return operands[0]

from collections.abc import Iterator

from fgd_lsp.language.constructs import (
    BARE_DECIMAL,
    BARE_DECIMAL_CHOICE,
    BARE_INTEGER_DEFAULT,
    BARE_WORD,
    JOINED_VALUE,
    PLUS_SIGN,
    QUOTED_INTEGER,
    QUOTED_NODE,
)
from fgd_lsp.language.types import NUMERIC_IN_TRENCHBROOM
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import field_removal, unquoted, without_quotes
from fgd_lsp.rules.fgd._walking import lists_in
from fgd_lsp.rules.findings import HINT, Finding, Fix, replace
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.members import KEY, Member
from fgd_lsp.syntax.nodes import Declaration
from fgd_lsp.syntax.records import Span
from fgd_lsp.syntax.values import as_integer, as_number, pieces, text_of, unquote
from fgd_lsp.syntax.wording import quoted


@rule("default-quoting", BY_EDITOR, DECLARATION)
def default_quoting(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A default or the value of a choice has quotes that it must not have, or lacks them.

    The form that loads everywhere: no quotes on the default of an `integer`, quotes on any other
    default or value that is not a whole number.

    ```fgd hammer
    @PointClass = crate [ weight(integer) : "Weight" : "5" ]
    ```
    """
    for member in node.members:
        source = member.raw_default
        if source and member.kind == KEY and member.type != "flags":
            if source[0] == '"':
                if member.type in ("integer", "node_dest") or "+" in source:
                    yield from _quoted_default(member, source, audience)
            elif not (source.isdigit() and member.type in NUMERIC_IN_TRENCHBROOM):
                yield from _bare(source, member.record.span("Default"), member.type, audience)
    for kind, items in lists_in(node):
        for item in items if kind != "flags" else ():
            value = item.raw_value
            if value and value[0] != '"' and not value.isdigit():
                yield from _bare(value, item.value_span, "choices", audience)


def _quoted_default(member: Member, source: str, audience: Audience) -> Iterator[Finding]:
    span, value = member.record.span("Default"), text_of(source)
    if member.type in ("integer", "node_dest"):
        fixes: tuple[Fix, ...] = ()
        if as_integer(value) is not None:
            fixes = replace(
                "Remove the quotes",
                span,
                without_quotes(member.record.string, span, value.lstrip("+")),
                True,
            )
        elif not value:
            is_last = member.span_of("HelpColon") is None
            place = field_removal(member, "DefaultColon", "Default") if is_last else span
            fixes = replace("Remove the default", place, "", True)
        construct = QUOTED_INTEGER if member.type == "integer" else QUOTED_NODE
        message = f"the default of `{member.type}` is a whole number without quotes, or left out"
        at_most = _at_most(audience)
        if " " in value.strip() and not member.record["HelpColon"]:
            message = "this stands where the default belongs; put one more `:` before a help text"
            fixes = replace("Insert `:`", (span[0], span[0]), ": ")
            at_most = None
        yield Finding(span, message, construct.support, fixes, severity=at_most)
    if len(pieces(source)) > 1 or source[-1] != '"':
        fix = replace(
            "Join it",
            span,
            '"' + "".join(unquote(x.text) for x, _ in pieces(source)) + '"',
            "//" not in source,
        )
        yield Finding(span, "write a default as one string, without `+`", JOINED_VALUE.support, fix)


def _bare(source: str, span: Span, type_: str, audience: Audience) -> Iterator[Finding]:
    if source[0] == "#":
        return
    if as_integer(source) is not None:
        if source[0] == "+":
            fix = replace("Remove the `+`", span, source[1:], True)
            yield Finding(span, "write the number without `+`", PLUS_SIGN.support, fix)
        elif type_ not in NUMERIC_IN_TRENCHBROOM and audience.minds(BARE_INTEGER_DEFAULT):
            if audience.is_detected and type_ == "boolean":
                return  # More likely the start of a Source file than a TrenchBroom one.
            message = f"put the default of a key of type {quoted(type_)} in quotes"
            # Hammer wants these bare, and the file may be for Hammer too.
            is_safe = type_ not in ("node_dest", "node_id", "boolean")
            fix = replace("Put it in quotes", span, f'"{source}"', is_safe)
            yield Finding(span, message, BARE_INTEGER_DEFAULT.support, fix)
    elif type_ == "integer":
        is_decimal = as_number(source) is not None
        message = "the default of `integer` must be a whole number"
        yield Finding(span, message, (BARE_DECIMAL if is_decimal else BARE_WORD).support)
    elif as_number(source) is not None:
        construct = BARE_DECIMAL_CHOICE if type_ == "choices" else BARE_DECIMAL
        fix = replace("Put it in quotes", span, f'"{source}"', True)
        yield Finding(span, "put a number with decimals in quotes", construct.support, fix)
    else:
        finding = unquoted(source, span)
        is_choice = type_ == "choices" and source.isidentifier()
        yield finding._replace(severity=_at_most(audience)) if is_choice else finding


def _at_most(audience: Audience) -> str | None:
    """For what shipped GoldSrc files do, a mere guess at J.A.C.K. is too little for a warning."""
    return HINT if audience.is_detected and audience.has("jack") else None

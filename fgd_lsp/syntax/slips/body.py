"""Errors among the members of a class, and the items of a list."""

from fgd_lsp.syntax.lines import line_end, line_start, spans_lines
from fgd_lsp.syntax.members import ITEM_PARTS, KEY, MEMBER_PARTS, Member
from fgd_lsp.syntax.nodes import ClassDeclaration, Edit, Slip
from fgd_lsp.syntax.patterns import pattern
from fgd_lsp.syntax.records import Record, Span, last_part
from fgd_lsp.syntax.slips.common import (
    first_token,
    insertion_after,
    missing_plus,
    stuck_at,
    unexpected,
    unquoted_text,
)
from fgd_lsp.syntax.tokens import BARE, PUNCTUATION, STRING, Token
from fgd_lsp.syntax.wording import (
    content_end,
    foreign_notation,
    place_of_missing,
    place_of_missing_bracket,
    quoted,
    token_at,
    whole_lines,
)

# What a missing colon would stand between, by the last part that was read.
_COLON_BETWEEN = {
    "Close": "the type and the label",
    "Modifiers": "the type and the label",
    "Attributes": "the attributes and the label",
    "Label": "the label and the default",
    "Default": "the default and the help text",
}


def unclosed_body(declaration: ClassDeclaration) -> Slip:
    text, end = declaration.text, declaration.span[1]
    last = declaration.members[-1] if declaration.members else None
    bracket = last.span_of("ListClose") if last else None
    if last and bracket and bracket[1] == end and _column(text, bracket) < _column(text, last.span):
        # By its indentation that bracket is the class's, so it is the list that lacks one.
        return _unclosed_list(last.record, bracket[0])
    before = end - 1, end
    opens_on_header = text[line_start(text, end) : end].strip() != "[" and last is None
    place = before if opens_on_header else place_of_missing_bracket(text, before, indented=False)
    name = f" {quoted(declaration.name)}" if declaration.name else ""
    return _missing_close(text, before, place, f"expected `]` to close the class{name}")


def _column(text: str, span: Span) -> int:
    return span[0] - line_start(text, span[0])


def unclosed_list(record: Record) -> Slip:
    return _unclosed_list(record, record.end())


def _unclosed_list(record: Record, stop: int) -> Slip:
    text = record.string
    end = content_end(text, record.start("ListOpen"), stop)
    place = place_of_missing_bracket(text, (end - 1, end), indented=True)
    message = f"expected `]` to close the list of {quoted(record['Name'] or '')}"
    return _missing_close(text, (end - 1, end), place, message)


def _missing_close(text: str, before: Span, place: Span, message: str) -> Slip:
    repair = Edit(place, "]") if place[0] == place[1] else insertion_after(before, " ]")
    return Slip(place, message, (place[0], line_end(text, place[1])), repair)


def unfinished_member(record: Record) -> Slip:
    text = record.string
    end = content_end(text, *record.span())
    damage = whole_lines(text, record.start(), end)
    found = token_at(text, end)
    if found and (named := foreign_notation(text, (end - 1, end), damage)):
        return named
    if record["Type"] is None:
        return Slip((end - 1, end), "expected a type after `(`, such as `string`", damage)
    type_span = record.span("Type")
    is_certain = found is None or found.text in ":=" or spans_lines(text, end, found.start)
    repair = insertion_after(type_span, ")") if is_certain else None
    place = place_of_missing(text, type_span, found)
    return Slip(place, "expected `)` after the type", damage, repair, is_certain)


def junk_in_body(junk: Record, member: Member | None) -> Slip:
    text = junk.string
    found = first_token(text, junk.start())
    damage = whole_lines(text, junk.start(), content_end(text, *junk.span()))
    on_own_line = member is None or spans_lines(text, member.span[1], found.start)
    if member and not (on_own_line and (found.kind == BARE or found.text in "(@]")):
        damage = line_start(text, member.span[0]), damage[1]
        named = foreign_notation(text, found.span, damage)
        return named or _after_member(text, member, found, damage)
    if named := foreign_notation(text, found.span, damage):
        return named
    if found.text.lower() == "@resources":
        advice = '; each resource is a line like `model "crate.mdl"`'
        return stuck_at(text, "Resources", found.start, advice, damage)
    if found.text == "(":
        return Slip(found.span, "expected the key's name before `(`", damage)
    if found.text == "]":
        return _early_close(found, damage)
    if found.kind != BARE:
        return unexpected(found, '; expected a key such as `name(string) : "Name"`', damage)
    return _nameless_type(text, found, damage)


def _early_close(found: Token, damage: Span) -> Slip:
    message = "this `]` is one too many: it would close the class before its end"
    return Slip(found.span, message, damage, Edit(found.span, ""))


def _nameless_type(text: str, found: Token, damage: Span) -> Slip:
    name, following = found, token_at(text, found.end)
    if found.text.lower() in ("input", "output"):
        if not following or following.kind != BARE or spans_lines(text, found.end, following.end):
            return Slip(found.span, f"expected a name after `{found.text}`", damage)
        name, following = following, token_at(text, following.end)
    if following and following.text == ":" and name.text.lstrip("-").isdigit():
        return Slip(name.span, "this looks like a list item, but no list is open", damage)
    if following and following.kind == BARE and not spans_lines(text, name.end, following.start):
        closing = token_at(text, following.end)
        if closing and closing.text == ")":
            repair = Edit((name.end, following.start), "(")
            return Slip(following.span, "expected `(` before the type", damage, repair, True)
        if closing and closing.text == "(":
            message = "a name cannot hold a space; only `input` or `output` may precede it"
            return Slip(name.span, message, damage)
    message = f"expected a type in parentheses after {quoted(name.text)}, such as `(string)`"
    return Slip(name.span, message, damage)


def _starts_member(text: str, token: Token) -> bool:
    return pattern("whole_member").match(text, token.start) is not None


def _after_member(text: str, member: Member, found: Token, damage: Span) -> Slip:
    part, before = last_part(member.record, MEMBER_PARTS)
    place = place_of_missing(text, before, found)
    following = token_at(text, found.end)
    has_list_type = member.type in ("choices", "flags") and member.items is None
    if found.text == "[" and has_list_type:
        return Slip(
            place, "expected `=` before the list", damage, insertion_after(before, " ="), True
        )
    if found.text in "[{" and part in ("Close", "Modifiers"):
        return stuck_at(text, "Attributes", found.start, " in these attributes", damage)
    if found.text == "=" and has_list_type:
        if following and following.text in "=:":
            return unexpected(following, "; expected `[` to open the list", damage)
        place = place_of_missing_bracket(text, found.span, indented=True)
        repair = Edit(place, "[") if place[0] == place[1] else insertion_after(found.span, " [")
        return Slip(place, "expected `[` to open the list", damage, repair)
    if found.text == "=":
        message = 'only a list follows `=`; a default is written `: "Label" : 5`'
        return Slip(found.span, message, damage)
    if found.text == "]":
        return _early_close(found, damage)
    is_field = following and following.kind != PUNCTUATION and not _starts_member(text, following)
    if found.text in ",;" and is_field:
        message = f"fields are separated by `:`, not `{found.text}`"
        return Slip(found.span, message, damage, Edit(found.span, ":"))
    if found.text == ":" and part in ("Help", "HelpColon"):
        message = "one `:` too many; a key has a label, a default and a help text, in that order"
        return Slip(found.span, message, damage)
    if unquoted := unquoted_text(text, before, found, damage):
        return unquoted
    if (
        place == before
        and following
        and following.kind == BARE
        and not spans_lines(text, found.end, following.start)
    ):
        return unexpected(found, f" before {quoted(following.text)}", damage)
    if found.kind == STRING or found.text.lstrip("-")[:1].isdigit():
        is_help = part == "Help" or (part == "Label" and member.kind != KEY)
        if is_help and found.kind == STRING:
            return missing_plus(text, before, found, damage)
        if part in _COLON_BETWEEN and not is_help:
            between = _COLON_BETWEEN[part] if member.kind == KEY else "the type and the help text"
            is_certain = part not in ("Label", "Default") and found.kind == STRING
            repair = insertion_after(before, " :")
            return Slip(place, f"expected `:` between {between}", damage, repair, is_certain)
    return unexpected(found, f" after {quoted(member.name)}", damage)


def junk_in_list(junk: Record, item: Record | None) -> Slip:
    text = junk.string
    found = first_token(text, junk.start())
    end = content_end(text, *junk.span())
    damage = whole_lines(text, junk.start(), end)
    if named := foreign_notation(text, found.span, damage):
        return named
    part, before = last_part(item, ITEM_PARTS) if item else ("", found.span)
    following = token_at(text, found.end)
    if item and not spans_lines(text, before[1], found.start):
        if part == "Label" and found.text.isdigit():
            message = "expected `:` between the caption and the flag's 0 or 1"
            return Slip(found.span, message, damage, insertion_after(before, " :"))
        return unquoted_text(text, before, found, damage) or unexpected(
            found, " in the list", damage
        )
    if found.text == ":":
        return Slip(found.span, "expected a value before `:`", damage)
    if found.kind not in (BARE, STRING):
        return unexpected(found, '; expected an item such as `0 : "Off"`', damage)
    if following and following.text == ":":
        return Slip(following.span, "expected a caption in quotes after `:`", damage)
    if following and following.kind == STRING and following.end <= end:
        message = "expected `:` between the value and its caption"
        return Slip(following.span, message, damage, insertion_after(found.span, " :"), True)
    return Slip(found.span, f"expected `:` and a caption after {quoted(found.text)}", damage)

"""Errors in a class's header."""

from fgd_lsp.syntax.lines import spans_lines
from fgd_lsp.syntax.nodes import Edit, Slip
from fgd_lsp.syntax.records import Captures, Record, Span, last_part
from fgd_lsp.syntax.slips.common import (
    first_token,
    insertion_after,
    missing_plus,
    stuck_at,
    unexpected,
    unquoted_text,
)
from fgd_lsp.syntax.tokens import BARE, STRING
from fgd_lsp.syntax.wording import (
    content_end,
    foreign_notation,
    last_token,
    place_of_missing,
    place_of_missing_bracket,
    quoted,
    token_at,
    unpaired_quote,
)


def damaged_head(head: Captures) -> Slip:
    text = head.string
    damage = head.start(), content_end(text, *head.span())
    if head["ManyHelpers"]:
        message = "this class has more than 200 helpers, which is the most that fgd-lsp reads"
        return Slip(first_token(text, head.start()).span, message, damage, is_limit=True)
    if head["Directive"] is None:
        start = head.start(), head.start()
        if head["BareDirective"]:
            message = f"expected `@` before {quoted(head['BareDirective'] or '')}"
            return Slip(head.span("BareDirective"), message, damage, Edit(start, "@"), True)
        message = "expected a kind of class here, such as `@PointClass`"
        return Slip(first_token(text, head.start()).span, message, damage)
    return _damaged_helper(head, damage) or _damaged_name(head, damage)


def _damaged_helper(head: Captures, damage: Span) -> Slip | None:
    text = head.string
    previous: Record | None = None
    for rule, part in head.children:
        if rule == "UnclosedHelper":
            if unpaired := unpaired_quote(text, part.span(), damage):
                return unpaired
            last = last_token(text, *part.span()) or first_token(text, part.start())
            message = f"expected `)` to close {quoted((part['Name'] or '') + '(')}"
            name = (part["Name"] or "").lower()
            slip = Slip(
                last.span, message, damage, insertion_after(last.span, ")"), unclosed_helper=name
            )
            return foreign_notation(text, last.span, damage) or slip
        if rule == "HelperJunk":
            found = first_token(text, part.start())
            following = token_at(text, found.end)
            if following and following.text == "{":
                return stuck_at(text, "Dictionary", following.start, " in this block", damage)
            if found.text in ",)" and previous is not None and previous["Close"] is None:
                bare = (x for r, x in head.children if r == "Helper" and x["Close"] is None)
                first = next(x for x in bare if x["Name"] != "halfgridsnap" or x is previous)
                message = f"expected `(` after {quoted(first['Name'] or '')}"
                return Slip(
                    first.span("Name"), message, damage, insertion_after(first.span("Name"), "(")
                )
            context = "; expected a helper such as `base(...)`, or `=` and the class name"
            return foreign_notation(text, found.span, damage) or unexpected(found, context, damage)
        previous = part if rule == "Helper" else None
    return None


def _damaged_name(head: Captures, damage: Span) -> Slip:
    text = head.string
    if head["Name"] and not head["Equals"]:
        start = head.start("Name")
        message = f"expected `=` before the class name {quoted(head['Name'] or '')}"
        return Slip(head.span("Name"), message, damage, Edit((start, start), "= "), True)
    if not head["Equals"]:
        last = last_token(text, head.start(), damage[1] - bool(head["BodyOpen"]))
        place = last.span if last else head.span("Directive")
        return Slip(place, "expected `=` and the class name", damage)
    if not head["Name"]:
        return Slip(head.span("Equals"), "expected the class name after `=`", damage)
    parts = ("Name", "DescriptionColon", "Description", "UrlColon", "Url")
    part, before = last_part(head, parts)
    if head["HeadJunk"] is None:
        place = place_of_missing_bracket(text, before, indented=False)
        if token_at(text, before[1]) is None or text[head.end() : head.end() + 1] == "@":
            message = f"{quoted(head['Name'] or '')} has no body; expected `[`, or `[]` for no keys"
            return Slip(
                place_of_missing(text, before, None),
                message,
                damage,
                insertion_after(before, " []"),
                True,
            )
        repair = Edit(place, "[") if place[0] == place[1] else insertion_after(before, " [")
        return Slip(place, "expected `[` to open the class", damage, repair, True)
    found = first_token(text, head.start("HeadJunk"))
    if named := foreign_notation(text, found.span, damage):
        return named
    if found.kind == STRING and part == "Name":
        message = "expected `:` between the class name and its description"
        place = place_of_missing(text, before, found)
        return Slip(place, message, damage, insertion_after(before, " :"), True)
    if found.kind == STRING and part == "Description":
        return missing_plus(text, before, found, damage)
    following = token_at(text, found.end)
    if found.kind == BARE and part == "Name" and not spans_lines(text, before[1], found.start):
        is_helper = following is not None and following.text == "("
        spaced = "a class name cannot hold a space; write `_`"
        return Slip(found.span, "helpers go before the `=`" if is_helper else spaced, damage)
    if found.text == "{":
        message = "a class's keys go between `[` and `]`, not `{` and `}`"
        return Slip(found.span, message, damage, Edit(found.span, "["))
    if found.text == "]":
        place = place_of_missing_bracket(text, before, indented=False)
        return Slip(
            place, "expected `[` to open the class", damage, insertion_after(before, " ["), True
        )
    return unquoted_text(text, before, found, damage) or unexpected(
        found, "; expected `[` to open the class", damage
    )

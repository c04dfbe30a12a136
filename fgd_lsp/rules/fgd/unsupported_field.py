from collections.abc import Iterator

from fgd_lsp.language.constructs import (
    CHOICE_HELP,
    CHOICE_LIKE_FLAG,
    CLASS_URL,
    DANGLING_COLON,
    EMPTY_DESCRIPTION,
    EMPTY_LABEL,
    FLAG_HELP,
    FLAG_NOT_A_NUMBER,
    FLAG_WITHOUT_STATE,
    FLAGS_LABEL,
    FLAGS_THREE_FIELDS,
    KEY_HELP,
    SIGNAL_FIELDS,
    Construct,
)
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import field_removal
from fgd_lsp.rules.fgd._walking import lists_in
from fgd_lsp.rules.findings import Finding, replace
from fgd_lsp.rules.registry import BY_EDITOR, DECLARATION, rule
from fgd_lsp.syntax.lines import line_end, spans_lines
from fgd_lsp.syntax.members import FIELD_PARTS, KEY, Item, Member, Node
from fgd_lsp.syntax.nodes import ClassDeclaration, Declaration
from fgd_lsp.syntax.records import last_part


@rule("unsupported-field", BY_EDITOR, DECLARATION)
def unsupported_field(audience: Audience, node: Declaration) -> Iterator[Finding]:
    """A class, key or list item has a field that the editor does not take, or lacks one it needs.

    For example, J.A.C.K. allows help text on a choice and a link after a description, which
    TrenchBroom and Hammer refuse.

    ```fgd trenchbroom
    @PointClass = lamp [ style(choices) : "Style" : 0 = [ 0 : "Steady" : "Never changes." ] ]
    ```
    """
    if isinstance(node, ClassDeclaration):
        if node.record["Url"]:
            yield _spare(node, "UrlColon", "Url", "a link after the description", CLASS_URL)
        elif node.record["DescriptionColon"] and not node.record["Description"]:
            yield _dangling(node, "DescriptionColon", "a description", EMPTY_DESCRIPTION)
    minds_help = audience.minds(KEY_HELP)
    for member in node.members:
        first, second, third = member.record.group("LabelColon", "DefaultColon", "HelpColon")
        if member.kind != KEY:
            if second or not member.raw_label:
                yield from _signal(member)
        elif member.type == "flags":
            if first:
                yield _flags_label(member)
        elif third and not member.raw_help:
            yield _dangling(member, "HelpColon", "the help text", DANGLING_COLON)
        elif second and not third and not member.raw_default:
            yield _dangling(member, "DefaultColon", "the default", DANGLING_COLON)
        elif first and not member.raw_label:
            yield _no_label(member, is_last=not second)
        elif third and minds_help:
            yield Finding(
                member.record.span("Help"), "help text on a key; remove it", KEY_HELP.support
            )
    for kind, items in lists_in(node):
        for item in items:
            if kind == "flags":
                if item.raw_value and (item.raw_help or not item.raw_default):
                    yield from _flag(item)
            elif kind == "choices" and item.record["DefaultColon"]:
                yield _choice(item)


def _spare(owner: Node, colon: str, last: str, what: str, construct: Construct) -> Finding:
    span = field_removal(owner, colon, last)
    start = owner.record.start(colon)
    place = start, min(span[1], line_end(owner.record.string, start))
    return Finding(place, f"{what}; remove it", construct.support, replace("Remove it", span, ""))


def _dangling(owner: Node, colon: str, what: str, construct: Construct) -> Finding:
    fix = replace("Remove the `:`", field_removal(owner, colon, colon), "", True)
    message = f"expected {what} after this `:`; add it or remove the `:`"
    return Finding(owner.record.span(colon), message, construct.support, fix)


def _no_label(member: Member, is_last: bool) -> Finding:
    if is_last:
        return _dangling(member, "LabelColon", "the label", DANGLING_COLON)
    span = member.record.span("LabelColon")
    fix = replace("Use the key's name", (span[1], span[1]), f' "{member.name}"')
    return Finding(span, "the label is missing after this `:`", EMPTY_LABEL.support, fix)


def _signal(member: Member) -> Iterator[Finding]:
    if member.record["DefaultColon"]:
        last = last_part(member.record, FIELD_PARTS)[0]
        yield _spare(
            member,
            "DefaultColon",
            last,
            f"an {member.kind} has only a help text, so this field is one too many",
            SIGNAL_FIELDS,
        )
    elif member.record["LabelColon"]:
        yield _dangling(member, "LabelColon", "the help text", DANGLING_COLON)


def _flags_label(member: Member) -> Finding:
    last = last_part(member.record, FIELD_PARTS)[0]
    construct = FLAGS_THREE_FIELDS if member.record["HelpColon"] else FLAGS_LABEL
    if last.endswith("Colon"):
        construct = DANGLING_COLON
    return _spare(member, "LabelColon", last, "a label on a key of type `flags`", construct)


def _flag(item: Item) -> Iterator[Finding]:
    end = item.record.end("Label")
    if not item.record["DefaultColon"]:
        fix = replace("Insert `: 0`", (end, end), " : 0")
        message = "say whether this flag is on by default: add `: 0` or `: 1`"
        yield Finding(item.record.span("Label"), message, FLAG_WITHOUT_STATE.support, fix)
    elif not item.raw_default:
        span = item.record.span("DefaultColon")
        construct = FLAG_NOT_A_NUMBER if item.raw_help else DANGLING_COLON
        fix = replace("Insert `0`", (span[1], span[1]), " 0")
        yield Finding(span, "expected 0 or 1 after this `:`", construct.support, fix)
    else:
        yield _spare(item, "HelpColon", "Help", "help text on a flag", FLAG_HELP)


def _choice(item: Item) -> Finding:
    if not item.raw_default and not item.raw_help:
        return _dangling(item, "DefaultColon", "help text", DANGLING_COLON)
    start, end = item.record.end("Value"), item.record.start("Label")
    text = item.record.string
    if spans_lines(text, start, end) and not spans_lines(text, end, item.span[1]):
        # What was read as a caption and its help is the next choice.
        message = "expected a caption after this value"
        return Finding(item.value_span, message, CHOICE_HELP.support)
    last = "Help" if item.raw_help else "Default"
    if item.raw_help or (item.raw_default or "")[:1] != '"':
        return _spare(
            item,
            "DefaultColon",
            last,
            "a choice has no on/off field, as a flag does",
            CHOICE_LIKE_FLAG,
        )
    return _spare(item, "DefaultColon", last, "help text on a choice", CHOICE_HELP)

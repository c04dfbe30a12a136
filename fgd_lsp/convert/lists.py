"""The choices and flags of a key."""

from fgd_lsp.convert import losses
from fgd_lsp.convert.draft import Draft
from fgd_lsp.convert.selection import Selection
from fgd_lsp.convert.texts import rewrite_text, value_text
from fgd_lsp.language import constructs
from fgd_lsp.model.inheritance import Resolved, ResolvedItem, members_of
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.members import FIELD_PARTS, Item, Node
from fgd_lsp.syntax.records import last_part
from fgd_lsp.syntax.values import as_integer, as_number, text_of


def rewrite_list(draft: Draft, member: Resolved, type_: str, selection: Selection) -> list[Item]:
    """Returns the items that the list keeps, in order."""
    node, kept = member.node, list[Item]()

    def written_out(items: list[ResolvedItem]) -> list[str]:
        draft.require()
        lines = []
        for item in items:
            other = Draft(draft.route, item.file, item.declaration)
            if _rewrite_item(other, member.owner, item.node, type_, selection):
                kept.append(item.node)
                lines.append(other.result(item.node.span))
        return lines

    if node.items is None:
        span = node.record.end("Equals"), node.record.end("ListSnippet")
        draft.replace(span, new_list(draft, node, written_out(selection.items(member))))
    for item in node.items or ():
        if item.raw_value is None:
            lines = written_out(selection.items(member, item))
            replace_with_lines(draft, item.span, lines)
        elif _rewrite_item(draft, member.owner, item, type_, selection):
            kept.append(item)
        else:
            draft.require()
            draft.remove(item.span)
    return kept


def new_list(draft: Draft, member: Node, lines: list[str]) -> str:
    """What follows a member's `=`."""
    indent = draft.indent_at(member.record.start())
    step = indent if indent and not indent.strip(" ") else "\t"
    return "".join(f"\n{indent}{row}" for row in ("[", *(step + line for line in lines), "]"))


def replace_with_lines(draft: Draft, span: tuple[int, int], lines: list[str]) -> None:
    if lines:
        draft.replace(span, f"\n{draft.indent_at(span[0])}".join(lines))
    else:
        draft.remove(span)


def drop_tags(draft: Draft, owner: Node, selection: Selection) -> None:
    span = owner.span_of("Tags")
    if span and not selection.keeps_tags:
        draft.require()
        draft.remove(span)
        if not selection.tags:
            draft.lose(losses.TAGS, span)


def drop_fields_after(draft: Draft, owner: Node, end: int) -> None:
    """Removes the colons and fields that stand after a place."""
    last = last_part(owner.record, FIELD_PARTS)[1][1]
    if last > end:
        draft.replace((end, last), "")


def _rewrite_item(
    draft: Draft, symbol: ClassSymbol, item: Item, type_: str, selection: Selection
) -> bool:
    if item.raw_tags and not selection.allows(item.tags):
        return False
    if not (_rewrite_flag if type_ == "flags" else _rewrite_choice)(draft, symbol, item):
        kind = losses.FLAG if type_ == "flags" else losses.CHOICE
        draft.lose(
            losses.WITHOUT_EFFECT if _is_merged_away(draft, symbol, item) else kind, item.span
        )
        return False
    rewrite_text(draft, symbol, item, "Label", constructs.MAX_VALUE)
    if item.raw_tags:
        drop_tags(draft, item, selection)
    return True


def _is_merged_away(draft: Draft, symbol: ClassSymbol, item: Item) -> bool:
    """TrenchBroom keeps only single bits of flags that it merges, so the mapper never saw it."""
    rules = draft.route.source.inheritance
    keys = members_of(symbol, rules).keys.values()
    return bool(rules.merged_bit_limit) and all(
        x.node is not item for key in keys for x in key.items
    )


def _rewrite_choice(draft: Draft, symbol: ClassSymbol, item: Item) -> bool:
    source = item.raw_value or ""
    if not (source.isascii() and source.isdigit()):
        written = _choice_value(draft, symbol, item, source)
        if written is None:
            return False
        draft.replace(item.value_span, written)
    if item.record["DefaultColon"]:
        is_help = not item.raw_help and (item.raw_default or "")[:1] in ('"', "#")
        if is_help and not draft.must_avoid(constructs.CHOICE_HELP):
            rewrite_text(draft, symbol, item, "Default", constructs.MAX_HELP)
        elif is_help or draft.must_avoid(constructs.CHOICE_LIKE_FLAG):
            part = "Default" if is_help else "Help"
            if text_of(item.record[part]).strip():
                draft.lose(losses.CHOICE_HELP, item.record.span(part))
            drop_fields_after(draft, item, item.record.end("Label"))
    return True


def _choice_value(draft: Draft, symbol: ClassSymbol, item: Item, source: str) -> str | None:
    if as_integer(source) is not None:
        is_signed = source[0] == "+" and draft.should_avoid(constructs.PLUS_SIGN)
        return source[1:] if is_signed else source
    if source[0] != '"':
        is_number = as_number(source) is not None
        construct = constructs.BARE_DECIMAL_CHOICE if is_number else constructs.BARE_WORD
        if not draft.should_avoid(construct):
            return source
    text = value_text(draft, symbol, source, item.value_span)
    return None if text is None else f'"{text}"'


def _rewrite_flag(draft: Draft, symbol: ClassSymbol, item: Item) -> bool:
    bit = item.bit
    if bit is None or (
        (bit <= 0 or bit & (bit - 1)) and draft.must_avoid(constructs.FLAG_NOT_A_BIT)
    ):
        return False
    if item.raw_value != str(bit):
        is_number = as_integer(item.raw_value or "") is not None
        if is_number and (item.raw_value or "")[0] == "+":
            draft.must_avoid(constructs.PLUS_SIGN)
        if is_number or draft.should_avoid(constructs.FLAG_NOT_A_NUMBER):
            draft.replace(item.value_span, str(bit))
    if item.raw_default in ("0", "1") and not item.record["HelpColon"]:
        return True
    _rewrite_state_and_help(draft, symbol, item)
    return True


def _rewrite_state_and_help(draft: Draft, symbol: ClassSymbol, item: Item) -> None:
    route, record = draft.route, item.record
    if not record["DefaultColon"]:
        is_on = route.source.inheritance.flags_default_to_on
        means_otherwise = route.target.inheritance.flags_default_to_on != is_on
        if means_otherwise or draft.must_avoid(constructs.FLAG_WITHOUT_STATE):
            draft.require()
            draft.insert(record.end("Label"), f" : {int(is_on)}")
        return
    state = "1" if as_integer(text_of(item.raw_default)) else "0"
    if not item.raw_default:
        draft.require()
        draft.insert(record.end("DefaultColon"), f" {state}")
    elif item.raw_default != state:
        if as_integer(item.raw_default) is None:
            draft.must_avoid(constructs.FLAG_NOT_A_NUMBER)
        elif route.target.inheritance.flags_default_to_on:
            draft.require()  # That reader takes only `1` for on.
        if as_number(text_of(item.raw_default) or "0") is None:
            draft.lose(losses.FLAG_HELP, record.span("Default"))
        draft.replace(record.span("Default"), state)
    if item.raw_help and draft.must_avoid(constructs.FLAG_HELP):
        if text_of(item.raw_help).strip():
            draft.lose(losses.FLAG_HELP, record.span("Help"))
        drop_fields_after(
            draft, item, record.end("Default" if item.raw_default else "DefaultColon")
        )
    else:
        rewrite_text(draft, symbol, item, "Help", constructs.MAX_HELP)

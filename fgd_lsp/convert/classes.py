"""One class in the target's words. What it inherits is settled afterwards, in `inheriting`."""

from typing import NamedTuple

from fgd_lsp.convert import losses
from fgd_lsp.convert.draft import Draft, Route
from fgd_lsp.convert.helpers import rewrite_helpers, set_bases
from fgd_lsp.convert.lists import replace_with_lines
from fgd_lsp.convert.members import rewrite_member
from fgd_lsp.convert.names import as_written
from fgd_lsp.convert.roster import Roster
from fgd_lsp.convert.selection import Selection, slots_of
from fgd_lsp.convert.texts import rewrite_text
from fgd_lsp.language import constructs
from fgd_lsp.language.directives import BASE, DIRECTIVES, directive_support
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.members import Item, Member
from fgd_lsp.syntax.nodes import ClassDeclaration
from fgd_lsp.syntax.parser import parse_section
from fgd_lsp.syntax.records import Record


class MistranslationError(Exception):
    """A class that was sound is not so after its edits. The arguments are it and the new text."""


class Twins(NamedTuple):
    """What each member and item of the source has become, by its record. Others were dropped."""

    members: dict[Record, Member]
    items: dict[Record, Item]


def rewrite_class(
    route: Route, symbol: ClassSymbol, roster: Roster, selection: Selection, twins: Twins
) -> ClassDeclaration:
    node = symbol.node
    draft = Draft(route, symbol.file, node)
    if not symbol.amends:
        _rewrite_kind_and_name(draft, symbol, roster)
        set_bases(draft, node, [roster.names[base] for base in roster.bases_of(symbol)])
    rewrite_helpers(draft, node, selection)
    _rewrite_description(draft, symbol)
    kept = _rewrite_body(draft, symbol, selection)
    result = reread(draft, symbol)
    for (member, items), twin in zip(kept, result.members, strict=True):
        twins.members[member.record] = twin
        for item, twin_item in zip(items, twin.items or (), strict=False):
            twins.items[item.record] = twin_item
    return result


def reread(draft: Draft, symbol: ClassSymbol) -> ClassDeclaration:
    """The class with the draft's edits."""
    found = parse_section(draft.result()) if draft.edits else [draft.declaration]
    if len(found) != 1 or not isinstance(found[0], ClassDeclaration) or found[0].slips:
        raise MistranslationError(symbol, draft.result())
    return found[0]


def _rewrite_kind_and_name(draft: Draft, symbol: ClassSymbol, roster: Roster) -> None:
    node, route = symbol.node, draft.route
    span, info = node.record.span("Directive"), DIRECTIVES.get(node.directive)
    if symbol in roster.demoted and symbol.role != BASE:
        draft.replace(span, "@BaseClass")
    elif info and (
        not route.knows(info.editors) or route.refuses(directive_support(node.directive))
    ):
        draft.require()
        draft.lose(losses.POINT_KIND, span, f"{node.name}, a @{info.name}")
        draft.replace(span, "@PointClass")
    elif draft.text[span[0] + 1] in " \t" and draft.should_avoid(constructs.SPACE_AFTER_AT):
        draft.replace(span, "@" + draft.text[span[0] + 1 : span[1]].lstrip())
    if (spare := node.span_of("SpareKeyword")) and draft.should_avoid(constructs.DOUBLED_KEYWORD):
        draft.remove(spare)
    is_quoted = (node.record["Name"] or "")[0] == '"' and draft.must_avoid(constructs.QUOTED_NAME)
    if is_quoted or roster.names[symbol] != node.name:
        draft.replace(node.record.span("Name"), as_written(roster.names[symbol]))


def _rewrite_description(draft: Draft, symbol: ClassSymbol) -> None:
    node, record = symbol.node, symbol.node.record
    rewrite_text(draft, symbol, node, "Description", constructs.MAX_HELP)
    if record["Url"] and draft.must_avoid(constructs.CLASS_URL):
        if record["Url"] != '""':
            draft.lose(losses.LINK, record.span("Url"))
        before = "Description" if record["Description"] else "Name"
        draft.replace((record.end(before), record.end("Url")), "")
    elif record["DescriptionColon"] and not record["Description"] and not record["Url"]:
        draft.must_avoid(constructs.EMPTY_DESCRIPTION)
        draft.remove(record.span("DescriptionColon"))


def _rewrite_body(
    draft: Draft, symbol: ClassSymbol, selection: Selection
) -> list[tuple[Member, list[Item]]]:
    """Returns the members that it keeps, in order, each with the items that it keeps."""
    slots = slots_of(symbol)
    chosen = selection.chosen(slots)
    kept = []
    for place, members in slots:
        lines, stays = [], False
        for member in members:
            is_own = member.declaration is symbol.node
            own = draft if is_own else Draft(draft.route, member.file, member.declaration)
            if member.node not in chosen:
                if not selection.tags:
                    own.lose(losses.TAGS, member.node.name_span)
            elif (items := rewrite_member(own, member, selection)) is not None:
                kept.append((member.node, items))
                stays = is_own
                if not is_own:
                    lines.append(own.result(member.node.span))
        if not stays:
            draft.require()
            replace_with_lines(draft, place.span, lines)
    for span, resources in symbol.node.resource_blocks:
        if draft.must_avoid(constructs.RESOURCES):
            if resources:
                draft.lose(losses.RESOURCES, span)
            draft.remove(span)
    return kept

"""srctools' tags and snippets: which members and items a class has for one game."""

import copy
from collections.abc import Iterable
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.conversion import GAME_ORDER
from fgd_lsp.model.inheritance import Resolved, ResolvedItem
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol, find_snippets
from fgd_lsp.syntax.members import Item, Member, SnippetUse, split_tags
from fgd_lsp.syntax.nodes import Declaration, Helper, Snippet


class Slot(NamedTuple):
    """A member of a class's body, or a `#snippet` with the members that it stands for."""

    place: Member | SnippetUse
    members: list[Resolved]


class Selection:
    """With no tags named, all is selected, and one variant of a member stands for the others."""

    def __init__(self, tags: Iterable[str], keeps_variants: bool) -> None:
        self.tags = {tag.upper() for tag in tags}
        self.keeps_tags = keeps_variants and not self.tags
        if games := [index for index, game in enumerate(GAME_ORDER) if game in self.tags]:
            self.tags |= {f"SINCE_{game}" for game in GAME_ORDER[: games[-1] + 1]}
            self.tags |= {f"UNTIL_{game}" for game in GAME_ORDER[games[0] + 1 :]}

    def allows(self, tags: Iterable[str]) -> bool:
        """`!A` and `-A` must be absent, `+A` present, and so must one of the plain ones."""
        if not self.tags:
            return True
        plain = []
        for tag in tags:
            if tag[0] not in "!-+":
                plain.append(tag)
            elif (tag[1:] in self.tags) != (tag[0] == "+"):
                return False
        return not plain or not self.tags.isdisjoint(plain)

    def has_class(self, symbol: ClassSymbol) -> bool:
        return not self.tags or self.allows(applies_to(symbol.node))

    def has_helper(self, helper: Helper) -> bool:
        return self.allows(split_tags(helper.record["Tags"]))

    def chosen(self, slots: list[Slot]) -> set[Member]:
        """Of the variants of a member that are allowed, the one with the most tags wins."""
        members = [member.node for slot in slots for member in slot.members]
        if self.keeps_tags or not any(member.raw_tags for member in members):
            return set(members)
        variants: dict[tuple[str, str], list[Member]] = {}
        for member in members:
            if self.allows(member.tags):
                variants.setdefault((member.kind, member.name.lower()), []).append(member)
        return {self._best(found) for found in variants.values()}

    def _best(self, variants: list[Member]) -> Member:
        if self.tags:
            return max(reversed(variants), key=lambda member: len(member.tags))
        untagged = [member for member in variants if not member.raw_tags]
        for_mappers = [member for member in variants if "ENGINE" not in member.tags]
        return untagged[-1] if untagged else for_mappers[0] if for_mappers else variants[-1]

    def items(self, member: Resolved, part: Item | None = None) -> list[ResolvedItem]:
        """Those of a whole list, or those that one `#snippet` in it stands for."""
        if part is not None:
            member = _with_list(member, [part])
        return [item for item in member.own_items() if self.allows(item.node.tags)]

    def as_selected(
        self, symbol: ClassSymbol, bases: tuple[ClassSymbol | None, ...], amends: ClassSymbol | None
    ) -> ClassSymbol:
        """The class as if its author had written only what is selected. Its nodes keep records."""
        node = symbol.node
        is_plain = not node.snippet_uses and not (self.tags and "[" in node.text)
        if not is_plain or any(member.raw_tags for member in node.members):
            slots = slots_of(symbol)
            chosen = self.chosen(slots)
            node = copy.copy(node)
            node.snippet_uses = []
            node.helpers = list(filter(self.has_helper, node.helpers))
            node.members = [
                self._with_selected_items(member)
                for slot in slots
                for member in slot.members
                if member.node in chosen
            ]
        return ClassSymbol(symbol.file, node, bases, amends, symbol.snippets)

    def _with_selected_items(self, member: Resolved) -> Member:
        if not member.node.record["Equals"]:
            return member.node
        return _with_list(member, [item.node for item in self.items(member)]).node


def applies_to(node: Declaration) -> list[str]:
    calls = (helper for helper in node.helpers if helper.name == "appliesto")
    return [tag for call in calls for tag in split_tags(call.raw_arguments)]


def slots_of(symbol: ClassSymbol) -> list[Slot]:
    """In the order of the text."""
    node = symbol.node

    def resolved(file: SourceFile, declaration: Declaration) -> list[Resolved]:
        return [Resolved(member, symbol, file, declaration) for member in declaration.members]

    slots = [Slot(member.node, [member]) for member in resolved(symbol.file, node)]
    for use in node.snippet_uses:
        snippets = find_snippets(symbol.snippets, use.kind, use.name.text, symbol.file)
        slots.append(Slot(use, [x for snippet in snippets for x in resolved(*snippet)]))
    return sorted(slots, key=lambda slot: slot.place.span) if node.snippet_uses else slots


def _with_list(member: Resolved, items: list[Item]) -> Resolved:
    node = copy.copy(member.node)
    node.items = items
    return Resolved(node, member.owner, member.file, member.declaration)


def tags_in(scope: Scope) -> set[str]:
    """The tags that make a difference to a load."""
    found: set[str] = set()
    for file in scope.files:
        for node in file.document.declarations:
            items = node.items if isinstance(node, Snippet) else []
            owners = [node, *node.helpers, *node.members, *items]
            owners += [item for member in node.members for item in member.items or ()]
            found.update(applies_to(node), split_tags(node.source_of("TagList")))
            found.update(tag for owner in owners for tag in split_tags(owner.source_of("Tags")))
    found = {tag.lstrip("!-+") for tag in found}
    return (
        found.union(GAME_ORDER) if any(x.startswith(("SINCE_", "UNTIL_")) for x in found) else found
    )

"""The helpers and the description that a class got from others, where the target differs."""

from typing import NamedTuple

from fgd_lsp.convert import losses
from fgd_lsp.convert.classes import reread
from fgd_lsp.convert.draft import Draft, Route
from fgd_lsp.convert.roster import Roster
from fgd_lsp.language.conversion import (
    INHERITS_HELPERS,
    INHERITS_MODELS,
    MODEL_FIELDS,
    MODEL_STAND_INS,
)
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.nodes import BASE_HELPERS, ClassDeclaration, Helper

_MODEL = "model"
_MODEL_SLOT = dict.fromkeys((*MODEL_STAND_INS, *MODEL_FIELDS.values()), _MODEL)
_ABOUT_ITSELF = (*BASE_HELPERS, "appliesto", "noinherit")


class Heading(NamedTuple):
    """What a class and its ancestors say, each from the first of them that does, depth first."""

    helpers: dict[str, list[Helper]]  # By slot.
    description: str | None
    is_colored_first: bool  # Whether its colour comes by way of first bases alone.


class Headings:
    """Takes the classes one at a time, bases first. `nodes` are already in the target's words."""

    def __init__(
        self, route: Route, roster: Roster, nodes: dict[ClassSymbol, ClassDeclaration]
    ) -> None:
        self._route, self._roster, self._nodes = route, roster, nodes
        self._headings: dict[ClassSymbol, Heading] = {}

    def settle(self, symbol: ClassSymbol) -> ClassDeclaration:
        node = self._nodes[symbol]
        draft = Draft(self._route, symbol.file, node)
        chain = [self._nodes[part] for part in self._roster.with_amendments(symbol)]
        bases = [self._headings[base] for base in self._roster.bases_of(symbol)]
        written = _by_slot(node)
        own = {slot: x for part in reversed(chain) for slot, x in _by_slot(part).items()}
        inherited = {slot: x for base in reversed(bases) for slot, x in base.helpers.items()}
        is_colored_first = "color" in own or bool(bases and bases[0].is_colored_first)

        added = {slot: x for slot, x in own.items() if x != written.get(slot)}
        for helper in (x for slot in added for x in written.get(slot, ())):
            draft.remove(helper.span)
        if symbol.is_placeable and symbol not in self._roster.demoted:
            others = {slot: x for slot, x in inherited.items() if slot not in own}
            added |= self._not_passed_on(symbol, others, is_colored_first)
        if added.keys() - {"color"}:
            draft.require()
        if added:
            end = node.helpers[-1].span[1] if node.helpers else node.record.end("Directive")
            texts = (x.record.string[slice(*x.span)] for group in added.values() for x in group)
            draft.insert(end, "".join(f" {text}" for text in texts))

        described = next(filter(None, (x.record["Description"] for x in chain[::-1])), None)
        above = next(filter(None, (base.description for base in bases)), None)
        if not node.record["Description"] and not node.record["Url"]:
            self._describe(draft, node, described, above or '""')
        self._headings[symbol] = Heading(inherited | own, described or above, is_colored_first)
        return reread(draft, symbol)

    def _not_passed_on(
        self, symbol: ClassSymbol, inherited: dict[str, list[Helper]], is_colored_first: bool
    ) -> dict[str, list[Helper]]:
        source, target = self._route.source, self._route.target
        found: dict[str, list[Helper]] = {}
        for slot, helpers in inherited.items():
            heirs = INHERITS_MODELS if slot in (_MODEL, "decal") else INHERITS_HELPERS
            if slot == "color":
                # Hammer takes the first base's colour, even if that has none.
                is_new_rule = target.inheritance.last_base_wins > source.inheritance.last_base_wins
                found |= {slot: helpers} if is_new_rule and not is_colored_first else {}
            elif slot == "size" or (source.name in heirs) == (target.name in heirs):
                continue
            elif source.name in heirs:
                found[slot] = helpers
            else:
                self._route.lose(losses.INHERITED_HELPER, symbol.place, symbol.name)
        return found

    def _describe(
        self, draft: Draft, node: ClassDeclaration, amended: str | None, above: str
    ) -> None:
        source, target = self._route.source.inheritance, self._route.target.inheritance
        meant = amended or (above if source.inherits_description else '""')
        if meant != (above if target.inherits_description else '""'):
            draft.require()
            draft.insert(node.record.end("Name"), f" : {meant}")


def _by_slot(node: ClassDeclaration) -> dict[str, list[Helper]]:
    found: dict[str, list[Helper]] = {}
    for helper in node.helpers:
        if helper.name not in _ABOUT_ITSELF:
            found.setdefault(_MODEL_SLOT.get(helper.name, helper.name), []).append(helper)
    return found

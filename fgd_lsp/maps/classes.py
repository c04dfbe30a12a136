"""The classes of an FGD, looked up the way that a map's format does it."""

import re
from collections.abc import Callable
from functools import cached_property
from typing import TypeAlias

from fgd_lsp.language.directives import POINT, SOLID
from fgd_lsp.language.types import CLASS_NAME, type_info
from fgd_lsp.maps.document import Entity, MapFormat, Pair
from fgd_lsp.maps.given_names import gives_name, may_give_name
from fgd_lsp.maps.key_forms import is_for_child, plain_key
from fgd_lsp.maps.retired import Retired, retired_classes
from fgd_lsp.maps.values import comparable
from fgd_lsp.model.includes import CYCLE, FOUND, REPEATED, IncludeLink
from fgd_lsp.model.inheritance import Resolved, ResolvedItem
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.nodes import ClassDeclaration

LINK_TYPES = frozenset(("target_destination", "target_name_or_class", "filterclass"))
SIDE_TYPES = frozenset(("sidelist", "side"))
_USUAL_LINK = re.compile(r"(?:kill)?target[0-9]*")
_USUAL_NAME = re.compile(r"targetname[0-9]*")
_USUAL_CHILD_CLASS = ("monstertype", "m_iszcrtentchildclass", "npctype")
_USUAL_SIDE_USERS = ("info_overlay", "env_cubemap", "info_no_dynamic_shadow")


class EntityClass:
    def __init__(
        self, symbol: ClassSymbol, scope: Scope, map_format: MapFormat, may_be_replaced: bool
    ) -> None:
        self.symbol = symbol
        self.may_be_replaced = may_be_replaced  # A missing file may declare it or a base anew.
        self.is_complete = symbol.is_complete and not may_be_replaced
        self.name = symbol.name
        self._scope = scope
        self._format = map_format
        members = scope.members(symbol)
        self.keys = {map_format.fold(key.node.name): key for key in members.keys.values()}
        self.inputs = {each.node.name.lower(): each for each in members.inputs.values()}
        self.outputs = {each.node.name.lower(): each for each in members.outputs.values()}
        self._by_spelling: dict[str, Resolved | None] = {}
        self._variants: dict[Resolved, list[Resolved]] = {}
        self._flags: dict[Resolved, dict[int, ResolvedItem]] = {}
        self._choices: dict[Resolved, dict[str | float, ResolvedItem]] = {}
        self._lineage_choices: dict[Resolved, dict[str | float, ResolvedItem]] = {}

    def key(self, written: str) -> Resolved | None:
        """Also for a repeated key, `name#2`, and a `.map`'s numbered link, `target2`."""
        if written not in self._by_spelling:
            self._by_spelling[written] = self._look_up_key(self._format.fold(written))
        return self._by_spelling[written]

    def _look_up_key(self, name: str) -> Resolved | None:
        if found := self.keys.get(name):
            return found
        name = name.partition("#")[0]
        if name in self.keys or self._format is MapFormat.VMF:
            return self.keys.get(name)
        found = self.keys.get(name.rstrip("0123456789"))
        return found if found and found.node.type.startswith("target_") else None

    def variants(self, member: Resolved) -> list[Resolved]:
        """srctools declares a member once for each group of games, and any of them may be meant."""
        if member not in self._variants:
            rivals = self._declared_in(member.owner, member)
            is_tagged = any(each.node.raw_tags for each in rivals)
            self._variants[member] = [member, *rivals] if is_tagged else [member]
        return self._variants[member]

    def flags(self, key: Resolved) -> dict[int, ResolvedItem]:
        """By bit. One that an editor loses in merging the bases still works in the game."""
        if key not in self._flags:
            declared = [x for each in self.symbol.lineage() for x in self._declared_in(each, key)]
            items = [item for x in (key, *declared) if x.node.type == "flags" for item in x.items]
            self._flags[key] = {item.node.bit: item for item in reversed(items) if item.node.bit}
        return self._flags[key]

    def choices(self, key: Resolved) -> dict[str | float, ResolvedItem]:
        """By the `comparable` form of each value."""
        if key not in self._choices:
            items = [item for variant in self.variants(key) for item in variant.items]
            choices = self._choices[key] = {}
            for item in items:
                choices.setdefault(comparable(item.node.value), item)
        return self._choices[key]

    def choices_in_lineage(self, key: Resolved) -> dict[str | float, ResolvedItem]:
        """With those of the bases, even where the class has a shorter list of its own."""
        if key not in self._lineage_choices:
            declared = (x for each in self.symbol.lineage() for x in self._declared_in(each, key))
            items = (item for x in declared if x.node.type == "choices" for item in x.items)
            self._lineage_choices[key] = {comparable(item.node.value): item for item in items}
        return self._lineage_choices[key]

    def _declared_in(self, symbol: ClassSymbol, like: Resolved) -> list[Resolved]:
        name, kind = like.node.name.lower(), like.node.kind
        own = self._scope.members(symbol).own.values()
        return [each for each in own if each.node.name.lower() == name and each.node.kind == kind]


_Answers: TypeAlias = dict[EntityClass | None, dict[str, bool]]


class Classes:
    def __init__(self, scope: Scope | None, map_format: MapFormat) -> None:
        self.scope = scope
        self._format = map_format
        self._found: dict[tuple[str, bool], EntityClass | None] = {}
        self._child_classes: dict[Entity, EntityClass | None] = {}
        self._link_keys: _Answers = {}
        self._name_keys: _Answers = {}
        self._possible_name_keys: _Answers = {}

    def named(self, name: str, has_brushes: bool = False) -> EntityClass | None:
        """Also in other letter case. TrenchBroom lets a point and a solid class share a name."""
        if (name, has_brushes) not in self._found:
            self._found[name, has_brushes] = self._look_up(name, SOLID if has_brushes else POINT)
        return self._found[name, has_brushes]

    def of(self, entity: Entity) -> EntityClass | None:
        return self.named(entity.classname, entity.brush_count > 0)

    def _look_up(self, name: str, role: str) -> EntityClass | None:
        scope = self.scope
        symbol = scope.find_class(name) if scope else None
        if scope is None or symbol is None:
            return None
        if symbol.role != role or symbol.name != name:
            rivals = map(scope.linker.final, scope.index.by_folded_name[name.lower()])
            # A base and a class to place often differ only in case: `Light` and `light`.
            symbol = max(
                [symbol, *rivals], key=lambda x: (x.is_placeable, x.name == name, x.role == role)
            )
        may_be_replaced = any(each.node in self._before_a_gap for each in symbol.lineage())
        return EntityClass(symbol, scope, self._format, may_be_replaced)

    @cached_property
    def _before_a_gap(self) -> frozenset[ClassDeclaration]:
        """The classes that were declared by the time that a missing file would have been read."""
        if self.scope is None or not self.broken_includes:
            return frozenset()
        load = self.scope.load
        return frozenset(load.classes[: load.preceding[self.broken_includes[-1].node]])

    def owner_of(self, entity: Entity, key: str) -> EntityClass | None:
        """The class that should declare the key: for `#health`, that of what the entity spawns."""
        own = self.of(entity)
        if not is_for_child(key) or (own and own.key(key)):
            return own
        if entity not in self._child_classes:
            names = (
                pair.value
                for pair in entity.pairs
                if pair.key.lower() in _USUAL_CHILD_CLASS or self.is_class_name(own, pair.key)
            )
            self._child_classes[entity] = self.named(next(names, ""))
        return self._child_classes[entity]

    def declared_key(self, entity: Entity, key: str) -> Resolved | None:
        owner = self.owner_of(entity, key)
        return (owner.key(key) or owner.key(plain_key(key))) if owner else None

    @cached_property
    def placeable(self) -> dict[str, ClassSymbol]:
        symbols = self.scope.classes if self.scope else ()
        return {each.name: each for each in symbols if each.is_placeable}

    @cached_property
    def retired(self) -> dict[str, Retired]:
        return retired_classes(self.scope.files if self.scope else ())

    @cached_property
    def key_names(self) -> frozenset[str]:
        """Every key that some class declares."""
        symbols = self.scope.symbols if self.scope else ()
        return frozenset(self._format.fold(x.name) for each in symbols for x in each.node.members)

    @cached_property
    def broken_includes(self) -> list[IncludeLink]:
        links = self.scope.load.links if self.scope else ()
        return [link for link in links if link.status not in (FOUND, REPEATED, CYCLE)]

    @property
    def lacks_files(self) -> bool:
        """Then any class may be declared in a file that was not read."""
        return self.scope is not None and self.scope.lacks_files

    @cached_property
    def is_complete(self) -> bool:
        return not (self.lacks_files or (self.scope and self.scope.unknown_bases))

    @cached_property
    def _has_link_types(self) -> bool:
        """They may also be in what is missing."""
        members = (
            x for each in (self.scope.symbols if self.scope else ()) for x in each.node.members
        )
        return not self.is_complete or any(x.type.startswith("target_") for x in members)

    def links(self, entity: Entity) -> list[Pair]:
        return self._pairs_where(entity, self.is_link, self._link_keys)

    def names(self, entity: Entity) -> list[Pair]:
        return self._pairs_where(entity, self.is_name, self._name_keys)

    def possible_names(self, entity: Entity) -> list[Pair]:
        """Values that may become names: in keys that sound like it, or that the FGD has lost."""
        return self._pairs_where(entity, self._may_be_name, self._possible_name_keys)

    def _may_be_name(self, owner: EntityClass | None, key: str) -> bool:
        if key.lower() == "classname" or self.is_link(owner, key):
            return False
        is_lost = not (owner or self).is_complete and not (owner and owner.key(key))
        return is_lost or may_give_name(owner.name if owner else "", key)

    def _pairs_where(
        self, entity: Entity, test: Callable[[EntityClass | None, str], bool], answers: _Answers
    ) -> list[Pair]:
        owner = self.of(entity)
        known = answers.setdefault(owner, {})
        for pair in entity.pairs:
            if pair.key not in known:
                known[pair.key] = test(owner, pair.key)
        return [pair for pair in entity.pairs if known[pair.key] and pair.value]

    def is_link(self, owner: EntityClass | None, key: str) -> bool:
        """Whether the key's value is the name of another entity."""
        if self.is_name(owner, key):
            return False
        declared = owner.key(key) if owner else None
        if owner and declared and declared.node.type in LINK_TYPES:
            return all(each.node.type in LINK_TYPES for each in owner.variants(declared))
        if declared and self._has_link_types:
            return False
        # In a VMF, an undeclared `target` is only a leftover.
        is_usual = self._format is MapFormat.QUAKE or owner is None or declared is not None
        return is_usual and _USUAL_LINK.fullmatch(self._format.fold(plain_key(key))) is not None

    def side_list_keys(self, classname: str) -> list[str]:
        """Without the FGD's word, those of Valve's overlays and cubemaps."""
        owner = self.named(classname)
        if owner:
            return [name for name, key in owner.keys.items() if key.node.type in SIDE_TYPES]
        return ["sides", "sides2"] if classname.startswith(_USUAL_SIDE_USERS) else []

    def is_class_name(self, owner: EntityClass | None, key: str) -> bool:
        declared = owner.key(key) if owner else None
        info = type_info(declared.node.type) if declared else None
        return info is not None and info.form == CLASS_NAME

    def is_name(self, owner: EntityClass | None, key: str) -> bool:
        """Whether the key's value is a name that links may use."""
        declared = owner.key(key) if owner else None
        if declared and declared.node.type == "target_source":
            return True
        name = plain_key(key)
        if _USUAL_NAME.fullmatch(self._format.fold(name)):
            return self._format is MapFormat.QUAKE or name.lower() == "targetname"
        # `TargetName` in a `.map` is a slip, and `m_iszTargetName` may well be typed as a link.
        is_link = declared is not None and declared.node.type in LINK_TYPES
        if name.lower() == "targetname" or (is_link and name.lower().endswith("targetname")):
            name = ""
        label = declared.node.label if declared else ""
        return gives_name(owner.name if owner else "", name.lower(), label)

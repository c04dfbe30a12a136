"""The symbol index of one load: what an editor would know after reading a list of FGDs."""

import re
from collections.abc import Callable
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.detection import Poll, detect
from fgd_lsp.language.directives import POINT, SOLID
from fgd_lsp.language.editors import EDITORS, Editor, Inheritance
from fgd_lsp.model.includes import CYCLE, FOUND, REPEATED, IncludeLink, Load, Resolver
from fgd_lsp.model.inheritance import Members, members_of
from fgd_lsp.model.linking import UNKNOWN, Linker
from fgd_lsp.model.symbols import ClassSymbol, Place, SnippetSymbol, SnippetTable
from fgd_lsp.syntax.nodes import Declaration, Directive, Include, Snippet

if TYPE_CHECKING:
    from fgd_lsp.installs.setup import Setup


class Plan(NamedTuple):
    """What to load, and for whom."""

    roots: tuple[SourceFile, ...]
    editors: tuple[str, ...] = ()
    include_paths: tuple[str, ...] = ()
    neighbours: int = 0  # How many of the first roots are only a guess at what is loaded too.
    is_unordered: bool = False  # One namespace, in which a base may come after its use.
    is_for_source: bool = False  # The game is known to be, so a bare file is taken for Hammer's.
    lacks_roots: bool = False  # An FGD that a configured game lists was not found.
    lost_by_editor: tuple[str, ...] = ()  # The same for a level editor's list, as written there.


class Scope:
    """Valid until one of its files changes. Always get it from the workspace."""

    def __init__(
        self,
        plan: Plan,
        resolve: Resolver,
        previous: "Scope | None" = None,
        setup_for: "Callable[[SourceFile], Setup | None]" = lambda _: None,
    ) -> None:
        self.plan = plan
        self.setup_for = setup_for  # The installed game that a file's includes were sought in.
        self._poll: Poll | None = previous._poll if previous else None
        self.load = Load(plan.roots, resolve)
        self.versions = {file: file.version for file in self.load.root_of}
        self.directives: list[tuple[SourceFile, Directive]] = []
        self.snippets: SnippetTable = {}
        self.memo: dict[object, Any] = {}
        self._excluded: dict[str, int] = {}  # From a name to how many classes precede `@exclude`.
        for file, node in self.load.exceptions:
            if isinstance(node, Snippet):
                key = node.kind, node.name.text.lower()
                self.snippets.setdefault(key, []).append(SnippetSymbol(file, node))
            elif isinstance(node, Directive):
                self.directives.append((file, node))
                for name in node.class_references if node.directive == "exclude" else ():
                    self._excluded[name.text.lower()] = self.load.preceding[node]
        reusable = previous.linker if previous and previous.snippets == self.snippets else None
        self.linker: Linker = Linker(self.load, self.snippets, lambda: self.inheritance, reusable)
        self.index = self.linker.class_index
        self.symbols: list[ClassSymbol] = self.linker.symbols  # Every class, in load order.
        self.symbol_of: dict[Declaration, ClassSymbol] = dict(
            zip(self.load.classes, self.symbols, strict=True)
        )

    @property
    def files(self) -> list[SourceFile]:
        return list(self.versions)

    @property
    def is_current(self) -> bool:
        return all(file.version == version for file, version in self.versions.items())

    @property
    def is_detected(self) -> bool:
        """Whether `editors` is a guess, for lack of named ones."""
        return not self.plan.editors

    @cached_property
    def editors(self) -> tuple[Editor, ...]:
        """Never empty. The first decides how inheritance is shown."""
        if self.plan.editors:
            return tuple(EDITORS[name] for name in self.plan.editors)
        self._poll = Poll(chain(self.load.classes, self.load.preceding), self._poll)
        return (detect(self._poll, self.plan.is_for_source),)

    @property
    def inheritance(self) -> Inheritance:
        return self.editors[0].inheritance

    @cached_property
    def lacks_files(self) -> bool:
        """Whether a file was not read, so that any name may be declared after all."""
        plan = self.plan
        if plan.lacks_roots or plan.lost_by_editor or any(x.read_error for x in plan.roots):
            return True
        is_unread = any(link.status not in (FOUND, REPEATED, CYCLE) for link in self.load.links)
        return is_unread or bool(self.damaged_includes)

    @property
    def damaged_includes(self) -> list[Place]:
        return [Place(f, x, x.span) for f, x in self.load.exceptions if _is_damaged_include(x)]

    @cached_property
    def unknown_bases(self) -> frozenset[str]:
        return frozenset(x.argument.text for x in self.linker.odd_bases if x.oddity == UNKNOWN)

    @cached_property
    def classes(self) -> list[ClassSymbol]:
        """The classes in effect at the end: not replaced, not excluded, and with amendments."""
        rules, symbols = self.inheritance, self.symbols
        names = self.index.by_folded_name if rules.folds_class_case else self.index.by_name
        kept = []
        for name, declared in names.items():
            indexes = self.in_reading_order(declared)
            last = {symbols[index].role: index for index in indexes}
            shares = rules.point_and_solid_share_names and last.keys() == {POINT, SOLID}
            for index in last.values() if shares else indexes[-1:]:
                if index >= self._excluded.get(name.lower(), 0):
                    kept.append(self.linker.final(index))
        # What they amend may lie in a file that is missing, or is loaded beside this one.
        return kept + [self.linker.final(index) for index in self.index.orphans.values()]

    @cached_property
    def children(self) -> dict[ClassSymbol, list[ClassSymbol]]:
        """For each class that is used as a base, the classes that name it."""
        children: dict[ClassSymbol, list[ClassSymbol]] = {}
        for symbol in self.symbols:
            for base in dict.fromkeys(symbol.bases):
                if base is not None:
                    children.setdefault(base.original, []).append(symbol)
        return children

    def find_class(self, name: str) -> ClassSymbol | None:
        """The last class of this name, or else of this name in other letter case."""
        found = self.index.by_name.get(name) or self.index.by_folded_name.get(name.lower())
        return self.linker.final(self.in_reading_order(found)[-1]) if found else None

    def find_orphan(self, name: str) -> ClassSymbol | None:
        """The amendments to a class of this name that no loaded file declares."""
        index = self.index.orphans.get(name.lower())
        return None if index is None else self.linker.final(index)

    def in_reading_order(self, namesakes: list[int]) -> list[int]:
        """The last is the one in effect."""
        is_plain = len(namesakes) == 1 or self.inheritance.reads_includes_once
        return namesakes if is_plain else self.load.in_reading_order(namesakes)

    def is_excluded(self, symbol: ClassSymbol) -> bool:
        return symbol.name.lower() in self._excluded

    def members(self, symbol: ClassSymbol) -> Members:
        return members_of(symbol, self.inheritance)

    def link_of(self, include: Include) -> IncludeLink | None:
        return next((link for link in self.load.links if link.node is include), None)

    def is_neighbour(self, file: SourceFile) -> bool:
        """Whether a file is here only because it lies near one that needs its classes."""
        return self.load.root_of[file] in self.plan.roots[: self.plan.neighbours]


def _is_damaged_include(node: Declaration) -> bool:
    if not node.slips or node.slips[0].damage[0] != node.span[0]:
        return False
    source = node.text[slice(*node.slips[0].damage)]
    return re.search(r"(?i)\A[^\r\n=]*\.fgd|\A@include", source) is not None

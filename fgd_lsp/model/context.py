"""Decides which files are loaded along with a file."""

import re
from typing import TYPE_CHECKING

from fgd_lsp.files import paths
from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.language.conversion import read_heading
from fgd_lsp.model.databases import Databases
from fgd_lsp.model.discovered import Context, Discovered, for_game
from fgd_lsp.model.games import Games
from fgd_lsp.model.project import Project
from fgd_lsp.model.rivals import are_rivals
from fgd_lsp.model.scope import Plan, Scope
from fgd_lsp.model.scopes import Scopes
from fgd_lsp.model.settings import Game, Settings

if TYPE_CHECKING:
    from fgd_lsp.installs.setup import Setup

_FOLDERS_UP = 2
_MAX_CANDIDATES = 8
_EVERYWHERE = ""
_INCLUDE_WORD = re.compile(r"@[ \t]*(?i:include)")


class Planner:
    """In order: a configured game, an editor's list of FGDs, a database, a root that includes the
    file. A base that is still missing may lie in a neighbour, or in the installed game."""

    def __init__(self, project: Project, scopes: Scopes, games: Games) -> None:
        self._games = games
        self._project, self._files, self._scopes = project, project.files, scopes
        self._databases = Databases(project)
        self.discovered = Discovered(project, scopes, games)
        self._contexts: dict[SourceFile, Context] = {}
        self._including: dict[str, list[SourceFile]] = {}
        self._revision = 0
        self._including_stamp = 0, 0

    def scope_of(self, file: SourceFile) -> Scope:
        """The classes that an FGD sees: its own, its includes', and those loaded along with it."""
        return self.context_of(file).scope

    def context_of(self, file: SourceFile) -> Context:
        if self._revision != self._files.fgd_revision:
            self._revision = self._files.fgd_revision
            self._contexts.clear()
        if file not in self._contexts:
            self._contexts[file] = self._choose(file)
        return self._contexts[file]

    def setup_of(self, file: SourceFile) -> "Setup | None":
        """What was discovered for an FGD, or for the files that it is loaded with."""
        scope, setup, _ = self.context_of(file)
        # Of the others, only one with an include can need the game more than this one does.
        others = dict.fromkeys((file, *(link.file for link in scope.load.links)))
        own = (x for x in others if x is file or not self._games.is_of_game(x.path))
        return setup or next(filter(None, map(self._games.setup_for, own)), None)

    def _choose(self, file: SourceFile) -> Context:
        settings = self._project.settings_for(file.path)
        for game in settings.games:
            if game.folder is None or paths.is_inside(file.path, game.folder):
                scope = self._scopes.scope_for(self.plan_for_game(game, settings))
                if file in scope.versions:
                    return Context(scope)
        plan = Plan((file,), settings.editors, settings.include_paths)
        # A converted file stands alone, and is for another editor than the project's own files.
        if converted_for := read_heading(file.text)[0]:
            plan = plan._replace(editors=self._project.overrides.editors or (converted_for,))
        if converted_for or self._project.isolated or not paths.root_of(file.path):
            return Context(self._scopes.scope_for(plan))
        setup = self._games.setup_for(file)
        found = self.discovered.listing(file, setup or self._games.setup_for_assets(file))
        found = found or self._unlisted(file, for_game(plan, setup), setup)
        if found.scope.plan.is_unordered:
            return found
        scope = self._with_neighbours(file, found.scope)
        # An editor's own list is all that it loads.
        if scope.unknown_bases and not (
            scope.lacks_files or (found.profile and found.profile.editor)
        ):
            setup = found.setup or self._games.setup_for(scope.plan.roots[-1], is_needed=True)
            if setup and (better := self.discovered.with_more_bases(file, scope, setup)):
                return better
        return found._replace(scope=scope)

    def _unlisted(self, file: SourceFile, plan: Plan, setup: "Setup | None") -> Context:
        if members := self._databases.around(file, lambda: self._scopes.scope_for(plan)):
            plan = plan._replace(roots=members, is_unordered=True)
            return Context(self._scopes.scope_for(plan), setup)
        scope = self._under_includer(file, self._scopes.scope_for(plan))
        root = scope.plan.roots[-1]
        if root is file or not (of_root := self._games.setup_for(root)):
            return Context(scope, setup)
        listed = self.discovered.listing(file, of_root)
        return listed or Context(self._scopes.scope_for(for_game(scope.plan, of_root)), of_root)

    def plan_for_game(self, game: Game, settings: Settings) -> Plan:
        if game.folder is None:
            roots = tuple(filter(None, map(self.find_listed, game.fgds)))
        else:
            batches = self._files.folders.walk(game.folder, settings.excludes)
            fgds = (path for batch in batches for path in batch if paths.suffix_of(path) == ".fgd")
            roots = tuple(map(self._files.file, fgds))
        editors = self._project.overrides.editors or game.editors or settings.editors
        plan = Plan(roots, editors, settings.include_paths, is_unordered=game.folder is not None)
        return plan._replace(lacks_roots=game.folder is None and len(roots) < len(game.fgds))

    def find_listed(self, path: str) -> SourceFile | None:
        """One of a configured game's `fgds`. A bare name may be one of the named game's."""
        found = self._files.find(path, paths.parent(path))
        configuration = self._project.configuration_for(path)
        if found or not configuration or not configuration.settings.game:
            return found
        is_bare = paths.parent(path) == paths.parent(configuration.file.path)
        return self._games.find(configuration.file, paths.name_of(path)) if is_bare else None

    def includers_of(self, file: SourceFile, everywhere: bool) -> list[tuple[SourceFile, bool]]:
        """The files that include this one, each with whether it declares something before that."""
        folders = paths.ancestors(file.path)[: _FOLDERS_UP + 1]
        candidates = [other for folder in folders for other in self._files_with_includes(folder)]
        if everywhere:
            candidates += self._files_with_includes(_EVERYWHERE)
        stem = file.name.lower().removesuffix(".fgd")
        found = []
        for other in dict.fromkeys(candidates):
            for written, is_preceded in other.includes if other is not file else ():
                if stem in written.lower() and not self._project.is_excluded(other.path):
                    include_paths = self._project.settings_for(other.path).include_paths
                    if self._scopes.resolve_include(include_paths, other, written)[0] is file:
                        found.append((other, is_preceded))
        return found

    def _files_with_includes(self, folder: str) -> list[SourceFile]:
        """Also the files being edited, which may get an include at any keystroke."""
        stamp = self._files.layout_revision, len(self._files.edited)
        if self._including_stamp != stamp:
            self._including_stamp = stamp
            self._including.clear()
        if folder not in self._including:
            is_all = folder == _EVERYWHERE
            found = (
                self._project.source_paths(FGD) if is_all else self._files.folders.fgds_in(folder)
            )
            self._including[folder] = [
                file
                for file in map(self._files.file, found)
                if file in self._files.edited or _INCLUDE_WORD.search(file.text)
            ]
        return self._including[folder]

    def _under_includer(self, file: SourceFile, alone: Scope) -> Scope:
        """A file that lacks nothing stands alone, unless it leaves the includes to its includer."""
        best = alone
        if alone.load.links and not alone.unknown_bases:
            return alone
        for root, is_preceded in self._roots_above(file, bool(alone.unknown_bases)):
            if not is_preceded and not alone.unknown_bases:
                continue
            scope = self._scopes.scope_for(alone.plan._replace(roots=(root,)))
            missing = scope.unknown_bases & alone.unknown_bases
            # A typing slip alone must not move a shared file into one of the games built on it.
            leans_on_root = not alone.load.links or scope.lacks_files
            is_part = best is alone and is_preceded and leans_on_root
            if file in scope.versions and (
                is_part or missing < best.unknown_bases & alone.unknown_bases
            ):
                best = scope
                if not missing:
                    break
        return best

    def _roots_above(self, file: SourceFile, everywhere: bool) -> list[tuple[SourceFile, bool]]:
        roots: list[tuple[SourceFile, bool]] = []
        seen, pending = {file}, [(file, False)]
        while pending and len(roots) < _MAX_CANDIDATES and len(seen) < 10 * _MAX_CANDIDATES:
            current, is_preceded = pending.pop(0)
            includers = self.includers_of(current, everywhere)
            if not includers and current is not file:
                roots.append((current, is_preceded))
            for includer, precedes in includers:
                if includer not in seen:
                    seen.add(includer)
                    pending.append((includer, is_preceded or precedes))
        return roots

    def _with_neighbours(self, file: SourceFile, own: Scope) -> Scope:
        """Editors load a list of FGDs, so a base may lie in a file that is never included."""
        if not own.unknown_bases:
            return own
        siblings = [
            self._files.file(path)
            for path in self._files.folders.fgds_in(paths.parent(file.path))
            if not self._project.is_excluded(path)
        ]
        scope = own
        for _ in range(_MAX_CANDIDATES):
            wanted = sorted(scope.unknown_bases)[:100]
            offers = [
                (self._offer(sibling, wanted, own), -index, sibling)
                for index, sibling in enumerate(siblings)
                if sibling not in scope.versions
            ]
            if not offers or not max(offers)[0]:
                break
            plan = scope.plan
            roots = (max(offers)[2], *plan.roots)
            scope = self._scopes.scope_for(
                plan._replace(roots=roots, neighbours=plan.neighbours + 1)
            )
        return scope

    def _offer(self, sibling: SourceFile, wanted: list[str], own: Scope) -> int:
        """How many of the wanted bases a file declares, unless it belongs to another game."""
        if not any(name in sibling.text for name in wanted):
            return 0
        theirs = self._scopes.scope_for(own.plan._replace(roots=(sibling,)))
        declared = {symbol.name for symbol in theirs.symbols if symbol.file is sibling}
        count = len(declared.intersection(wanted))
        return 0 if not count or are_rivals(own, theirs) else count

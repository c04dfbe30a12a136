"""Decides which files are loaded along with a file."""

import re

from fgd_lsp.files import paths
from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.language.conversion import read_heading
from fgd_lsp.model.databases import Databases
from fgd_lsp.model.project import Project
from fgd_lsp.model.scope import Plan, Scope
from fgd_lsp.model.scopes import Scopes
from fgd_lsp.model.settings import Game, Settings

_FOLDERS_UP = 2
_MAX_CANDIDATES = 8
_EVERYWHERE = ""
_INCLUDE_WORD = re.compile(r"@[ \t]*(?i:include)")


class Planner:
    """In order: a configured game, a database, a root that includes the file, its neighbours."""

    def __init__(self, project: Project, scopes: Scopes) -> None:
        self._project, self._files, self._scopes = project, project.files, scopes
        self._databases = Databases(project)
        self._scope_of: dict[SourceFile, Scope] = {}
        self._including: dict[str, list[SourceFile]] = {}
        self._revision = 0
        self._including_stamp = 0, 0

    def scope_of(self, file: SourceFile) -> Scope:
        """The classes that an FGD sees: its own, its includes', and those loaded along with it."""
        if self._revision != self._files.fgd_revision:
            self._revision = self._files.fgd_revision
            self._scope_of.clear()
        if file not in self._scope_of:
            self._scope_of[file] = self._choose(file)
        return self._scope_of[file]

    def _choose(self, file: SourceFile) -> Scope:
        settings = self._project.settings_for(file.path)
        for game in settings.games:
            if game.folder is None or paths.is_inside(file.path, game.folder):
                scope = self._scopes.scope_for(plan_for_game(self._project, game, settings))
                if file in scope.versions:
                    return scope
        plan = Plan((file,), settings.editors, settings.include_paths)
        # A converted file stands alone, and is for another editor than the project's own files.
        if converted_for := read_heading(file.text)[0]:
            plan = plan._replace(editors=self._project.overrides.editors or (converted_for,))
        if converted_for or self._project.isolated or not paths.root_of(file.path):
            return self._scopes.scope_for(plan)
        if members := self._databases.around(file, lambda: self._scopes.scope_for(plan)):
            return self._scopes.scope_for(plan._replace(roots=members, is_unordered=True))
        scope = self._under_includer(file, self._scopes.scope_for(plan))
        return self._with_neighbours(file, scope) if scope.unknown_bases else scope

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
            is_part = best is alone and is_preceded and not alone.load.links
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
        return 0 if not count or _are_rivals(own, theirs) else count


def _are_rivals(first: Scope, second: Scope) -> bool:
    """Two games each have a world, and two versions of one game repeat each other's classes."""
    ours = {x.name for x in first.symbols if x.file not in second.versions}
    theirs = {x.name for x in second.symbols if x.file not in first.versions}
    both = ours & theirs
    includes_us = first.plan.roots[-1] in second.versions
    return includes_us or "worldspawn" in both or len(both) > max(2, len(ours) // 2)


def plan_for_game(project: Project, game: Game, settings: Settings) -> Plan:
    if game.folder is None:
        found = (project.files.find(path, paths.parent(path)) for path in game.fgds)
        roots = tuple(file for file in found if file is not None)
    else:
        batches = project.files.folders.walk(game.folder, settings.excludes)
        fgds = (path for batch in batches for path in batch if paths.suffix_of(path) == ".fgd")
        roots = tuple(map(project.files.file, fgds))
    editors = project.overrides.editors or game.editors or settings.editors
    return Plan(roots, editors, settings.include_paths, is_unordered=game.folder is not None)

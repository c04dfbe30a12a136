"""Keeps the scope of each plan, and finds the files that it includes."""

from functools import partial

from fgd_lsp.files.source import SourceFile
from fgd_lsp.files.store import FileStore
from fgd_lsp.model.games import Games
from fgd_lsp.model.includes import FOUND, MISSING, UNREADABLE
from fgd_lsp.model.including import find_include
from fgd_lsp.model.scope import Plan, Scope

_MAX_IDLE_SCOPES = 256


class Scopes:
    def __init__(self, files: FileStore, games: Games) -> None:
        self._files, self._games = files, games
        self._scopes: dict[Plan, tuple[int, Scope]] = {}  # With its revision, the latest used last.

    def scope_for(self, plan: Plan) -> Scope:
        now = self._files.fgd_revision
        revision, scope = self._scopes.pop(plan, (-1, None))
        is_stale = revision < self._files.layout_revision
        if scope is None or is_stale or (revision != now and not scope.is_current):
            resolve = partial(self.resolve_include, plan.include_paths)
            scope = Scope(plan, resolve, scope, self._games.setup_for)
        self._scopes[plan] = now, scope
        if len(self._scopes) > _MAX_IDLE_SCOPES:
            del self._scopes[next(iter(self._scopes))]
        return scope

    def resolve_include(
        self, include_paths: tuple[str, ...], includer: SourceFile, written: str
    ) -> tuple[SourceFile | None, str]:
        """Beside the includer, in the configured folders, and then in the installed game."""
        target, status = find_include(self._files, include_paths, includer, written)
        if status == MISSING and (target := self._games.find(includer, written)):
            status = UNREADABLE if target.read_error else FOUND
        if target:
            self._games.note_include(includer, target)
        return target, status

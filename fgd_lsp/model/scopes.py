"""Keeps the scope of each plan, and finds the files that it includes."""

from functools import partial

from fgd_lsp.files import paths
from fgd_lsp.files.source import SourceFile
from fgd_lsp.files.store import FileStore
from fgd_lsp.model.includes import FOUND, MISSING, NETWORK, UNREADABLE
from fgd_lsp.model.scope import Plan, Scope

_MAX_IDLE_SCOPES = 256


class Scopes:
    def __init__(self, files: FileStore) -> None:
        self._files = files
        self._scopes: dict[Plan, tuple[int, Scope]] = {}  # With its revision, the latest used last.

    def scope_for(self, plan: Plan) -> Scope:
        now = self._files.fgd_revision
        revision, scope = self._scopes.pop(plan, (-1, None))
        is_stale = revision < self._files.layout_revision
        if scope is None or is_stale or (revision != now and not scope.is_current):
            scope = Scope(plan, partial(self.resolve_include, plan.include_paths), scope)
        self._scopes[plan] = now, scope
        if len(self._scopes) > _MAX_IDLE_SCOPES:
            del self._scopes[next(iter(self._scopes))]
        return scope

    def resolve_include(
        self, include_paths: tuple[str, ...], includer: SourceFile, written: str
    ) -> tuple[SourceFile | None, str]:
        own_folder = paths.parent(includer.path)
        # srctools adds the extension. Other editors do not, which a rule reports.
        spellings = (written,) if written.lower().endswith(".fgd") else (written, written + ".fgd")
        trusted = [paths.root_of(own_folder), *include_paths]
        for folder in (own_folder, *include_paths):
            for spelling in spellings if written.strip() else ():
                path = paths.join(folder, spelling)
                # Merely looking at a share makes Windows send it the user's credentials.
                is_shared = paths.is_network(path)
                if is_shared and not any(
                    paths.is_inside(path, x) for x in trusted if x[:2] == "//"
                ):
                    return None, NETWORK
                if file := self._files.find(path, folder):
                    return file, UNREADABLE if file.read_error else FOUND
        return None, MISSING

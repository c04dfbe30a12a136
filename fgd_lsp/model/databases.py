"""Recognises a tree of many small FGDs that form one namespace, as HammerAddons keeps them."""

from collections.abc import Callable
from functools import cached_property

from fgd_lsp.files import paths
from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.detection import SRCTOOLS_SYNTAX, signs_of
from fgd_lsp.model.project import Project
from fgd_lsp.model.scope import Scope
from fgd_lsp.syntax.nodes import ClassDeclaration, Include

_FOLDERS_UP = 4
_SEARCH_BUDGET = 20_000
_MANY_FILES = 30
_FEW_CLASSES = 3


class Databases:
    def __init__(self, project: Project) -> None:
        self._project, self._files = project, project.files
        self._revision = 0
        self._members: dict[str, tuple[SourceFile, ...]] = {}
        self._surveys: dict[str, _Survey] = {}
        self._found: dict[tuple[str, bool], _Survey | None] = {}

    def _forget_if_stale(self) -> None:
        if self._revision < self._files.layout_revision:
            self._members.clear()
        if self._revision != self._files.fgd_revision:
            self._revision = self._files.fgd_revision
            self._surveys.clear()
            self._found.clear()

    def around(self, file: SourceFile, alone: Callable[[], Scope]) -> tuple[SourceFile, ...]:
        """The files of the database that holds this file, or nothing."""
        declarations = file.document.declarations
        if any(isinstance(declarations[index], Include) for index in file.document.exceptions):
            return ()
        is_small = len(declarations) - len(file.document.exceptions) <= _FEW_CLASSES
        survey = self._nearest(file, is_in_need=False) if is_small else None
        if survey is None or not survey.has_world:
            may_be_a_piece = len(declarations) <= _MANY_FILES and _is_for_srctools(file)
            if may_be_a_piece or alone().unknown_bases:
                survey = self._nearest(file, is_in_need=True)
        return survey.files if survey and file in survey.file_set else ()

    def _nearest(self, file: SourceFile, is_in_need: bool) -> "_Survey | None":
        self._forget_if_stale()
        key = paths.parent(file.path), is_in_need
        if key not in self._found:
            self._found[key] = self._search(file.path, is_in_need)
        return self._found[key]

    def _search(self, path: str, is_in_need: bool) -> "_Survey | None":
        """Widens the folder until it holds the world, or stops being one namespace."""
        found = None
        for folder in paths.ancestors(path)[:_FOLDERS_UP]:
            is_opened = any(paths.is_inside(folder, root) for root in self._project.roots)
            # Outside the folders that the user named, look only where there is little else.
            if not is_opened and not (is_in_need and self._holds_only_fgds(folder)):
                break
            survey = self._survey(folder)
            if not survey.is_one_namespace:
                break
            if survey.is_database(is_opened):
                found = survey
                if survey.has_world:
                    break
        return found

    def _holds_only_fgds(self, folder: str) -> bool:
        folders = self._files.folders
        return len(folders.listing(folder).files) - len(folders.fgds_in(folder)) <= 2

    def _survey(self, folder: str) -> "_Survey":
        if folder not in self._members:
            batches = self._files.folders.walk(folder, self._project.is_excluded, _SEARCH_BUDGET)
            fgds = (path for batch in batches for path in batch if path[-4:].lower() == ".fgd")
            self._members[folder] = tuple(map(self._files.file, fgds))
        if folder not in self._surveys:
            self._surveys[folder] = _Survey(self._members[folder])
        return self._surveys[folder]


class _Survey:
    def __init__(self, files: tuple[SourceFile, ...]) -> None:
        self.files = files
        self.file_set = frozenset(files)
        self.is_one_namespace = True
        self._names: set[str] = set()
        repeats = 0
        for file in files:
            for node in file.document.declarations:
                if isinstance(node, ClassDeclaration):
                    if node.name in self._names:
                        repeats += len(files) if node.name == "worldspawn" else 1
                    self._names.add(node.name)
                elif isinstance(node, Include):
                    repeats += len(files)
            # Stops early, so that a folder of whole games is not parsed to the end.
            if repeats > 1 + len(files) // 100:
                self.is_one_namespace = False
                break
        self.has_world = "worldspawn" in self._names

    def is_database(self, is_opened: bool) -> bool:
        count = len(self.files)
        is_many_small = count >= _MANY_FILES and len(self._names) <= count * _FEW_CLASSES
        return (is_opened and is_many_small) or (count > 1 and self._srctools_files * 4 >= count)

    @cached_property
    def _srctools_files(self) -> int:
        return sum(map(_is_for_srctools, self.files))


def _is_for_srctools(file: SourceFile) -> bool:
    return any(SRCTOOLS_SYNTAX in signs_of(node) for node in file.document.declarations)

"""Recognises a tree of many small FGDs that form one namespace, as HammerAddons keeps them."""

from typing import TYPE_CHECKING

from fgd_lsp.language.detection import signs_of
from fgd_lsp.model import paths
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.source import SourceFile
from fgd_lsp.syntax.nodes import ClassDeclaration

if TYPE_CHECKING:
    from fgd_lsp.model.workspace import Workspace

_FOLDERS_UP = 4
_SEARCH_BUDGET = 20_000
_MANY_FILES = 30
_FEW_CLASSES = 3


class Databases:
    def __init__(self, workspace: "Workspace") -> None:
        self._workspace = workspace
        self._members: dict[str, tuple[SourceFile, ...]] = {}
        self._surveys: dict[str, _Survey] = {}

    def forget(self, layout: bool) -> None:
        self._surveys.clear()
        if layout:
            self._members.clear()

    def around(self, file: SourceFile, alone: Scope) -> tuple[SourceFile, ...]:
        """The files of the database that holds this file, or nothing."""
        own = _Survey((file,))
        if alone.load.links or not (
            alone.unknown_bases or own.srctools_files or own.classes <= _FEW_CLASSES
        ):
            return ()
        roots = self._workspace.roots
        found: tuple[SourceFile, ...] = ()
        for folder in paths.ancestors(file.path)[:_FOLDERS_UP]:
            is_opened = any(paths.is_inside(folder, root) for root in roots)
            # Outside the folders that the user named, look only on behalf of a file in need.
            if not is_opened and not (alone.unknown_bases or own.srctools_files):
                break
            survey = self._survey(folder)
            if not survey.is_one_namespace or (not is_opened and not self._holds_only_fgds(folder)):
                break
            if survey.is_database(is_opened) and len(survey.files) > len(found):
                found = survey.files
                if survey.has_world:
                    break
        return found if file in found else ()

    def _holds_only_fgds(self, folder: str) -> bool:
        folders = self._workspace.folders
        return len(folders.listing(folder).files) - len(folders.fgds_in(folder)) <= 2

    def _survey(self, folder: str) -> "_Survey":
        workspace = self._workspace
        if folder not in self._members:
            is_opened = any(paths.is_inside(folder, root) for root in workspace.roots)
            is_worth_a_look = is_opened or self._holds_only_fgds(folder)
            batches = workspace.folders.walk(folder, workspace.is_excluded, _SEARCH_BUDGET)
            found = (path for batch in batches for path in batch) if is_worth_a_look else ()
            fgds = (path for path in found if paths.suffix_of(path) == ".fgd")
            self._members[folder] = tuple(map(workspace.file, fgds))
        if folder not in self._surveys:
            self._surveys[folder] = _Survey(self._members[folder])
        return self._surveys[folder]


class _Survey:
    def __init__(self, files: tuple[SourceFile, ...]) -> None:
        self.files = files
        self.classes = self.srctools_files = 0
        self.is_one_namespace = True
        names: set[str] = set()
        repeats = 0
        for file in files:
            declarations = file.document.declarations
            own = {node.name for node in declarations if isinstance(node, ClassDeclaration)}
            self.classes += len(own)
            self.srctools_files += any("srctools" in signs_of(node) for node in declarations)
            repeated = own & names
            repeats += len(repeated)
            names |= own
            # Stops early, so that a folder of whole games is not parsed to the end.
            if "worldspawn" in repeated or repeats > 1 + len(files) // 100 or file.includes:
                self.is_one_namespace = False
                break
        self.has_world = "worldspawn" in names

    def is_database(self, is_opened: bool) -> bool:
        count = len(self.files)
        if count > 1 and self.srctools_files * 4 >= count:
            return True
        return is_opened and count >= _MANY_FILES and self.classes <= count * _FEW_CLASSES

"""A game's models, sprites, materials and sounds, as rules and features ask about them."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple
from weakref import WeakValueDictionary

from fgd_lsp.files import disk, paths
from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import CONFIGURATION_NAME, SourceFile
from fgd_lsp.installs import packages
from fgd_lsp.installs.assets import AssetTree
from fgd_lsp.installs.packages import Package, read_package
from fgd_lsp.installs.search_path import Mount, SearchPath
from fgd_lsp.language.assets import (
    ENGINE_OF_EDITOR,
    ENGINES,
    Use,
    Wanted,
    convention_for,
    may_ship_with_editor,
    wanted_by,
)
from fgd_lsp.model.workspace import Workspace

_MAX_GUESSES = 300
# Mods of one game share its packages.
_listed: WeakValueDictionary[str, Package] = WeakValueDictionary()


class Missing(NamedTuple):
    wanted: Wanted
    guess: str | None  # What to write instead.
    is_only_case: bool = False


class Assets:
    def __init__(
        self, search_path: SearchPath, mounts: list[str | Package], workspace: Workspace
    ) -> None:
        self._search_path, self._workspace = search_path, workspace
        self.game = search_path.game
        self.mounts = mounts
        self.unread = [x for x in mounts if isinstance(x, Package) and x.problem]
        self._engine = ENGINES[search_path.engine]
        is_whole = search_path.is_complete and not self.unread
        self._is_sure = is_whole and not self._engine.compiles_on_demand
        self._tree = AssetTree(mounts, workspace.folders)
        self._files = workspace.files
        self._revision = self._files.layout_revision
        self._verdicts: dict[tuple[Use, frozenset[str]], Missing | None] = {}
        self._guesses = 0

    def missing(self, use: Use, editors: frozenset[str] = frozenset()) -> Missing | None:
        """None if the game has the file, and also if it may have it."""
        if self._revision != self._files.layout_revision:
            self._revision, self._verdicts, self._guesses = self._files.layout_revision, {}, 0
        if (use, editors) not in self._verdicts:
            wanted = wanted_by(self._engine, use) if self._is_sure else None
            self._verdicts[use, editors] = self._judge(use, wanted, editors) if wanted else None
        missing = self._verdicts[use, editors]
        return None if missing and self._may_be_in_a_mod(missing.wanted) else missing

    def _may_be_in_a_mod(self, wanted: Wanted) -> bool:
        """Their packages are listed only once a file is missed."""
        if not self._search_path.possible_mods:
            return False
        mods = latest_assets(self._workspace, self._of_possible_mods)
        return mods is None or any(any(mods._tree.find(path)) for path in wanted.paths)

    @property
    def _of_possible_mods(self) -> SearchPath:
        folders = self._search_path.possible_mods
        mounts = (x for folder in folders for x in _with_packages(self._workspace, folder, folder))
        return SearchPath(self.game, self._search_path.engine, tuple(mounts))

    def _judge(self, use: Use, wanted: Wanted, editors: frozenset[str]) -> Missing | None:
        heeds_case = self._engine.heeds_case_in_packages and not use.is_for_editor
        other_case = None
        for path in wanted.paths:
            for found in self._tree.find(path):
                if not heeds_case or found.loose or found.path == path:
                    return None
                other_case = found.path
        if any(map(self._tree.is_hidden, wanted.paths)):
            return None
        if other_case:
            return Missing(wanted, wanted.spelling_of(other_case), is_only_case=True)
        # An editor's own files are not listed, so there only a near miss is a sign of a mistake.
        is_doubtful = may_ship_with_editor(self._engine, use, wanted, editors)
        self._guesses += 1
        guess = self._tree.nearest(wanted, is_doubtful) if self._guesses <= _MAX_GUESSES else None
        if is_doubtful and not guess:
            return None
        return Missing(wanted, guess and wanted.spelling_of(guess))

    def loose_file(self, use: Use) -> str | None:
        """Where the file lies on the disk. A copy in a package cannot be opened."""
        wanted = wanted_by(self._engine, use)
        if wanted is None:
            return None
        # Some clients open a link with the system's program for it, which must not be a script's.
        suffixes = (*wanted.convention.suffixes, *wanted.convention.tried)
        found = (
            y for x in wanted.paths if x.lower().endswith(suffixes) for y in self._tree.find(x)
        )
        return next((x.loose for x in found if x.loose), None)

    def completions(self, use: Use) -> tuple[int, list[str]]:
        """Where the last step of a half-typed name starts, and what can stand there."""
        convention = use.kind and convention_for(self._engine, use.kind, use.is_for_editor)
        if not convention:
            return 0, []
        typed = use.text.replace("\\", "/")
        name = typed.lstrip(convention.marks)
        written = name[: name.rfind("/") + 1]
        names_home = convention.may_name_home and written.lower().startswith(convention.home)
        folder = written if names_home or not convention.adds_home else convention.home + written
        suffixes = ("/", *convention.suffixes, *convention.tried)
        entries = sorted(self._tree.entries(folder).items())
        found = (x.removesuffix("_c") for key, x in entries if key.endswith(suffixes))
        return len(typed) - len(name) + len(written), list(dict.fromkeys(found))


def latest_assets(workspace: Workspace, search_path: SearchPath) -> Assets | None:
    return workspace.background.latest(search_path, partial(_read, workspace, search_path))


def with_asset_paths(
    workspace: Workspace, file: SourceFile, game: SearchPath | None, editor: str
) -> SearchPath | None:
    """Puts `asset-paths` first. Without a game they serve completion, but prove nothing."""
    listed = workspace.settings_for(file.path).asset_paths
    if not listed:
        return game
    game = game or SearchPath("", ENGINE_OF_EDITOR[editor], (), ("no game is known",))
    mounts: list[Mount] = []
    gaps = []
    for path in listed:
        stamp = disk.stamp(path)
        if stamp is None:
            gaps.append(f"{path}, in `asset-paths`, does not exist")
            workspace.watch(path, None)
        elif stamp.is_folder:
            mounts += _with_packages(workspace, path, CONFIGURATION_NAME)
        else:
            mounts.append(Mount(path, True, CONFIGURATION_NAME))
    return game._replace(mounts=(*mounts, *game.mounts), gaps=(*gaps, *game.gaps))


def _with_packages(workspace: Workspace, folder: str, origin: str) -> Iterator[Mount]:
    yield Mount(folder, False, origin)
    for name in filter(packages.is_package, workspace.folders.listing(folder).files):
        yield Mount(paths.child(folder, name), True, origin)


def _read(workspace: Workspace, search_path: SearchPath, previous: Assets | None) -> Sliced[Assets]:
    mounts: list[str | Package] = []
    for path, is_package in dict.fromkeys((x.path, x.is_package) for x in search_path.mounts):
        if not is_package:
            mounts.append(path)
            continue
        package = _listed.get(path)
        if package is None or package.stamp != disk.stamp(path):
            package = _listed[path] = yield from read_package(path)
        workspace.watch(path, package.stamp)
        mounts.append(package)
    return (
        previous
        if previous and previous.mounts == mounts
        else Assets(search_path, mounts, workspace)
    )

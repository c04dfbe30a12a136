"""What was decided for a file, and why. `fgd-lsp info` and an editor's status bar show it."""

from collections.abc import Iterator
from typing import NamedTuple

from fgd_lsp.files import disk, paths
from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import MAP, SourceFile
from fgd_lsp.gamecode.reasons import reasons_for
from fgd_lsp.installs.setup import Profile, Setup
from fgd_lsp.language.editors import join_words
from fgd_lsp.maps.definitions import Definitions, definitions_for
from fgd_lsp.maps.documents import document_of
from fgd_lsp.model.discovered import Context
from fgd_lsp.model.includes import FOUND, MISSING
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.workspace import Workspace


class Entry(NamedTuple):
    value: str
    reason: str  # A clause.
    source: str = ""  # The file that said so, if one did.


class Section(NamedTuple):
    key: str  # In JSON.
    title: str
    entries: list[Entry]


class Explanation(NamedTuple):
    path: str
    sections: list[Section]
    notes: list[str]

    def as_json(self) -> dict[str, object]:
        lists = {
            key: [{**entry._asdict(), "source": entry.source or None} for entry in entries]
            for key, _, entries in self.sections
        }
        return {"path": self.path, **lists, "notes": self.notes}


class Decided(NamedTuple):
    scope: Scope | None
    setup: Setup | None
    profile: Profile | None = None
    definitions: Definitions | None = None  # Of a map.
    is_used: bool = True  # Otherwise nothing needs the game, and it was looked for only to tell.
    unused_list: Context | None = None  # The editor's list that would then load the file.


def decided_for(workspace: Workspace, file: SourceFile) -> Sliced[Decided]:
    if file.kind == MAP:
        document = yield from document_of(file)
        found = (yield from definitions_for(workspace, file, document)) if document else None
        found = found or Definitions(None)
        decided = Decided(found.scope, found.setup, found.profile, found)
    else:
        scope = workspace.scope_of(file)
        decided = Decided(
            scope, workspace.setup_of(file), workspace.planner.context_of(file).profile
        )
    if decided.setup is None:
        setup = workspace.games.setup_for(file, is_needed=True)
        listed = workspace.planner.discovered.listing(file, setup)
        return decided._replace(setup=setup, is_used=False, unused_list=listed)
    return decided


def explain(workspace: Workspace, file: SourceFile) -> Sliced[Explanation]:
    decided = yield from decided_for(workspace, file)
    facts = _Facts(workspace, file, decided)
    code = (yield from reasons_for(workspace, decided.scope)) if decided.scope else []
    sections = [
        Section("editors", "Editor", list(facts.editors())),
        Section("game", "Game", list(facts.game())),
        Section("mod", "Mod", list(facts.mod())),
        Section("fgds", "FGDs, in load order", list(facts.fgds())),
        Section("include_folders", "Include folders", list(facts.include_folders())),
        Section("asset_folders", "Asset folders and packages", list(facts.asset_folders())),
        Section("code", "The game's code", [Entry(*reason) for reason in code]),
    ]
    return Explanation(file.path, sections, list(dict.fromkeys(facts.notes())))


class _Facts:
    def __init__(self, workspace: Workspace, file: SourceFile, decided: Decided) -> None:
        self._workspace, self._file, self._decided = workspace, file, decided
        self._scope, self._setup = decided.scope, decided.setup
        self._game = decided.setup.game if decided.setup else None
        self._settings = workspace.settings_for(file.path)
        self._configuration = workspace.configuration_for(file.path)

    def _set(self, value: str, field: str) -> Entry:
        """For a value of the settings, which come from three places."""
        name, stored = field.replace("_", "-"), self._configuration
        if getattr(self._workspace.project.overrides, field):
            return Entry(value, "the command line names it")
        if stored and getattr(stored.settings, field):
            return Entry(value, f"`{name}` names it", stored.file.path)
        return Entry(value, "the text editor's settings name it")

    def editors(self) -> Iterator[Entry]:
        scope, settings = self._scope, self._settings
        profile = self._decided.profile
        if scope and self._file.kind == MAP and not profile:
            profile = self._workspace.planner.context_of(scope.plan.roots[-1]).profile
        if scope is None or scope.plan.editors == settings.editors:
            yield from (self._set(name, "editors") for name in settings.editors)
        if scope is None or (settings.editors and scope.plan.editors == settings.editors):
            return
        for name in (editor.name for editor in scope.editors):
            if scope.is_detected:
                yield Entry(name, "detected from what the FGDs are written in")
            elif profile and profile.editor == name:
                yield Entry(name, f"its game `{profile.title}` loads these FGDs", profile.origin)
            elif any(name in game.editors for game in settings.games):
                yield self._set(name, "games")
            else:
                yield Entry(name, "the file was converted for it", self._file.path)

    def game(self) -> Iterator[Entry]:
        if self._setup and self._game and (app := self._game.app):
            reason, source = self._setup.reason
            steam = f"Steam app {app.id}, " * bool(app.id)
            yield Entry(app.name, f"{reason} ({steam}in {app.folder})", source)

    def mod(self) -> Iterator[Entry]:
        game = self._game
        if game and game.mod_folder and (not game.app or game.title != game.app.name):
            yield Entry(game.title, f"in {game.mod_folder}", game.origin)

    def fgds(self) -> Iterator[Entry]:
        """Each after those that it includes."""
        scope = self._scope
        if scope is None:
            return
        links = [link for link in scope.load.links if link.status == FOUND]

        def with_includes(file: SourceFile, entry: Entry) -> Iterator[Entry]:
            for link in links:
                if link.file is file and link.target:
                    included = Entry(link.target.path, "it is included", file.path)
                    yield from with_includes(link.target, included)
            yield entry

        for root in scope.plan.roots:
            if scope.load.root_of[root] is root:
                yield from with_includes(root, self._root(scope, root))

    def _root(self, scope: Scope, root: SourceFile) -> Entry:
        profile, definitions = self._decided.profile, self._decided.definitions
        if definitions and not profile:
            profile = self._workspace.planner.context_of(scope.plan.roots[-1]).profile
        if profile and root in self._workspace.games.fgds_of(profile):
            what = "`GameData` names it" if not profile.editor else f"`{profile.title}` lists it"
            return Entry(root.path, what, profile.origin)
        if scope.is_neighbour(root):
            return Entry(root.path, "it lies nearby, and declares a base that is needed")
        if definitions:
            return Entry(root.path, definitions.reason, definitions.origin)
        plans = (self._workspace.plan_for_game(x, self._settings) for x in self._settings.games)
        if scope.plan in plans:
            return self._set(root.path, "games")
        if root is self._file:
            return Entry(root.path, "it is the file itself")
        if scope.plan.is_unordered:
            return Entry(root.path, "it is a part of the same database")
        return Entry(root.path, f"it leads to {self._file.name} by way of its includes")

    def include_folders(self) -> Iterator[Entry]:
        yield from (self._set(folder, "include_paths") for folder in self._settings.include_paths)
        for folder, origin in self._setup.include_folders if self._setup else ():
            yield Entry(folder, "it belongs to the game or the mod", origin)

    def asset_folders(self) -> Iterator[Entry]:
        yield from (self._set(path, "asset_paths") for path in self._settings.asset_paths)
        search_path = self._setup.search_path if self._setup else None
        for mount in search_path.mounts if search_path else ():
            yield Entry(mount.path, "it is on the search path", mount.origin)

    def notes(self) -> Iterator[str]:
        games, setup, path = self._workspace.games, self._setup, self._file.path
        if setup is None:
            why = "`discover` is false" if self._settings.discover is False else "of `--isolated`"
            why = why if paths.root_of(path) else "the file is not saved"
            yield f"No installed game is looked for, because {why}."
        elif not (self._game and self._game.app):
            yield f"No installed game is used: {setup.reason.value}."
        elif not self._decided.is_used:
            yield "Nothing in this file needs the game, so it is not used. To use it, set `game`."
        if (unused := self._decided.unused_list) and (profile := unused.profile):
            editor, origin = profile.editor, profile.origin
            yield f"With `game` set, it is checked for {editor}, as {origin} lists it."
        if setup and setup.choices:
            names = join_words([app.name for app in setup.choices], "or")
            yield f'To choose {names}, write `game = "{setup.choices[0].name}"` in fgd-lsp.toml.'
        if games.is_of_game(path):
            yield "This file is the game's, so it is not checked, formatted or renamed in."
        for link in self._scope.load.links if self._scope else ():
            if link.status == MISSING:
                yield f"{link.file.name} includes {link.node.path.text}, which was not found."
        if self._decided.definitions and self._scope is None:
            yield "No FGD is known for this map, so only its structure is checked."
        for listed in self._settings.asset_paths:
            if disk.stamp(listed) is None:
                yield f"No asset is called missing: {listed}, in `asset-paths`, does not exist."
        if setup:
            search_path = setup.search_path
            for gap in search_path.gaps if search_path else ():
                yield f"No asset is called missing: {gap}."
            if search_path and search_path.possible_mods:
                mods = join_words(list(map(paths.name_of, search_path.possible_mods)), "or")
                yield f"Nothing names a mod, so no asset in {mods} is called missing."
            yield from (f"{x} {fault}." for x, fault in games.machine.evidence.faults.items())
            if not (self._game and self._game.app):
                libraries = join_words(games.machine.steam.libraries)
                yield f"Steam's libraries: {libraries}." if libraries else _NO_STEAM


_NO_STEAM = "Steam was not found. If it is installed, set FGD_LSP_STEAM to its folder."

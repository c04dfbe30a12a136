"""The one object that rules, features and commands are given. Its parts do the work."""

from fgd_lsp.files.background import Background
from fgd_lsp.files.source import SourceFile
from fgd_lsp.model.context import Planner
from fgd_lsp.model.games import Games
from fgd_lsp.model.project import Project
from fgd_lsp.model.scopes import Scopes
from fgd_lsp.model.settings import Settings


class Workspace:
    def __init__(
        self,
        roots: tuple[str, ...] = (),
        overrides: Settings = Settings(),  # noqa: B008 - immutable
        isolated: bool = False,
        map_fgds: tuple[str, ...] = (),
        code: tuple[str, ...] = (),
    ) -> None:
        self.isolated = isolated
        self.map_fgds = map_fgds  # `--fgd`
        self.code = code  # `--code`

        self.project = project = Project(roots, overrides, isolated)
        self.configure, self.configuration_for = project.configure, project.configuration_for
        self.settings_for, self.is_excluded = project.settings_for, project.is_excluded
        self.walk, self.source_paths = project.walk, project.source_paths

        self.files = files = project.files
        self.folders, self.file, self.find_file = files.folders, files.file, files.find
        self.open, self.close = files.open, files.close
        self.edit, self.set_text = files.edit, files.set_text
        self.changed_on_disk, self.refresh = files.changed_on_disk, files.refresh
        self.watch, self.revision_for = files.watch, files.revision_for
        self.background = Background(files)

        self.games = games = Games(project)
        self.is_of_game = games.is_of_game

        scopes = Scopes(files, games)
        self.scope_for, self.resolve_include = scopes.scope_for, scopes.resolve_include

        self.planner = Planner(project, scopes, games)
        self.scope_of, self.setup_of = self.planner.scope_of, self.planner.setup_of
        self.plan_for_game = self.planner.plan_for_game

    @property
    def roots(self) -> tuple[str, ...]:
        return self.project.roots

    @property
    def defaults(self) -> Settings:
        return self.project.defaults

    @property
    def revision(self) -> int:
        return self.files.revision

    @property
    def open_files(self) -> list[SourceFile]:
        return self.files.open_files

    def includers_of(self, file: SourceFile) -> list[SourceFile]:
        """The files nearby that include this one."""
        return [] if self.isolated else [x for x, _ in self.planner.includers_of(file, False)]

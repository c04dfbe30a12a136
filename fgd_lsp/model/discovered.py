"""Loads the lists of FGDs that the level editors and the games keep."""

from typing import TYPE_CHECKING, NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.model.games import Games, is_in_a_game
from fgd_lsp.model.project import Project
from fgd_lsp.model.rivals import are_rivals
from fgd_lsp.model.scope import Plan, Scope
from fgd_lsp.model.scopes import Scopes

if TYPE_CHECKING:
    from fgd_lsp.installs.setup import Profile, Setup

_MAX_PROFILES = 8


class Context(NamedTuple):
    """A file's scope, with what discovery gave towards it."""

    scope: Scope
    setup: "Setup | None" = None
    profile: "Profile | None" = None  # The list that the file is loaded in, or after.


class Discovered:
    def __init__(self, project: Project, scopes: Scopes, games: Games) -> None:
        self._project, self._scopes, self._games = project, scopes, games

    def plan_for(self, asker: SourceFile, setup: "Setup", profile: "Profile") -> Plan:
        settings = self._project.settings_for(asker.path)
        editors = settings.editors or ((profile.editor,) if profile.editor else ())
        self._games.lend(asker, setup, profile)
        plan = Plan(self._games.fgds_of(profile), editors, settings.include_paths)
        return for_game(plan._replace(lost_by_editor=profile.lost), setup)

    def listing(self, file: SourceFile, setup: "Setup | None") -> Context | None:
        """The load of the first profile that reaches the file."""
        for profile in setup.profiles if setup else ():
            if setup and self._reaches(profile, file):
                plan = self.plan_for(file, setup, profile)
                # The profile may know the file by a link.
                roots = (file if x.identity == file.identity else x for x in plan.roots)
                scope = self._scopes.scope_for(plan._replace(roots=tuple(roots)))
                if file in scope.versions:
                    return Context(scope, setup, profile)
        return None

    def with_more_bases(self, file: SourceFile, own: Scope, setup: "Setup") -> Context | None:
        """None unless a base is found or may be lost, so that a slip in one changes nothing."""
        listed = self.listing(file, setup)
        if listed and (listed.scope.lacks_files or own.unknown_bases - listed.scope.unknown_bases):
            return listed
        plan = for_game(own.plan, setup)
        for profile in (*setup.profiles, *setup.defaults)[:_MAX_PROFILES]:
            before = tuple(x for x in self._games.fgds_of(profile) if x not in own.versions)
            if not before or profile.editor == "trenchbroom":
                continue  # TrenchBroom loads one FGD only.
            theirs = self._scopes.scope_for(plan._replace(roots=before, neighbours=0))
            if any(map(theirs.find_class, own.unknown_bases)) and not are_rivals(own, theirs):
                self._games.lend(file, setup, profile)
                roots, count = (*before, *plan.roots), plan.neighbours + len(before)
                scope = self._scopes.scope_for(plan._replace(roots=roots, neighbours=count))
                return Context(scope, setup, profile)
        return None

    def _reaches(self, profile: "Profile", wanted: SourceFile) -> bool:
        """Without parsing anything. What lies in a game includes nothing from outside it."""
        is_outside, name = not is_in_a_game(wanted.path), wanted.name.lower()
        # A namesake in the game may be a link to the file.
        near = (
            x
            for x in profile.fgds
            if not (is_outside and is_in_a_game(x)) or x.lower().endswith(name)
        )
        files = list(self._games.fgds_of(profile._replace(fgds=tuple(near))))
        for file in files:
            if file.identity == wanted.identity:
                return True
            include_paths = self._project.settings_for(file.path).include_paths
            for written, _ in file.includes:
                target = self._scopes.resolve_include(include_paths, file, written)[0]
                files += [target] if target and target not in files else []
        return False


def for_game(plan: Plan, setup: "Setup | None") -> Plan:
    return plan._replace(is_for_source=bool(setup and setup.game and setup.game.engine == "source"))

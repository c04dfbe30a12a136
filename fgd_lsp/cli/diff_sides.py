"""Loads a side of `diff`: a file, a folder, or either in a git revision."""

from collections.abc import Iterator, Sized
from typing import NamedTuple

from fgd_lsp.cli import inputs
from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.cli.revisions import Checkout, check_out, split_revision
from fgd_lsp.compare.changes import Side
from fgd_lsp.files import paths
from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.model.includes import CYCLE, FOUND, REPEATED, IncludeLink
from fgd_lsp.model.linking import UNKNOWN
from fgd_lsp.model.settings import Game, Settings
from fgd_lsp.model.symbols import Place
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.wording import quoted


class Loaded(NamedTuple):
    argument: str
    side: Side
    checkout: Checkout | None

    @property
    def unread_includes(self) -> dict[str, IncludeLink]:
        links = (x for x in self.side.scope.load.links if x.status not in (FOUND, REPEATED, CYCLE))
        return {link.node.path.text.lower(): link for link in links}

    def real_path(self, file: SourceFile) -> str:
        return self.checkout.real(file.path) if self.checkout else file.path

    def where(self, place: Place) -> str:
        is_old = self.checkout and paths.is_inside(place.file.path, self.checkout.folder)
        prefix = f"{self.checkout.revision}:" if self.checkout and is_old else ""
        return f"{prefix}{inputs.shown(self.real_path(place.file))}:{place.line}"

    def where_included(self, link: IncludeLink) -> str:
        return self.where(Place(link.file, link.node, link.node.path.span))

    def doubts(self) -> Iterator[str]:
        """What may make the comparison wrong, one line for each cause."""
        scope = self.side.scope
        for link in self.unread_includes.values():
            name = quoted(link.node.path.text)
            yield f"{self.where_included(link)}: {name} was not read, so it is not compared"
        unknown = [odd for odd in scope.linker.odd_bases if odd.oddity == UNKNOWN]
        for odd in unknown[: not scope.lacks_files]:
            user = scope.symbols[odd.user]
            where = self.where(Place(user.file, user.node, odd.argument.span))
            yield f"{where}: the base {quoted(odd.argument.text)} is unknown{_more(unknown)}"
        slips = [
            Place(file, node, slip.span)
            for file, node in scope.load.exceptions
            for slip in node.slips
            if not slip.is_sequel
        ]
        for place in slips[:1]:
            yield f"{self.where(place)}: a syntax error may hide a part of the file{_more(slips)}"
        for file in scope.files if self.checkout else ():
            if self.checkout and paths.is_inside(file.path, self.checkout.repository):
                path, revision = inputs.shown(file.path), self.checkout.revision
                yield f"{path} is not in {revision}, so it is read from the disk"


def _more(found: Sized) -> str:
    return f" (and {len(found) - 1} more; see `fgd-lsp check`)" if len(found) > 1 else ""


def load_side(argument: str, editor: str | None, scratch: str) -> Loaded:
    """`scratch` is a folder for the copy of a revision, and must outlive the result."""
    overrides = Settings(editors=(editor,) if editor else ())
    parts = split_revision(argument)
    checkout = check_out(*parts, scratch) if parts else None
    path = checkout.path if checkout else inputs.existing(argument)
    workspace = _for_revision(checkout, overrides) if checkout else Workspace(overrides=overrides)
    if not checkout:  # A mistake in an old revision can no longer be mended.
        inputs.require_valid_configuration(workspace, [_inside(path)])
    side = _read(workspace, path, argument)
    if len(side.scope.editors) > 1:
        # A project for several editors has a file for each.
        detected = workspace.scope_for(side.scope.plan._replace(editors=())).editors[0]
        if detected in side.scope.editors:
            project = workspace.project
            project.overrides = project.overrides._replace(editors=(detected.name,))
            project.files.layout_changed()
            side = _read(workspace, path, argument)
    return Loaded(argument, side, checkout)


def _for_revision(checkout: Checkout, overrides: Settings) -> Workspace:
    """What git never held, such as the game's `base.fgd`, is found as it would be today."""
    inner = _inside(checkout.path)
    real = checkout.real(inner)
    today = Workspace()
    settings, file = today.settings_for(real), today.file(real)
    plan, setup = today.scope_of(file).plan, today.setup_of(file)
    known = [*settings.include_paths, *(x.value for x in (setup.include_folders if setup else ()))]
    folders = (
        *Workspace().settings_for(inner).include_paths,
        *map(checkout.copied, known),
        paths.parent(real),
        *known,
    )
    # A level editor's list may load the game's FGDs before this one, without an include.
    roots = tuple(checkout.copied(root.path) for root in plan.roots)
    is_listed = not all(paths.is_inside(root, checkout.folder) for root in roots)
    games = (Game("", roots, None, (), ()),) if is_listed else ()
    workspace = Workspace(overrides=overrides._replace(include_paths=folders))
    workspace.configure(Settings(editors=plan.editors, encoding=settings.encoding, games=games))
    return workspace


def _inside(path: str) -> str:
    """A path to which the settings for this file or folder apply."""
    return paths.child(path, "any.fgd") if inputs.is_folder(path) else path


def _read(workspace: Workspace, path: str, argument: str) -> Side:
    if inputs.is_folder(path):
        game, settings = Game("", (), path, (), ()), workspace.settings_for(_inside(path))
        plan = workspace.plan_for_game(game, settings)
        if not plan.roots:
            raise CannotRunError(f"{argument} holds no FGD")
        for root in plan.roots:
            inputs.readable(workspace, root.path)
        scope = workspace.scope_for(plan)
        return Side(scope, scope.classes)
    file = workspace.file(path)
    if file.read_error:
        raise CannotRunError(f"cannot read {argument}: {file.read_error}")
    if file.kind != FGD:
        raise CannotRunError(f"{argument} is not an FGD")
    return Side(workspace.scope_of(file), inputs.classes_of(workspace, file))

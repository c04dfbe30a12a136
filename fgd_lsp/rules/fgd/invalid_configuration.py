from collections.abc import Iterator

from fgd_lsp.files import paths
from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.spelling import nearest
from fgd_lsp.model.configuration import locate, read_configuration
from fgd_lsp.model.settings import unknown_name
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import ERROR, INFO, WARNING, Finding, did_you_mean, rename_to
from fgd_lsp.rules.registry import CONFIGURATION, all_rules, rule
from fgd_lsp.syntax.wording import quoted


@rule("invalid-configuration", ERROR, CONFIGURATION)
def invalid_configuration(workspace: Workspace, file: SourceFile) -> Iterator[Finding]:
    """`fgd-lsp.toml` has a mistake. The settings that are valid still apply.

    A `game`, or a folder in `include-paths`, `asset-paths` or `code`, that is not found is only a
    warning, since a game may be installed on some computers and not on others. With no Steam at
    all, as in CI, a missing game is a note.
    """
    configuration = read_configuration(file)
    settings, folder = configuration.settings, paths.parent(file.path)
    for span, message in configuration.mistakes:
        yield Finding(span, message)
    for name, _ in settings.rules:
        if name not in all_rules():
            span = locate(file.text, ("rules", name))
            fixes = rename_to(nearest(name, all_rules()), span)
            yield Finding(span, unknown_name("rule", name, all_rules()), None, fixes)
    setup = workspace.games.setup_for(file) if settings.game else None
    if setup and not workspace.games.machine.named(settings.game):
        yield _absent_game(workspace, file, settings.game)
    named = [("include-paths", path) for path in settings.include_paths]
    named += [("asset-paths", path) for path in settings.asset_paths]
    for game in settings.games:
        named += [("fgds", path) for path in game.fgds] + [
            ("folder", x) for x in [game.folder] if x
        ]
        named += [("code", path) for path in game.code]
    for key, path in named:
        # A bare name may be that of one of the game's FGDs.
        is_games = key == "fgds" and bool(settings.game) and paths.parent(path) == folder
        if is_games and workspace.planner.find_listed(path):
            continue
        if workspace.folders.respell(path, folder) is None:
            span = locate(file.text, (key, paths.name_of(path)))
            message = f"cannot find `{paths.relative(path, folder)}`"
            is_local = key.endswith(("-paths", "code")) or (is_games and not (setup and setup.game))
            yield Finding(span, message, severity=WARNING if is_local else ERROR)


def _absent_game(workspace: Workspace, file: SourceFile, name: str) -> Finding:
    machine = workspace.games.machine
    span, guess = locate(file.text, ("game", name)), nearest(name, machine.names())
    message = f"found no installed game {quoted(name)} that uses FGDs{did_you_mean(guess)}"
    severity = WARNING if guess or machine.steam.libraries else INFO
    return Finding(span, message, None, rename_to(guess, span), severity=severity)

from collections.abc import Iterator

from fgd_lsp.files import paths
from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.spelling import nearest
from fgd_lsp.model.configuration import locate, read_configuration
from fgd_lsp.model.settings import unknown_name
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.findings import ERROR, WARNING, Finding, rename_to
from fgd_lsp.rules.registry import CONFIGURATION, all_rules, rule


@rule("invalid-configuration", ERROR, CONFIGURATION)
def invalid_configuration(workspace: Workspace, file: SourceFile) -> Iterator[Finding]:
    """`fgd-lsp.toml` has a mistake. The settings that are valid still apply.

    A folder in `include-paths` that does not exist is only a warning, since it may name a game that
    is installed on some computers and not on others.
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
    named = [("include-paths", path) for path in settings.include_paths]
    for game in settings.games:
        named += [("fgds", path) for path in game.fgds] + [
            ("folder", x) for x in [game.folder] if x
        ]
    for key, path in named:
        if workspace.folders.respell(path, folder) is None:
            span = locate(file.text, (key, paths.name_of(path)))
            message = f"cannot find `{paths.relative(path, folder)}`"
            yield Finding(span, message, severity=WARNING if key == "include-paths" else ERROR)

"""`fgd/dialect`: which editors a file is checked for, and who said so."""

from lsprotocol import types

from fgd_lsp.files.source import FGD, MAP, SourceFile
from fgd_lsp.maps.level import level_of
from fgd_lsp.model.scope import Scope
from fgd_lsp.server.session.server import Server

METHOD = "fgd/dialect"


def register(server: Server) -> None:
    # Of the specification's parameters, these hold a document and nothing else that is required.
    for kind, handler in (FGD, of_fgd), (MAP, of_map):
        server.on_document(METHOD, kind, handler, params_type=types.DocumentSymbolParams)


def of_fgd(server: Server, file: SourceFile, _: object) -> object:
    return None if file.read_error else _describe(server, file, server.workspace.scope_of(file))


async def of_map(server: Server, file: SourceFile, _: object) -> object:
    """A map has the dialect of its FGDs."""
    level = await server.in_slices(lambda: level_of(server.workspace, file))
    scope = level.definitions.scope if level else None
    return _describe(server, file, scope) if scope else None


def _describe(server: Server, file: SourceFile, scope: Scope) -> object:
    configuration = server.workspace.configuration_for(file.path)
    settings = server.workspace.settings_for(file.path)
    # One that a level editor's own list gave counts as detected. `fgd/info` tells them apart.
    is_set = scope.plan.editors in (settings.editors, *(game.editors for game in settings.games))
    source = "settings" if is_set and not scope.is_detected else "detected"
    if configuration and not scope.is_detected:
        stored = configuration.settings
        if scope.plan.editors in (stored.editors, *(game.editors for game in stored.games)):
            source = "configuration"
    return {
        "editors": [{"name": editor.name, "title": editor.title} for editor in scope.editors],
        "source": source,
        "configurationUri": server.uri(configuration.file) if configuration else None,
    }

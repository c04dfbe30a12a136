"""`fgd/dialect`: which editors a file is checked for, and who said so."""

from lsprotocol import types

from fgd_lsp.language.editors import EDITORS
from fgd_lsp.model.source import FGD, SourceFile
from fgd_lsp.server.core import Server

METHOD = "fgd/dialect"


def register(server: Server) -> None:
    # Of the specification's parameters, these hold a document and nothing else that is required.
    server.on_document(METHOD, FGD, dialect, params_type=types.DocumentSymbolParams)


def dialect(server: Server, file: SourceFile, _: object) -> dict[str, object] | None:
    if file.read_error:
        return None
    scope = server.workspace.scope_of(file)
    return describe(server, file, [editor.name for editor in scope.editors], scope.is_detected)


def describe(
    server: Server, file: SourceFile, names: list[str], is_detected: bool
) -> dict[str, object]:
    configuration = server.workspace.configuration_for(file.path)
    source = "detected" if is_detected else "settings"
    if configuration and not is_detected:
        stored = configuration.settings
        if tuple(names) in (stored.editors, *(game.editors for game in stored.games)):
            source = "configuration"
    return {
        "editors": [{"name": name, "title": EDITORS[name].title} for name in names],
        "source": source,
        "configurationUri": server.uri(configuration.file) if configuration else None,
    }

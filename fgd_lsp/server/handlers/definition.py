"""Go to definition."""

from lsprotocol import types

from fgd_lsp.files.source import FGD, MAP, SourceFile
from fgd_lsp.ide.definition import definition_at
from fgd_lsp.ide.maps.cursor import subject_at
from fgd_lsp.ide.maps.definition import definitions
from fgd_lsp.server.session.server import Server


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_DEFINITION, FGD, in_fgd)
    server.on_document(types.TEXT_DOCUMENT_DEFINITION, MAP, in_map)


def in_fgd(server: Server, file: SourceFile, params: types.DefinitionParams) -> object:
    found = definition_at(server.workspace, file, server.positions.offset(file, params.position))
    if found is None:
        return None
    plain_range = server.positions.plain_range
    if not server.client.supports("textDocument.definition.linkSupport"):
        return [server.location(target.file, target.name) for target in found.targets]
    return [
        {
            "originSelectionRange": plain_range(file, found.origin),
            "targetUri": server.uri(target.file),
            "targetRange": plain_range(target.file, target.whole),
            "targetSelectionRange": plain_range(target.file, target.name),
        }
        for target in found.targets
    ]


async def in_map(server: Server, file: SourceFile, params: types.DefinitionParams) -> object:
    level = await server.level(file)
    subject = subject_at(level, server.positions.offset(file, params.position)) if level else None
    found = definitions(level, subject) if level and subject else []
    return [server.location(*place) for place in found] or None

"""Keeps `@include`s right when files or folders are renamed."""

from lsprotocol import types

from fgd_lsp.ide.file_moves import edits_for_moves
from fgd_lsp.server.session.server import Server
from fgd_lsp.server.wire import uris


def register(server: Server) -> None:
    any_case, kinds = types.FileOperationPatternOptions(True), types.FileOperationPatternKind
    patterns = (
        types.FileOperationPattern("**/*.fgd", kinds.File, any_case),
        types.FileOperationPattern("**", kinds.Folder),
    )
    filters = [types.FileOperationFilter(pattern, "file") for pattern in patterns]
    options = types.FileOperationRegistrationOptions(filters)
    server.feature(types.WORKSPACE_WILL_RENAME_FILES, options)(will_rename_files)


async def will_rename_files(
    server: Server, params: types.RenameFilesParams
) -> types.WorkspaceEdit | None:
    moves = {uris.path_of(move.old_uri): uris.path_of(move.new_uri) for move in params.files}
    server.catch_up_with_disk()
    edits = await server.in_slices(lambda: edits_for_moves(server.workspace, moves))
    return server.workspace_edit(edits) if edits else None

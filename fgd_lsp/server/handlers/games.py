"""`fgd/info`, and the quick fix that chooses among installed games."""

from collections.abc import Iterator
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from fgd_lsp.files.source import FGD, MAP, SourceFile
from fgd_lsp.ide.choosing_games import Answer, answer, games_to_choose, save
from fgd_lsp.ide.explanation import explain
from fgd_lsp.server.session.server import Server, refusal
from fgd_lsp.server.wire import uris
from fgd_lsp.syntax.records import Span

INFO, CHOOSE_GAME = "fgd/info", "fgd-lsp.chooseGame"
_QUICK_FIX = "quickfix"


def register(server: Server) -> None:
    for kind in FGD, MAP:
        server.on_document(INFO, kind, info, params_type=types.DocumentSymbolParams)
    server.add_code_actions(FGD, (_QUICK_FIX,), choices)
    server.command(CHOOSE_GAME)(choose_game)


async def info(server: Server, file: SourceFile, _: object) -> object:
    if file.read_error:
        return None
    explanation = await server.in_slices(lambda: explain(server.workspace, file))
    setup = server.workspace.games.setup_for(file)
    sections = [
        {
            "key": key,
            "title": title,
            "entries": [
                {"value": value, "reason": reason, "sourceUri": uris.uri_of(x) if x else None}
                for value, reason, x in entries
            ],
        }
        for key, title, entries in explanation.sections
    ]
    names = [app.name for app in setup.choices] if setup else []
    return {"sections": sections, "notes": explanation.notes, "choices": names}


def choices(server: Server, file: SourceFile, span: Span) -> Iterator[types.CodeAction]:
    for game in games_to_choose(server.workspace, file, span):
        title = f"Use {game}, and note that in fgd-lsp.toml"
        if edit := _as_edit(server, answer(server.workspace, file, game)):
            yield types.CodeAction(title, _QUICK_FIX, edit=edit)
        else:
            arguments = [server.uri(file), game]
            command = types.Command(title=title, command=CHOOSE_GAME, arguments=arguments)
            yield types.CodeAction(title, _QUICK_FIX, command=command)


def _as_edit(server: Server, written: Answer) -> types.WorkspaceEdit | None:
    """None if the file is new, and the client cannot create one."""
    stored = written.configuration
    edit = server.workspace_edit({stored: [written.edit]})
    if stored.is_open or stored.stamp:
        return edit
    operations = server.client.values("workspace.workspaceEdit.resourceOperations")
    if not edit.document_changes or "create" not in operations:
        return None
    options = types.CreateFileOptions(ignore_if_exists=True)
    edit.document_changes = [
        types.CreateFile(server.uri(stored), options=options),
        *edit.document_changes,
    ]
    return edit


def choose_game(server: Server, uri: Any = None, game: Any = None) -> None:
    """Writes the file itself, unless it is open."""
    if not isinstance(uri, str) or not isinstance(game, str):
        raise JsonRpcInvalidParams(f"{CHOOSE_GAME} needs the URI of a file and the name of a game")
    server.catch_up_with_disk()
    written = answer(server.workspace, server.file(uri), game)
    stored = written.configuration
    if stored in server.buffers:
        edit = server.workspace_edit({stored: [written.edit]})
        server.workspace_apply_edit(types.ApplyWorkspaceEditParams(edit))
        return
    try:
        save(server.workspace, written)
    except OSError as error:
        raise refusal(f"{stored.path} was not written: {error.strerror}.") from error
    server.changed()

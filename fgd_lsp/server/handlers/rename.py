"""Renaming a symbol."""

from collections.abc import Generator
from typing import Any

from lsprotocol import types

from fgd_lsp.files.source import FGD, MAP, SourceFile
from fgd_lsp.ide.maps.usages import MapUse, map_uses
from fgd_lsp.ide.rename import RenameError, renamable_at, rename
from fgd_lsp.language.editors import join_words
from fgd_lsp.server.session.server import Server, refusal
from fgd_lsp.syntax.nodes import Edit

_NAMED_MAPS = 5
_IN_MAP, _SHARED, _NOT_UTF8 = "map", "shared", "encoding"
# Edits that the user is asked about: a label and a description for each kind.
_QUESTIONS = {
    _IN_MAP: ("Update maps", "Close them in the map editor first."),
    _SHARED: (
        "Update connections that reach other classes too",
        "Those classes keep the old name, and will no longer respond.",
    ),
    _NOT_UTF8: (
        "Change files that are not UTF-8",
        "Open them with their own encoding first, or saving may damage accented letters.",
    ),
}


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_PREPARE_RENAME, FGD, prepare)
    server.on_document(types.TEXT_DOCUMENT_RENAME, FGD, rename_symbol)


def prepare(
    server: Server, file: SourceFile, params: types.PrepareRenameParams
) -> types.PrepareRenamePlaceholder:
    try:
        offset = server.positions.offset(file, params.position)
        cursor = renamable_at(server.workspace, file, offset)
    except RenameError as error:
        raise refusal(str(error)) from None
    range_ = server.positions.range(file, cursor.span)
    return types.PrepareRenamePlaceholder(range_, cursor.occurrence.name)


async def rename_symbol(
    server: Server, file: SourceFile, params: types.RenameParams
) -> types.WorkspaceEdit:
    offset, name = server.positions.offset(file, params.position), params.new_name.strip()
    server.catch_up_with_disk()

    def find() -> Generator[object, None, tuple[dict[SourceFile, list[Edit]], list[MapUse]]]:
        edits, family = yield from rename(server.workspace, file, offset, name)
        return edits, (yield from map_uses(server.workspace, family)) if family else []

    try:
        edits, in_maps = await server.in_slices(find, file)
    except RenameError as error:
        raise refusal(str(error)) from None
    can_ask = all(
        server.client.supports(f"workspace.workspaceEdit.{capability}")
        for capability in ("documentChanges", "changeAnnotationSupport")
    )
    for use in in_maps:
        if can_ask or not use.is_shared:
            edits.setdefault(use.file, []).append(Edit(use.span, name))
    result = server.workspace_edit(edits)
    if can_ask:
        _add_questions(result, edits, in_maps)
    elif in_maps:
        server.tell(_notice(in_maps), types.MessageType.Info)
    return result


def _add_questions(
    result: types.WorkspaceEdit, edits: dict[SourceFile, list[Edit]], in_maps: list[MapUse]
) -> None:
    shared = {(use.file, use.span) for use in in_maps if use.is_shared}
    asked = {}
    for change, (file, listed) in zip(result.document_changes or (), edits.items(), strict=True):
        assert isinstance(change, types.TextDocumentEdit)
        is_at_risk = not file.is_open and not file.encoding.mark and file.encoding.name != "utf-8"
        usual = _NOT_UTF8 if is_at_risk else _IN_MAP if file.kind == MAP else None
        annotated: list[Any] = list(change.edits)
        for index, edit in enumerate(listed):
            if question := _SHARED if (file, edit.span) in shared else usual:
                label, description = _QUESTIONS[question]
                asked[question] = types.ChangeAnnotation(label, True, description)
                annotated[index] = types.AnnotatedTextEdit(
                    question, annotated[index].range, edit.text
                )
        change.edits = annotated
    result.change_annotations = asked or None


def _notice(in_maps: list[MapUse]) -> str:
    """For a client that cannot ask."""
    sentences = []
    for is_shared, sentence in (
        (False, "The rename also changes {}."),
        (True, "In {}, connections that reach other classes too keep the old name."),
    ):
        names = [x.name for x in dict.fromkeys(x.file for x in in_maps if x.is_shared == is_shared)]
        if len(names) > _NAMED_MAPS + 1:
            names[_NAMED_MAPS:] = [f"{len(names) - _NAMED_MAPS} more maps"]
        if names:
            sentences.append(sentence.format(join_words(names)))
    return " ".join(sentences)

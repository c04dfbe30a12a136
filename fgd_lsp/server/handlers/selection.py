"""Selection ranges."""

from typing import Any

from lsprotocol import types

from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.ide.selection import selections
from fgd_lsp.server.session.server import Server

_DEEPEST_SELECTION = 100  # The reply nests, and readers of JSON have their limits.


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_SELECTION_RANGE, FGD, selection_ranges)


def selection_ranges(
    server: Server, file: SourceFile, params: types.SelectionRangeParams
) -> list[dict[str, Any]]:
    answers = []
    for position in params.positions:
        spans = selections(file, server.positions.offset(file, position))
        answer: dict[str, Any] = {}
        for span in reversed(spans[:_DEEPEST_SELECTION]):
            parent = {"parent": answer} if answer else {}
            answer = {"range": server.positions.plain_range(file, span), **parent}
        answers.append(answer)
    return answers

"""Folding, selection ranges and links."""

from typing import Any

from lsprotocol import types

from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.ide import folding
from fgd_lsp.ide.links import links
from fgd_lsp.ide.selection import selections
from fgd_lsp.server.core import Server

_FOLD_KINDS = {folding.COMMENT: "comment", folding.INCLUDES: "imports", folding.REGION: "region"}
_DEEPEST_SELECTION = 100  # The reply nests, and readers of JSON have their limits.


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_FOLDING_RANGE, FGD, folding_ranges)
    server.on_document(types.TEXT_DOCUMENT_SELECTION_RANGE, FGD, selection_ranges)
    server.on_document(types.TEXT_DOCUMENT_DOCUMENT_LINK, FGD, document_links)


def folding_ranges(server: Server, file: SourceFile, _: object) -> list[dict[str, Any]]:
    folds = folding.folds(file)
    limit = server.client.capability("textDocument.foldingRange.rangeLimit")
    if isinstance(limit, int) and len(folds) > limit:
        folds = sorted(sorted(folds, key=lambda fold: fold.first - fold.last)[:limit])
    return [
        {"startLine": first, "endLine": last}
        | ({"kind": _FOLD_KINDS[kind]} if kind in _FOLD_KINDS else {})
        for first, last, kind in folds
    ]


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


def document_links(server: Server, file: SourceFile, _: object) -> list[types.DocumentLink]:
    return [
        types.DocumentLink(
            server.positions.range(file, span),
            target if isinstance(target, str) else server.uri(target),
        )
        for span, target in links(server.workspace, file)
    ]

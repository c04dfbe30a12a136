"""Folding."""

from typing import Any

from lsprotocol import types

from fgd_lsp.files.source import FGD, MAP, SourceFile
from fgd_lsp.ide import folding
from fgd_lsp.ide.maps.folding import folds as folds_in_map
from fgd_lsp.maps.documents import document_of
from fgd_lsp.server.session.server import Server

_FOLD_KINDS = {folding.COMMENT: "comment", folding.INCLUDES: "imports", folding.REGION: "region"}


def register(server: Server) -> None:
    server.on_document(types.TEXT_DOCUMENT_FOLDING_RANGE, FGD, in_fgd)
    server.on_document(types.TEXT_DOCUMENT_FOLDING_RANGE, MAP, in_map)


def in_fgd(server: Server, file: SourceFile, _: object) -> list[dict[str, Any]]:
    folds, limit = folding.folds(file), _limit(server)
    if limit is not None and len(folds) > limit:
        folds = sorted(sorted(folds, key=lambda fold: fold.first - fold.last)[:limit])
    return _ranges(folds)


async def in_map(server: Server, file: SourceFile, _: object) -> list[dict[str, Any]]:
    document = await server.in_slices(lambda: document_of(file), file)
    return _ranges(folds_in_map(file, document, _limit(server))) if document else []


def _limit(server: Server) -> int | None:
    limit = server.client.capability("textDocument.foldingRange.rangeLimit")
    return limit if isinstance(limit, int) else None


def _ranges(folds: list[folding.Fold]) -> list[dict[str, Any]]:
    return [
        {"startLine": first, "endLine": last}
        | ({"kind": _FOLD_KINDS[kind]} if kind in _FOLD_KINDS else {})
        for first, last, kind in folds
    ]

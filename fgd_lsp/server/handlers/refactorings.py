"""Refactorings, offered as code actions."""

from collections.abc import Iterator

from lsprotocol import types

from fgd_lsp.files.source import FGD, SourceFile
from fgd_lsp.ide.refactorings.extract_base import extract_base
from fgd_lsp.ide.refactorings.layout import Refactoring
from fgd_lsp.ide.refactorings.override_key import overrides
from fgd_lsp.server.session.server import Server
from fgd_lsp.syntax.records import Span

_EXTRACT, _REWRITE = "refactor.extract", "refactor.rewrite"


def register(server: Server) -> None:
    server.add_code_actions(FGD, (_EXTRACT,), extractions)
    server.add_code_actions(FGD, (_REWRITE,), rewrites)


def extractions(server: Server, file: SourceFile, span: Span) -> Iterator[types.CodeAction]:
    if found := extract_base(server.workspace, file, span):
        yield _action(server, file, found, _EXTRACT)


def rewrites(server: Server, file: SourceFile, span: Span) -> Iterator[types.CodeAction]:
    return (_action(server, file, x, _REWRITE) for x in overrides(server.workspace, file, span))


def _action(server: Server, file: SourceFile, found: Refactoring, kind: str) -> types.CodeAction:
    return types.CodeAction(found.title, kind, edit=server.workspace_edit({file: found.edits}))

"""A file's diagnostics, checked once for each state of the workspace, and their form in LSP."""

from collections.abc import Callable
from typing import Any, TypeAlias

from fgd_lsp.files.slicing import Sliced
from fgd_lsp.files.source import CONFIGURATION, SourceFile
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import diagnose_in_slices, summarize_includes
from fgd_lsp.rules.findings import ERROR, HINT, INFO, WARNING, Diagnostic
from fgd_lsp.server.session.server import Server
from fgd_lsp.server.wire.corrections import log
from fgd_lsp.syntax.lines import line_end, line_start
from fgd_lsp.syntax.records import Span

Slices: TypeAlias = Sliced[list[Diagnostic]]
_SEVERITIES = {ERROR: 1, WARNING: 2, INFO: 3, HINT: 4}
_UNNECESSARY = 1
_LARGE_FILE = 500_000  # Parsing more characters in one go would keep requests waiting.


def is_pulled(server: Server, file: SourceFile) -> bool:
    """Otherwise its diagnostics are pushed. Clients pull only for the files that they show, and
    a mistake in the configuration must be seen without that."""
    return server.client.pulls_diagnostics and file.kind != CONFIGURATION


def own_diagnostics(server: Server, file: SourceFile) -> Slices:
    revision, found = server.checked.get(file, (-1, []))
    if revision != server.workspace.revision_for(file):
        found = yield from _guarded(diagnose_in_slices, server, file)
        if file in server.buffers:
            server.checked[file] = server.workspace.revision_for(file), found
    return found


def include_summaries(server: Server, file: SourceFile) -> Slices:
    return _guarded(summarize_includes, server, file)


def _guarded(
    check: Callable[[Workspace, SourceFile], Slices], server: Server, file: SourceFile
) -> Slices:
    """A bug that one file brings out must not cost the diagnostics of the others."""
    try:
        if server.workspace.is_excluded(file.path):
            return []
        if len(file.text) > _LARGE_FILE:
            yield from file.parse_in_slices()
        return (yield from check(server.workspace, file))
    except Exception:
        log.exception("checking %s failed", file.path)
        return []


def to_json(server: Server, file: SourceFile, diagnostic: Diagnostic) -> dict[str, Any]:
    converted: dict[str, Any] = {
        "range": server.positions.plain_range(file, visible_span(file.text, diagnostic.span)),
        "severity": _SEVERITIES[diagnostic.severity],
        "code": diagnostic.code,
        "source": "fgd-lsp",
        "message": diagnostic.message,
    }
    if diagnostic.is_faded and _is_supported(server, "tagSupport"):
        converted["tags"] = [_UNNECESSARY]
    if diagnostic.related and _is_supported(server, "relatedInformation"):
        converted["relatedInformation"] = related = []
        for path, span, message in diagnostic.related:
            location = server.location(server.workspace.file(path), span)
            related.append({"location": location, "message": message})
    return converted


def _is_supported(server: Server, name: str) -> bool:
    sections = "publishDiagnostics", "diagnostic"
    return any(server.client.supports(f"textDocument.{section}.{name}") for section in sections)


def visible_span(text: str, span: Span) -> Span:
    """Some editors draw nothing for an empty range, so it takes in a character of its line."""
    start, end = span
    if start != end:
        return span
    if start > line_start(text, start) and not text[start : start + 1].strip():
        return start - 1, end
    return start, min(start + 1, line_end(text, start))

"""Quick fixes, fix-all, and the actions that other modules add with `add_code_actions`."""

from functools import partial
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from fgd_lsp.files.source import CONFIGURATION, FGD, MAP, SourceFile
from fgd_lsp.ide.fixes import quick_fixes, safe_edits, save_as_utf8
from fgd_lsp.ide.missing_includes import include_fixes
from fgd_lsp.rules.findings import Diagnostic, Fix
from fgd_lsp.server.session.diagnostics import own_diagnostics, to_json, visible_span
from fgd_lsp.server.session.server import Server, refusal
from fgd_lsp.server.wire.corrections import log
from fgd_lsp.syntax.lines import line_end, line_start
from fgd_lsp.syntax.records import Span

QUICK_FIX, FIX_ALL = "quickfix", "source.fixAll"
SAVE_AS_UTF8 = "fgd-lsp.saveAsUtf8"
_LITERALS = "textDocument.codeAction.codeActionLiteralSupport"


def register(server: Server) -> None:
    def offer() -> None:
        added = (kind for _, kinds, _ in server.action_sources for kind in kinds)
        options = types.CodeActionOptions(list(dict.fromkeys((QUICK_FIX, FIX_ALL, *added))))
        takes_actions = server.client.supports(_LITERALS)
        handler, offered = (code_actions, options) if takes_actions else (commands, None)
        for kind in FGD, MAP, CONFIGURATION:
            server.on_document(types.TEXT_DOCUMENT_CODE_ACTION, kind, handler, offered)

    server.initialize_listeners.append(offer)
    server.command(SAVE_AS_UTF8)(convert_to_utf8)


async def code_actions(
    server: Server, file: SourceFile, params: types.CodeActionParams
) -> list[Any]:
    if server.workspace.is_of_game(file.path):
        return []
    span = server.positions.span(file, params.range)
    only = params.context.only

    def is_wanted(kind: str | None) -> bool:
        return not only or any(not x or kind == x or (kind or "").startswith(x + ".") for x in only)

    actions: list[object] = []
    if is_wanted(QUICK_FIX) or is_wanted(FIX_ALL):
        diagnostics = await server.in_slices(partial(own_diagnostics, server, file), file)
        if is_wanted(QUICK_FIX):
            near = _at(file, diagnostics, span)
            offers = quick_fixes(file, near, diagnostics)
            if any(diagnostic.code == "unknown-base" for diagnostic in near):
                search = partial(include_fixes, server.workspace, file, near)
                offers = await server.in_slices(search, file) + offers
            actions += [_quick_fix(server, file, *offer) for offer in offers]
        # Clients ask at each move of the cursor, too often for fixing a whole file.
        is_idle = not only and params.context.trigger_kind == types.CodeActionTriggerKind.Automatic
        if is_wanted(FIX_ALL) and not is_idle:
            actions += _fix_all(server, file, diagnostics)
    for file_kind, action_kinds, source in server.action_sources:
        if file_kind == file.kind and any(map(is_wanted, action_kinds)):
            try:
                offered = list(source(server, file, span))
            except Exception:
                log.exception("code actions failed in %s at %s", file.path, span)
                continue
            actions += [x for x in offered if is_wanted(x.kind)]
    return actions


async def commands(server: Server, file: SourceFile, params: types.CodeActionParams) -> object:
    """For a client from before LSP 3.8, which cannot read an action that carries an edit."""
    actions = await code_actions(server, file, params)
    found = (x.get("command") if isinstance(x, dict) else x.command for x in actions)
    return [command for command in found if command]


def _at(file: SourceFile, diagnostics: list[Diagnostic], span: Span) -> list[Diagnostic]:
    """Those that the selection touches, or else those on its line."""
    line = line_start(file.text, span[0]), line_end(file.text, span[1])
    near = [x for x in diagnostics if _touch(x.span, line)]
    return [x for x in near if _touch(visible_span(file.text, x.span), span)] or near


def _touch(first: Span, second: Span) -> bool:
    return first[0] <= second[1] and second[0] <= first[1]


def _quick_fix(server: Server, file: SourceFile, diagnostic: Diagnostic, fix: Fix) -> object:
    action: dict[str, object] = {
        "title": fix.title,
        "kind": QUICK_FIX,
        "diagnostics": [to_json(server, file, diagnostic)],
    }
    can_prefer = server.client.supports("textDocument.codeAction.isPreferredSupport")
    if can_prefer and diagnostic.fixes[:1] == (fix,):
        action["isPreferred"] = True
    if fix.edits:
        action["edit"] = server.workspace_edit({file: fix.edits})
    elif fix.saves_as_utf8:
        action["command"] = types.Command(
            title=fix.title, command=SAVE_AS_UTF8, arguments=[server.uri(file)]
        )
    return action


def _fix_all(server: Server, file: SourceFile, diagnostics: list[Diagnostic]) -> list[object]:
    if not any(fix.is_safe and fix.edits for x in diagnostics for fix in x.fixes):
        return []
    edits = safe_edits(server.workspace, file)
    edit = server.workspace_edit({file: edits})
    return [{"title": "Apply all safe fixes", "kind": FIX_ALL, "edit": edit}] if edits else []


def convert_to_utf8(server: Server, uri: Any = None) -> None:
    if not isinstance(uri, str):
        raise JsonRpcInvalidParams(f"{SAVE_AS_UTF8} needs the URI of a file")
    file = server.file(uri)
    if file not in server.buffers:
        raise refusal(f"{file.name} is not open.")
    try:
        save_as_utf8(server.workspace, file)
    except OSError as error:
        raise refusal(f"{file.name} was not saved as UTF-8: {error.strerror}.") from error
    server.changed()

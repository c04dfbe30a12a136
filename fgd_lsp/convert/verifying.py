"""Checks a result with the same rules as `fgd-lsp check`, before anything is written."""

from functools import partial

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.editors import Editor
from fgd_lsp.model.scope import Plan, Scope
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.engine import only_errors
from fgd_lsp.rules.fgd_check import check_fgd
from fgd_lsp.rules.findings import ERROR, Diagnostic


def load_alone(workspace: Workspace, file: SourceFile, editor: Editor) -> Scope:
    """As the editor would load the file, which need not be on the disk."""
    include_paths = workspace.settings_for(file.path).include_paths
    resolve = partial(workspace.resolve_include, include_paths)
    return Scope(Plan((file,), (editor.name,), include_paths), resolve)


def errors_in(workspace: Workspace, scope: Scope) -> list[Diagnostic]:
    """Settings and ignore comments do not count, since the editor does not read them."""
    severities = only_errors({})
    return [
        diagnostic
        for file in scope.files
        for diagnostic in run_to_end(check_fgd(workspace, file, scope, severities))
        if diagnostic.severity == ERROR
    ]

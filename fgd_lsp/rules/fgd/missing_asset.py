from collections.abc import Iterator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.model.assets import named_in
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.assets import missing_finding
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.registry import FILE, rule


@rule("missing-asset", WARNING, FILE)
def missing_asset(audience: Audience, workspace: Workspace, file: SourceFile) -> Iterator[Finding]:
    """A helper, a default or a choice names a file that the game does not have.

    The mapper gets an error model or an invisible entity. Correct the path, or add the folder that
    holds the file to `asset-paths` in `fgd-lsp.toml`. Nothing is reported unless the game is known
    and all of its folders and packages were read.
    """
    if named := named_in(workspace, file):
        assets, mentions = named
        editors = frozenset(editor.name for editor in audience.editors)
        for use, span, is_for_some_games in mentions:
            if not is_for_some_games and (missing := assets.missing(use, editors)):
                yield missing_finding(assets, missing, span)

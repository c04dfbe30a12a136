from collections.abc import Iterator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.model.assets import named_in
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.assets import package_findings
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.registry import FILE, rule


@rule("unreadable-package", WARNING, FILE)
def unreadable_package(_: Audience, workspace: Workspace, file: SourceFile) -> Iterator[Finding]:
    """A VPK, PAK or PK3 of the game is damaged, or in a form that fgd-lsp cannot list.

    Any file may be in it, so `missing-asset` is silent meanwhile. It is shown on the first name of
    an asset. In Steam, "Verify integrity of game files" repairs a package.
    """
    if named := named_in(workspace, file):
        assets, mentions = named
        yield from package_findings(assets, mentions[0].span)

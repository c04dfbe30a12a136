"""The way to a file's assets. It imports nothing more unless there is somewhere to look."""

from typing import TYPE_CHECKING

from fgd_lsp.files.source import SourceFile
from fgd_lsp.model.workspace import Workspace

if TYPE_CHECKING:
    from fgd_lsp.installs.setup import Setup
    from fgd_lsp.model.asset_uses import Mention
    from fgd_lsp.model.game_assets import Assets


def assets_for(
    workspace: Workspace, file: SourceFile, setup: "Setup | None", editor: str
) -> "Assets | None":
    """None if there is nowhere to look, and in the server until the packages have been listed."""
    if not _has_somewhere(workspace, file, setup):
        return None
    from fgd_lsp.model.game_assets import latest_assets, with_asset_paths

    game = setup.search_path if setup else None
    search_path = with_asset_paths(workspace, file, game, editor)
    return latest_assets(workspace, search_path) if search_path else None


def assets_of(workspace: Workspace, fgd: SourceFile) -> "Assets | None":
    editor = workspace.scope_of(fgd).editors[0].name
    return assets_for(workspace, fgd, workspace.setup_of(fgd), editor)


def named_in(workspace: Workspace, fgd: SourceFile) -> "tuple[Assets, list[Mention]] | None":
    """With spans in the file. No package is listed for a file that names no asset."""
    if not _has_somewhere(workspace, fgd, workspace.setup_of(fgd)):
        return None
    from fgd_lsp.model.asset_uses import mentions_in

    mentions = mentions_in(fgd.document)
    assets = assets_of(workspace, fgd) if mentions else None
    return (assets, mentions) if assets else None


def _has_somewhere(workspace: Workspace, file: SourceFile, setup: "Setup | None") -> bool:
    return bool((setup and setup.game) or workspace.settings_for(file.path).asset_paths)

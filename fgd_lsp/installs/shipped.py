"""Tells the FGDs that came with a game from those that a modder has put beside them."""

from fgd_lsp.files import disk, paths
from fgd_lsp.installs.machine import Machine

# These ship even with games whose own FGD does not include them.
_USUAL = (
    "bin/base.fgd",
    "bin/halflife2.fgd",
    "bin/hammerplusplus/hammerplusplus_fgd.fgd",
    "bin/x64/hammerplusplus/hammerplusplus_fgd.fgd",
    "bin/win64/hammerplusplus/hammerplusplus_fgd.fgd",
    "game/core/base.fgd",
    "valve/halflife.fgd",
)


def shipped_roots(machine: Machine, path: str) -> list[str]:
    """The FGDs of the Steam game around a path. What they include came with it too."""
    app = machine.app_around(path)
    if app is None:
        return []
    # A game's makers keep their repository where Steam runs it.
    around = (folder for folder in paths.ancestors(path) if paths.is_inside(folder, app.folder))
    if any(disk.exists(paths.child(folder, ".git")) for folder in around):
        return []
    game = machine.game_of(app)
    is_packaged = game and game.mod_folder and machine.evidence.files(game.mod_folder, ".vpk")
    named = [fgd for x in game.profiles for fgd in x.fgds] if game and is_packaged else []
    return [*filter(None, (machine.evidence.find(app.folder, name) for name in _USUAL)), *named]

"""Tells the FGDs that came with a game from those that a modder has put beside them."""

from fgd_lsp.files import disk, paths
from fgd_lsp.installs.machine import Machine

# These ship even with games whose own FGD does not include them.
_IN_BIN = (
    *("base", "halflife2", "hl2mp", "cstrike", "csgo", "dod", "tf", "portal", "portal2"),
    *("left4dead", "left4dead2", "swarm", "bms", "garrysmod"),
)
_USUAL = (
    *(f"bin/{name}.fgd" for name in _IN_BIN),
    *(f"bin/{x}hammerplusplus/hammerplusplus_fgd.fgd" for x in ("", "x64/", "win64/")),
    *("valve/halflife.fgd", "cstrike/halflife-cs.fgd", "dod/halflife-DOD2-expert.fgd"),
    *("tfc/tf15f.fgd", "dmc/dmc.fgd", "ricochet/ricochet.fgd"),
)


def shipped_roots(machine: Machine, path: str) -> tuple[list[str], tuple[str, ...]]:
    """The FGDs of the Steam game around a path, and the folders in which they find their includes,
    which came with it too."""
    app = machine.app_around(path)
    if app is None:
        return [], ()
    # A game's makers keep their repository where Steam runs it.
    around = (folder for folder in paths.ancestors(path) if paths.is_inside(folder, app.folder))
    if any(disk.exists(paths.child(folder, ".git")) for folder in around):
        return [], ()
    game = machine.game_of(app)
    is_packaged = game and game.mod_folder and machine.evidence.files(game.mod_folder, ".vpk")
    named = [fgd for x in game.profiles for fgd in x.fgds] if game and is_packaged else []
    usual = filter(None, (machine.evidence.find(app.folder, name) for name in _USUAL))
    core = machine.evidence.find(app.folder, "game/core")  # Source 2's, for all of its games.
    roots = [*usual, *named, *(machine.evidence.folders.fgds_in(core) if core else ())]
    return roots, tuple(folder.value for folder in game.include_folders) if game else ()
